/**
 * The command line: its start, its throughput and its memory, beside another checkout's.
 *
 * Targets: a start in 150 ms, 1,000 files a second a core, and at most 1.5 times the memory for ten
 * times the files.
 */
import { assert, assertEquals } from "@std/assert";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { generateGraph } from "../lib/generate/generate.ts";
import { toSuccessors, tourCost } from "../lib/model/tour.ts";
import { inFolder, limitcross, ROOT } from "../tests/support/cli.ts";
import { asTsplib, bruteForce, randomMatrix } from "../tests/support/matrices.ts";
import { median, type Peers, section } from "./support/measure.ts";

const STARTS = 41;
const ROUNDS = 3;
const N = 100;
const FEW = 1000;
const MANY = 10_000;

const SMALL = randomMatrix(8, 99, 1);

/** Runs the program at the URL given first, and prints its peak kB and its CPU microseconds. */
const METERED = `
  const { dispatch } = await import(Deno.args[0]);
  const code = await dispatch(Deno.args.slice(1));
  const { user, system } = process.cpuUsage();
  console.error(JSON.stringify([process.resourceUsage().maxRSS, user + system]));
  Deno.exit(code);`;

interface Cost {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

/** Checks every answer that it times, and gives the figures as Markdown. */
export function run({ baseline }: Partial<Peers> = {}): Promise<string> {
  const roots = [ROOT, ...baseline ? [baseline] : []].map((root) => resolve(root));
  const files = { "small.atsp": asTsplib("small", SMALL), "metered.ts": METERED };
  return inFolder(files, async (cwd: string) => {
    for (const count of [FEW, MANY]) {
      const args = `generate amat --n ${N} --count ${count} --out ${count}`.split(" ");
      assertEquals((await limitcross(args, { cwd })).code, 0);
    }
    const cores = navigator.hardwareConcurrency;
    const inTurn = <Result>(rounds: number, measure: (root: string) => Promise<Result>) =>
      interleaved(roots, rounds, measure);
    const direct = await inTurn(STARTS, (root) => start(cwd, [...deno(root), `${root}/main.ts`]));
    const launched = await inTurn(
      STARTS,
      (root) => start(cwd, ["node", `${root}/bin/limitcross.js`]),
    );
    const few = await inTurn(ROUNDS, (root) => reduce(cwd, root, FEW, 1));
    const many = await inTurn(ROUNDS, (root) => reduce(cwd, root, MANY, 1));
    const wide = await inTurn(ROUNDS, (root) => reduce(cwd, root, MANY, cores));
    const rows = [
      row("ms for one small file, by `deno run`", direct, (ms) => ms),
      row("the same, by the launcher", launched, (ms) => ms),
      row("files a second, `--jobs 1`", many, ({ seconds }) => MANY / seconds),
      row("the same, a CPU second", many, ({ cpuSeconds }) => MANY / cpuSeconds),
      row(
        `the same, a core, \`--jobs ${cores}\``,
        wide,
        (run) => MANY / run.seconds / cores,
      ),
      row("peak MB, 1,000 files", few, ({ megabytes }) => megabytes),
      row("peak MB, 10,000 files", many, ({ megabytes }) => megabytes),
    ];
    const method = `Times are of the whole process. A start is the median of ${STARTS}, with all
      the stages on 8 cities. The rest are medians of ${ROUNDS} runs of \`reduce\`, with its defaults, on
      a directory of 10,000 amat TSPLIB files, n = range = ${N}. Each record's tour is costed again
      on its instance. With \`--baseline\`, the runs of the two checkouts take turns.`;
    const header = ["work", "measured", ...baseline ? ["baseline", "ratio"] : []];
    return section("Streaming", method, header, rows);
  });
}

function deno(root: string): string[] {
  return [Deno.execPath(), "run", "-A", `--config=${root}/deno.json`];
}

/** The results for each checkout. They take turns, so that a change of load falls on all alike. */
async function interleaved<Result>(
  roots: string[],
  rounds: number,
  measure: (root: string) => Promise<Result>,
): Promise<Result[][]> {
  const results = roots.map((): Result[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, root] of roots.entries()) results[at].push(await measure(root));
  }
  return results;
}

function row<Result>(
  work: string,
  results: Result[][],
  figureOf: (result: Result) => number,
): string[] {
  const figures = results.map((runs) => median(runs.map(figureOf)));
  const ratio = figures.length > 1 ? [(figures[0] / figures[1]).toFixed(2)] : [];
  return [
    work,
    ...figures.map((value) => Math.round(value).toLocaleString("en")),
    ...ratio,
  ];
}

async function start(cwd: string, program: string[]): Promise<number> {
  const began = performance.now();
  const ran = await limitcross(["small.atsp"], { cwd, program });
  const ms = performance.now() - began;
  assertEquals(ran.records[0].classification.optimum, bruteForce(SMALL).optimum);
  return ms;
}

async function reduce(cwd: string, root: string, count: number, jobs: number): Promise<Cost> {
  // Output goes to a file, so that no reader takes a share of the cores. The shell forks, since
  // a process inherits the peak memory of the one that it was forked from.
  const program = ["sh", "-c", '"$@" > out.jsonl; exit $?', "sh", ...deno(root), "metered.ts"];
  const entry = pathToFileURL(`${root}/lib/cli/dispatch.ts`).href;
  const began = performance.now();
  const ran = await limitcross([entry, "reduce", `${count}`, `--jobs=${jobs}`], { cwd, program });
  const seconds = (performance.now() - began) / 1000;
  const lines = Deno.readTextFileSync(`${cwd}/out.jsonl`).trimEnd().split("\n");
  assertEquals([ran.code, lines.length], [0, count]);
  lines.forEach((line, at) => {
    const { status, lower, upper, reduction } = JSON.parse(line);
    const graph = generateGraph("amat", { n: N, seed: at + 1 });
    assertEquals([status, tourCost(graph, toSuccessors(upper.tour))], ["ok", upper.value]);
    assert(lower.value <= upper.value && reduction.kept + reduction.fat === N * (N - 1));
  });
  const [kilobytes, microseconds] = JSON.parse(ran.stderr);
  return { seconds, cpuSeconds: microseconds / 1e6, megabytes: kilobytes * 1024 / 1e6 };
}

if (import.meta.main) console.log(await run());
