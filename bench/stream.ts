/** The command line: its start, its throughput, and whether its memory stays flat. */
import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../lib/generate/generate.ts";
import { toSuccessors, tourCost } from "../lib/model/tour.ts";
import { DENO_RUN, inFolder, limitcross, ROOT } from "../tests/support/cli.ts";
import { asTsplib, bruteForce, randomMatrix } from "../tests/support/matrices.ts";
import { median, section } from "./support/measure.ts";

type Row = [work: string, target: string, measured: string];

const STARTS = 21, N = 100, FEW = 1000, MANY = 10_000;

/** Runs the program, then prints its peak memory in kilobytes and its CPU time in microseconds. */
const METERED = `
  import process from "node:process";
  import { dispatch } from ${JSON.stringify(new URL("../lib/cli/dispatch.ts", import.meta.url))};
  const code = await dispatch(Deno.args), { user, system } = process.cpuUsage();
  console.error(JSON.stringify([process.resourceUsage().maxRSS, user + system]));
  Deno.exit(code);`;

/** Checks every answer that it times, and gives the figures as Markdown. */
export function run(): Promise<string> {
  const small = randomMatrix(8, 99, 1);
  const files = { "small.atsp": asTsplib("small", small), "empty.ts": "", "metered.ts": METERED };
  return inFolder(files, async (cwd: string) => {
    const rows = [...await startUp(cwd, bruteForce(small).optimum), ...await throughput(cwd)];
    const method =
      `Times are of the whole process; a start is the median of ${STARTS}, on 8 cities. The
      directories hold amat TSPLIB files, n = range = ${N}, reduced with the defaults. Each record's
      tour is costed again on its instance.`;
    return section("Streaming", method, ["work", "target", "measured"], rows);
  });
}

async function startUp(cwd: string, optimum: number): Promise<Row[]> {
  const typical = async (program: string[], args: string[]) => {
    const times: number[] = [];
    while (times.length < STARTS) {
      const start = performance.now(), ran = await limitcross(args, { cwd, program });
      times.push(performance.now() - start);
      if (args.length > 0) assertEquals(ran.records[0].classification.optimum, optimum);
    }
    return `${median(times).toFixed(0)} ms`;
  };
  return [[
    "one small file, all stages, by `deno run`",
    "under 150 ms",
    await typical([...DENO_RUN, `${ROOT}main.ts`], ["small.atsp"]),
  ], ["an empty script, by `deno run`", "", await typical([...DENO_RUN, "empty.ts"], [])]];
}

async function throughput(cwd: string): Promise<Row[]> {
  const cores = navigator.hardwareConcurrency;
  for (const count of [FEW, MANY]) {
    const args = `generate amat --n ${N} --count ${count} --out ${count}`.split(" ");
    assertEquals((await limitcross(args, { cwd })).code, 0);
  }
  const few = await reduce(cwd, FEW, 1), many = await reduce(cwd, MANY, 1);
  const wide = await reduce(cwd, MANY, cores);
  const rate = (seconds: number) => Math.round(MANY / seconds).toLocaleString("en");
  return [[
    "`reduce`, 10,000 files, `--jobs 1`",
    "1,000 a second",
    `${rate(many.seconds)} a second; ${rate(many.cpuSeconds)} a CPU second`,
  ], [
    `the same, \`--jobs ${cores}\``,
    "1,000 a second a core",
    `${rate(wide.seconds * cores)} a second a core`,
  ], [
    "peak memory, 10,000 files against 1,000",
    "at most 1.5 times",
    `${(many.megabytes / few.megabytes).toFixed(2)} times ` +
    `(${many.megabytes.toFixed(0)} and ${few.megabytes.toFixed(0)} MB)`,
  ]];
}

async function reduce(
  cwd: string,
  count: number,
  jobs: number,
): Promise<{ seconds: number; cpuSeconds: number; megabytes: number }> {
  // Output goes to a file, so that no reader takes a share of the cores. The shell forks, since
  // a process inherits the peak memory of the one that it was forked from.
  const program = ["sh", "-c", '"$@" > out.jsonl; exit $?', "sh", ...DENO_RUN, "metered.ts"];
  const start = performance.now();
  const ran = await limitcross(["reduce", `${count}`, `--jobs=${jobs}`], { cwd, program });
  const seconds = (performance.now() - start) / 1000;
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
