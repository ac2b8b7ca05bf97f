/** A user's program on the built package. It must compile with `tsc`, and run in Node 20. */
import {
  classify,
  enumerate,
  fromMatrix,
  generate,
  type InstanceRecord,
  instances,
  keptArcs,
  limitCross,
  lowerBound,
  parse,
  serialize,
  solve,
  type StageOptions,
  toJsonLine,
  tours,
  upperBound,
  verify,
} from "limitcross";

function expect<Value>(what: string, found: Value, expected: Value): void {
  if (found !== expected) throw new Error(`${what}: expected ${expected}, found ${found}`);
}

// @ts-expect-error: if the types were missing, this would pass as `any`.
const _misspelt: StageOptions = { lower: "heldkarp" };

const square = fromMatrix([[0, 1, 5, 2.5], [4, 0, 1, null], [1, 6, 0, 1], [1, 2, 7, 0]]);
const solved: InstanceRecord = await solve(square);
expect("optimum", solved.classification?.optimum, 4);
expect("kept arcs", [...keptArcs(solved)].length, 4);
expect("line", JSON.parse(toJsonLine(solved)).enumeration.count, "1");

const near: number[][] = [];
for await (const tour of tours(square, { within: 3 })) near.push(tour);
expect("tours", near.length, 2);

// This one takes the LP, its cuts and its branching.
const [hard] = generate("stilt", { n: 45, range: 100, seed: 2 });
const certified = await solve(hard, { lower: "subtour", upper: "exact", certify: true });
expect("status", certified.error?.message ?? certified.status, "ok");
expect("verdict", (await verify(certified, hard)).ok, true);

const bytes = new Blob([toJsonLine(hard)]).stream().pipeThrough(parse())
  .pipeThrough(lowerBound({ lower: "subtour" })).pipeThrough(upperBound())
  .pipeThrough(limitCross()).pipeThrough(classify()).pipeThrough(enumerate())
  .pipeThrough(serialize());
const streamed: InstanceRecord = await new Response(bytes).json();
expect("streamed", streamed.error?.message ?? streamed.status, "ok");
expect("streamed optimum", streamed.enumeration?.optimum, certified.upper?.optimum);
expect("streamed count", streamed.enumeration?.count, certified.enumeration?.count);

for (
  const text of [
    '{"durations":[[0,1],[2,0]]}',
    ",a,b\na,0,1\nb,2,0\n",
    "from,to,cost\na,b,1\nb,a,2\n",
  ]
) {
  const { value } = await instances(new Blob([text]).stream()).getReader().read();
  expect(text, value?.error?.message ?? value?.n, 2);
}

// Its search is long enough to hire. Where no thread can start, it goes on alone.
const [branching] = generate("stilt", { n: 60, range: 1000, seed: 2 });
const shared = await solve(branching, { through: "classify", threads: 2 });
expect("with threads", shared.classification?.optimum, 13610);

const ties = fromMatrix(Array.from({ length: 40 }, () => new Int32Array(40)));
const endless = { maxTours: 1e15, list: "all", timeLimit: Infinity } as const;
const stopped = await solve(ties, { ...endless, signal: AbortSignal.timeout(50) });
expect("stopped", stopped.status, "partial");
const { error } = await verify(solved, "square.csv");
expect("a file", error?.includes("needs Deno"), !("Deno" in globalThis));
console.log("the library works");
