/**
 * Uses every export of e41abdf and the options that it added, and prints only what any correct
 * solver must give. The script of f4cf2d9 has the other options.
 */
import * as library from "../../../lib/mod.ts";
import type {
  Arc,
  ArcBounds,
  ArcName,
  ArcValue,
  Certificate,
  Claim,
  Classes,
  Classification,
  Constraints,
  ControlOptions,
  Coordinates,
  Enumeration,
  Frequency,
  GenerateOptions,
  Goal,
  Graph,
  Input,
  InputOptions,
  Instance,
  InstanceRecord,
  InstancesOptions,
  KeptArc,
  Lower,
  MatrixOptions,
  ParseOptions,
  Progress,
  Reduction,
  Regret,
  SerializeOptions,
  Settings,
  SolveOneOptions,
  SolveOptions,
  StageMetrics,
  StageName,
  StageOptions,
  StreamOptions,
  Structure,
  Upper,
  Verdict,
  VerifyOptions,
} from "../../../lib/mod.ts";

const { classify, enumerate, fromMatrix, generate, instances, keptArcs, limitCross } = library;
const { lowerBound, Metrics, parse, regret, serialize, solve, toJsonLine, tours } = library;
const { upperBound, verify } = library;

function show(label: string, ...values: unknown[]): void {
  console.log(`${label}:`, ...values.map((value) => JSON.stringify(value) ?? "none"));
}

function sorted(list: readonly unknown[][] = []): string[] {
  return list.map((entry) => entry.join()).sort();
}

function answer({ name, status, classification, enumeration }: InstanceRecord): unknown[] {
  const { optimum, backbone, optional, fat }: Partial<Classification> = classification ?? {};
  return [name, status, optimum, backbone?.length, optional?.length, fat, enumeration?.count];
}

function bytesOf(path: string): ReadableStream<Uint8Array> {
  return new Blob([Deno.readFileSync(path)]).stream();
}

async function first(path: string, options?: InstancesOptions): Promise<InstanceRecord> {
  return (await Array.fromAsync(instances(`inputs/${path}`, options)))[0];
}

// From bytes to bytes, and back
const metrics = new Metrics();
const shared: StreamOptions = { metrics, timeLimit: Infinity };
const lines = bytesOf("batch/in/stack.jsonl").pipeThrough(parse({ source: "two.jsonl", metrics }))
  .pipeThrough(lowerBound(shared)).pipeThrough(upperBound(shared)).pipeThrough(limitCross(shared))
  .pipeThrough(classify(shared)).pipeThrough(enumerate(shared)).pipeThrough(serialize({ metrics }));
for await (const record of lines.pipeThrough(parse())) {
  show("chain", record.source, ...answer(record));
}
const stages: StageName[] = ["parse", "lower", "upper", "reduce", "classify", "enumerate"];
const sums: StageMetrics[] = stages.map((name) => metrics.stages[name]);
show("items", sums.map(({ items }) => items));
for (const header of [true, false]) {
  const options: SerializeOptions = { format: "csv", header };
  const csv = instances("inputs/ties9.atsp").pipeThrough(serialize(options));
  const rows = (await new Response(csv).text()).trim().split("\n");
  show("csv", rows.map((row) => row.split(",").slice(0, 5).join()));
}

// Sources and the options for reading
const url = new URL("./inputs/drill8.tsp", import.meta.url);
const sources = [url, url.href, bytesOf("inputs/ties9.atsp")];
for await (const { name, n } of instances(sources, { source: "piped" })) show("source", name, n);
const reading: InputOptions = { encoding: "windows-1250", labels: "header" };
const legacy = new Blob([Uint8Array.of(0xa3, 0x2c, 0x8a), "\n0,1\n2,0\n"]).stream();
for await (const { labels } of instances(legacy, reading)) show("encoding", labels);
const places: Coordinates | undefined = (await first("places.csv")).coordinates;
show("places", places?.system, places?.points);

