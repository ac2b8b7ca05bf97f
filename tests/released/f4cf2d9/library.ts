/** Uses every export and option of f4cf2d9, and prints only what any correct solver must give. */
import {
  classify,
  enumerate,
  fromMatrix,
  generate,
  type GenerateOptions,
  type Instance,
  type InstanceRecord,
  instances,
  type InstancesOptions,
  keptArcs,
  limitCross,
  lowerBound,
  Metrics,
  solve,
  type StageOptions,
  type StreamOptions,
  toJsonLine,
  tours,
  upperBound,
  type Verdict,
  verify,
} from "../../../lib/mod.ts";

function show(label: string, ...values: unknown[]): void {
  console.log(`${label}:`, ...values.map((value) => JSON.stringify(value) ?? "none"));
}

function answer({ name, n, status, classification, enumeration }: InstanceRecord): unknown[] {
  const { optimum, backbone, optional, fat } = classification ?? {};
  return [name, n, status, optimum, backbone?.length, optional?.length, fat, enumeration?.count];
}

function results(record: InstanceRecord): string[] {
  const fields = ["lower", "upper", "reduction", "classification", "enumeration"] as const;
  return fields.filter((field) => record[field]);
}

async function first(path: string, options?: InstancesOptions): Promise<InstanceRecord> {
  return (await Array.fromAsync(instances(path, options)))[0];
}

async function throws(action: () => unknown): Promise<boolean> {
  try {
    await action();
    return false;
  } catch (error) {
    return error instanceof Error;
  }
}

// Streams and their metrics
const metrics = new Metrics();
const shared: StreamOptions = { metrics, timeLimit: 60 };
const source: ReadableStream<InstanceRecord> = instances(
  ["batch/in", "inputs/ragged.csv", "records/reduce.jsonl"],
  { metrics },
);
const chain = source.pipeThrough(lowerBound(shared)).pipeThrough(upperBound(shared))
  .pipeThrough(limitCross(shared)).pipeThrough(classify(shared)).pipeThrough(enumerate(shared));
for await (const record of chain) show("chain", ...answer(record), record.error?.stage);
for (const name of ["parse", "lower", "upper", "reduce", "classify", "enumerate"]) {
  const { items, busyMs, blockedMs, perSecond, counters } = metrics.stages[name];
  show(`metrics ${name}`, items > 0, busyMs > 0, blockedMs >= 0, perSecond > 0, typeof counters);
}

for (const make of [lowerBound, upperBound, limitCross, classify, enumerate]) {
  const stage: TransformStream<InstanceRecord, InstanceRecord> = make();
  const given = await first("inputs/ties9.atsp");
  const [record] = await Array.fromAsync(ReadableStream.from([given]).pipeThrough(stage));
  show("one stage, in place", results(record), record === given);
}

const reducing = new Metrics();
await ReadableStream.from(generate("amat", { n: 10, count: 3 }))
  .pipeThrough(limitCross({ lower: "assignment", metrics: reducing }))
  .pipeTo(new WritableStream());
show("reduced", reducing.stages.reduce.items, reducing.stages.reduce.counters.arcsIn);

const own = new Metrics();
own.add({ mine: { ms: 100, things: 2 }, other: { ms: 0 } });
own.add({ mine: { ms: 400, things: 3 } });
own.block("mine", 7);
own.block("idle", 2);
for (const [name, stage] of Object.entries(own.stages)) {
  const { items, busyMs, blockedMs, perSecond, counters } = stage;
  show(`own ${name}`, items, busyMs, blockedMs, perSecond, counters);
}

// The options for reading
const readings: [string, InstancesOptions][] = [
  ["courier.json", { field: "durations", decimals: 0 }],
  ["courier.json", { start: "Depot", end: 4 }],
  ["ties9.atsp", { noArc: 2 }],
  ["ties9.atsp", { noArc: "1" }],
  ["paint_changeovers.csv", { labels: "both", decimalMark: "point" }],
  ["one_way_streets.csv", { twoWay: true }],
];
for (const [file, options] of readings) {
  const record = await solve(await first(`inputs/${file}`, options));
  show("read", options, ...answer(record), record.input?.arcs, record.labels?.[0]);
}

