import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { fromMatrix, generate, solve } from "../../lib/mod.ts";
import { GraphBuilder } from "../../lib/model/graph.ts";

/** Two cheap triangles. The tours cost 22 (0 1 2 3 4 5), 23 (0 1 4 5 3 2), and from 30 up. */
const TRIANGLES = fromMatrix([
  [0, 1, 20, 20, 20, 20],
  [20, 0, 1, 20, 9, 20],
  [1, 20, 0, 9, 20, 20],
  [20, 20, 10, 0, 1, 20],
  [20, 20, 20, 20, 0, 1],
  [9, 20, 20, 1, 20, 0],
]);

Deno.test("an assumed upper bound is named as such, and so is one that no tour meets", async () => {
  const met = await solve(TRIANGLES, { upperBound: 22 });
  assertEquals([met.upper, met.enumeration.optimum], [{ value: 22, method: "assumed" }, 22]);
  assertStringIncludes(met.warnings[0], "assumes");
  for (const options of [{ upperBound: 21 }, { upperBound: 5 }, { upperBound: 21, within: 5 }]) {
    for (const lower of ["assignment", "subtour"]) {
      const { status, reason } = await solve(TRIANGLES, { ...options, lower });
      const expected = `no tour meets the assumed upper bound ${options.upperBound}`;
      assertEquals([status, reason], ["infeasible", expected]);
    }
  }
});

Deno.test("a given tour is the upper bound, and a bad one is an error", async () => {
  const { upper, enumeration } = await solve(TRIANGLES, { tour: [1, 4, 5, 3, 2, 0] });
  assertEquals(upper, { value: 23, method: "given", tour: [0, 1, 4, 5, 3, 2] });
  assertEquals(enumeration.tours, [[0, 1, 2, 3, 4, 5]]);
  assertStringIncludes(
    (await solve(TRIANGLES, { tour: [0, 1, 1] })).error.message,
    "each of the 6",
  );
  const ring = fromMatrix([[0, 1, null], [null, 0, 1], [1, null, 0]]);
  assertStringIncludes((await solve(ring, { tour: [0, 2, 1] })).error.message, "city 0 to 2");
});

Deno.test("a record whose tour does not cost what it says is an error", async () => {
  const record = await solve(TRIANGLES, { through: "upper" });
  record.upper.value--;
  assertStringIncludes((await solve(record)).error.message, "does not cost 21");
});

Deno.test("--within stays with the record, and can narrow but not widen", async () => {
  const wide = await solve(TRIANGLES, { through: "reduce", within: 1 }), done = await solve(wide);
  assertEquals(done.enumeration.count, "2");
  assertEquals((await solve(done, { within: 0 })).enumeration.count, "1");
  assertStringIncludes((await solve(wide, { within: 2 })).error.message, "start again");
});

Deno.test("a count is complete at --max-tours, and partial beyond it", async () => {
  const level = fromMatrix(Array(5).fill(Array(5).fill(7)));
  for (const [maxTours, status, count] of [[24, "ok", "24"], [23, "partial", "23"]]) {
    const { enumeration, ...record } = await solve(level, { maxTours, list: 3 });
    assertEquals([record.status, enumeration.count, enumeration.tours.length], [status, count, 3]);
  }
});

Deno.test("no tour names the city that is cut off", async () => {
  const _ = null, labels = ["a", "b", "c", "d"];
  const cases = [
    [[[0, 1, 1, 1], [1, 0, 1, 1], [_, _, 0, _], [1, 1, 1, 0]], "leaves city 2 (c)"],
    [[[0, 1, 1, _], [1, 0, 1, _], [1, 1, 0, _], [1, 1, 1, 0]], "enters city 3 (d)"],
    [[[0, 1, _, _], [1, 0, _, _], [1, 1, 0, 1], [1, 1, 1, 0]], "city 2 (c) cannot be reached"],
    [[[0, 1, 1, 1], [1, 0, _, _], [1, _, 0, _], [1, _, _, 0]], "no tour visits every city"],
  ];
  for (const [matrix, reason] of cases) {
    const record = await solve(fromMatrix(matrix, { labels }));
    assertEquals(record.status, "infeasible");
    assertStringIncludes(record.reason, reason);
  }
});

Deno.test("structure is counted in full on a small instance", async () => {
  const { structure } = await solve(fromMatrix([[0, 1, 5.5], [1, 0, 2], [3, 4, 0]]));
  const { minCost, maxCost, symmetry, triangle, sampled, backbone, fat } = structure;
  assertEquals([minCost, maxCost, symmetry, triangle, sampled], [1, 5.5, 2 / 6, 5 / 6, false]);
  assertEquals([backbone, fat, structure.upperGap], [3, 3, 0]);
});

Deno.test("sampled structure tells the classes apart", async () => {
  const measure = async (name) => {
    const [instance] = generate(name, { n: 80, range: 1e6 });
    return (await solve(instance, { through: "reduce", lower: "assignment" })).structure;
  };
  const [random, closed, mirrored] = [
    await measure("amat"),
    await measure("tmat"),
    await measure("smat"),
  ];
  assert(random.sampled && Math.abs(random.triangle - 5 / 6) < 0.05 && random.symmetry < 0.01);
  assertEquals([closed.triangle, mirrored.symmetry, mirrored.symmetric], [1, 1, true]);
});

Deno.test("stage by stage gives what one call gives, where the LP is needed too", async () => {
  const [instance] = generate("rtilt", { n: 45, range: 100 }), whole = await solve(instance);
  let record = instance;
  for (const through of ["lower", "upper", "reduce", "classify", "enumerate"]) {
    record = await solve(structuredClone(record), { through });
  }
  assertEquals(whole.lower.method, "subtour");
  assertEquals({ ...record, metrics: {} }, { ...whole, metrics: {} });
});

Deno.test("a search thousands of decisions deep needs no stack", async () => {
  // A chain of squares, each of which can be crossed in two ways.
  const n = 12_000, builder = new GraphBuilder(n, new Int32Array());
  for (let city = 0; city < n; city++) {
    const base = city - city % 3,
      all = [base + 1, base + 2, ...city > base ? [(base + 3) % n] : []];
    for (const head of all.sort((a, b) => a - b)) if (head !== city) builder.add(city, head, 1);
  }
  const graph = builder.build(), input = { arcs: graph.head.length, decimals: 0 };
  const { enumeration } = await solve({ ...TRIANGLES, n, graph, input }, {
    through: "enumerate",
    maxTours: 50,
  });
  assertEquals([enumeration.optimum, new Set(enumeration.tours.map(String)).size], [n, 50]);
});