// Constraints, given to a reader and to a solver
const leg: ArcName = "Depot,Clinic";
const questions: Constraints[] = [{ force: [leg] }, { forbid: [[1, 3]] }, { path: true }];
for (const question of questions) {
  const options: ParseOptions = question;
  const record = await solve(await first("courier.json", options));
  const { forced, forbidden, dummy }: Input = record.input!;
  const graph: Graph = record.graph!;
  show("read with", question, ...answer(record), forced, forbidden, dummy, graph.n);
  show("solved with", ...answer(await solve(await first("courier.json"), question)));
}

// Counts, samples and the best tours
const ties = await first("ties9.atsp");
const counting: SolveOptions = { frequencies: true, sample: 4, seed: 7 };
const counted: Enumeration = (await solve(ties, counting)).enumeration!;
const frequencies: Frequency[] = counted.frequencies!;
show("count", counted.count, counted.complete, counted.seed, counted.tours.length);
show("frequencies", sorted(frequencies));
const ranking: SolveOneOptions = { best: 8, through: "enumerate" };
show("best", (await solve(ties, ranking)).enumeration?.costs);
const forcing: StageOptions = { force: [[0, 1]] };
show("tours", sorted(await Array.fromAsync(tours(ties, forcing))));

// Regrets
const [courier] = await Array.fromAsync(instances("inputs/courier.json").pipeThrough(regret()));
const { optimum, complete, arcs, without, undecided }: Regret = courier.regret!;
const open: ArcBounds[] = undecided;
show("regret", optimum, complete, open, sorted(arcs), sorted(without));
const through: Goal = "regret";
const near: ArcValue[] = (await solve(ties, { through, upTo: 1 })).regret!.arcs;
show("up to 1", sorted(near));

// Watching and stopping
const seen = new Set<string>();
const watching: ControlOptions = { onProgress: ({ stage }: Progress) => void seen.add(stage) };
await solve(ties, watching);
show("progress", [...seen]);
const hard = await first("stilt-n24-r1000-s1.atsp");
show("stopped", (await solve(hard, { signal: AbortSignal.abort() })).status);

// The parts of a certified record
const naming: MatrixOptions = { name: "square", labels: ["a", "b", "c", "d"] };
const square: Instance = fromMatrix(
  [[0, 1, 5, 1], [1, 0, 1, 5], [5, 1, 0, 1], [1, 5, 1, 0]],
  naming,
);
const solved = await solve(square, { through: "classify", certify: true, within: 1 });
const parts: [Lower, Upper, Reduction, Settings, Structure, Certificate] = [
  solved.lower!,
  solved.upper!,
  solved.reduction!,
  solved.settings!,
  solved.structure!,
  solved.certificate!,
];
const [lower, upper, reduction, settings, structure, certificate] = parts;
show("parts", lower.value <= upper.value, reduction.kept + reduction.fat, settings.within);
show("instance", structure.symmetric, certificate.hash);
const edges: Classes = solved.classification!.edges!;
const backbone: Arc[] = edges.backbone;
show("edges", sorted(backbone), edges.fat);
const kept: KeptArc[] = [...keptArcs(solved)];
show("kept", kept.map((arc) => `${arc.from}>${arc.to} ${arc.class}`));
show("line", ...answer(JSON.parse(toJsonLine(solved))));

const strict: VerifyOptions = { strict: true };
const verdict: Verdict = await verify(solved, square, strict);
const claim: Claim | undefined = verdict.claims.find(({ claim }) => claim === "optimum");
show("strict", verdict.ok, claim?.verdict, typeof verdict.question);
show("strict, with no proof", (await verify(await solve(square), square, strict)).ok);

// Generators and bad options
const recipe: GenerateOptions = { n: 4, range: 50, seed: -2 };
for (const drawn of generate("crane", recipe)) {
  show("generate", drawn.name, [...keptArcs(drawn)].map(({ cost }) => cost));
}
show("a bad option", await solve(ties, { sample: 0 }).catch((error) => error instanceof TypeError));