// The options for solving
const ties = await first("inputs/ties9.atsp");
const choices: StageOptions[] = [
  { lower: "auto", upper: "auto" },
  { lower: "assignment", upper: "zhang", reducer: "reduced-cost" },
  { lower: "subtour", upper: "improve" },
  { upper: "exact", reducer: "limit-crossing", tau: 2 },
  { tour: [0, 1, 2, 3, 4, 5, 6, 7, 8] },
  { upperBound: 14 },
  { upperBound: 5 },
  { within: 1, list: "all" },
  { certify: true, witnesses: true },
  { maxTours: 2 },
  { list: 1, timeLimit: 30 },
];
for (const options of choices) {
  const record = await solve(ties, options), { certificate, classification, enumeration } = record;
  const extras = [enumeration?.tours.length, !!certificate, !!classification?.witnesses];
  show("solve", options, ...answer(record), ...extras);
}
for (const lower of ["assignment", "subtour"] as const) {
  show("lower", (await solve(ties, { lower, through: "lower" })).lower?.method);
}
for (const options of [{ tour: [0, 1, 2, 3, 4, 5, 6, 7, 8] }, { upperBound: 14 }]) {
  const { upper } = await solve(ties, { ...options, through: "upper" });
  show("upper", upper?.method, upper?.value);
}
const goals = ["parse", "lower", "upper", "reduce", "classify", "enumerate", "run"] as const;
for (const through of goals) show(`through ${through}`, results(await solve(ties, { through })));
show("no time", (await solve(await first("inputs/shop-n18-s6.atsp"), { timeLimit: 0 })).status);
show("the argument is as it was", results(ties));

// Matrices, arcs and tours
const rows = [[0, 1, 5, 2.5], [4, 0, 1, null], [1, 6, 0, 1], [1, Infinity, 7, 0]];
const instance: Instance = fromMatrix(rows);
const solved: InstanceRecord = await solve(instance, { certify: true });
show("matrix", ...answer(solved), instance.input.arcs, instance.input.decimals);
show("kept", [...keptArcs(solved)].map((arc) => [arc.from, arc.to, arc.cost, arc.class]));
const path = await solve(fromMatrix(rows, {
  name: "path",
  labels: ["a", "b", "c", "d"],
  noArc: 7,
  decimals: 0,
  start: "b",
  end: 3,
}));
show("path", ...answer(path), path.labels, path.enumeration?.tours);
show("typed rows", fromMatrix([Float64Array.of(0, 1), Float64Array.of(2, 0)]).n);
show("a bad matrix throws", await throws(() => fromMatrix([[0, 1], [2]])));

show("tours", (await Array.fromAsync(tours(ties), (tour) => tour.join(""))).sort());
show("tours within 1", (await Array.fromAsync(tours(ties, { within: 1 }))).length);
show("at most 2 tours", (await Array.fromAsync(tours(ties, { maxTours: 2 }))).length);
show("no time throws", await throws(() => Array.fromAsync(tours(ties, { timeLimit: 0 }))));

// Checking and writing
const verdict: Verdict = await verify(solved, instance);
const fat = verdict.claims.find(({ claim }) => claim === "reduction.fat");
show("verify", verdict.ok, verdict.name, verdict.source, fat?.verdict, typeof fat?.detail);
const certified = await solve(ties, { certify: true });
show("against its source", (await verify(certified)).ok);
show("against a file", (await verify(certified, "queue/in/ties9.atsp")).ok);
show("against another file", (await verify(certified, "inputs/drill8.tsp")).ok);
show("against no file", typeof (await verify(certified, "inputs/absent.tsp")).error);
const line: string = toJsonLine(solved);
show("line", line.indexOf("\n") === line.length - 1, ...answer(JSON.parse(line)));

// Generators
const recipe: GenerateOptions = { n: 4, range: 50, seed: 7, count: 2, u: 2, f: 5 };
for (const drawn of generate("disk", recipe)) {
  show("generate", drawn.name, [...keptArcs(drawn)].map(({ cost }) => cost));
}
show("generate by default", [...generate("amat")].map(({ name, n }) => [name, n]));
