/**
 * The command line: its start, its throughput and its memory, beside another checkout's.
 *
 * Targets: a start in 150 ms, 1,000 files a second a core, and at most 1.5 times the memory for ten
 * times the files.
 */
import { generateGraph } from "../lib/generate/generate.ts";
import { toSuccessors, tourCost } from "../lib/model/tour.ts";
import { inFolder, ROOT } from "../tests/support/cli.ts";
import { asTsplib, bruteForce, randomMatrix } from "../tests/support/matrices.ts";
import {
  check,
  generateFolder,
  interleaved,
  median,
  type Peers,
  section,
} from "./support/measure.ts";
import { install, type Metered, meterRecords, programOf } from "./support/metered.ts";

const STARTS = 11;
const ROUNDS = 3;
const N = 100;
const FEW = 200;
const MANY = 2000;

const SMALL = randomMatrix(8, 99, 1);

export function run({ baseline }: Peers): Promise<string> {
  const roots = baseline ? [ROOT, baseline] : [ROOT];
  const cores = navigator.hardwareConcurrency;
  const { optimum } = bruteForce(SMALL);
  return inFolder({ "small.atsp": asTsplib("small", SMALL) }, async (cwd) => {
    const installed = await Promise.all(roots.map((root) => install(root, cwd)));
    const starts = (programs: string[][]) =>
      interleaved(programs, STARTS, async (program) => {
        const run = await meterRecords([...program, `${cwd}/small.atsp`]);
        check("the small file", run.records[0].classification!.optimum, optimum);
        return run;
      });
    const launched = await starts(installed);
    const direct = await starts(roots.map(programOf));
    const [few] = await reductions(cwd, installed, FEW, [1]);
    const [many, wide] = await reductions(cwd, installed, MANY, [1, cores]);
    const rows = [
      row("ms for one small file", launched, ({ wallSeconds }) => 1000 * wallSeconds),
      row("the same, processor ms", launched, ({ seconds }) => 1000 * seconds),
      row("the same, from source by `deno run`", direct, ({ seconds }) => 1000 * seconds),
      row("files a second, `--jobs 1`", many, ({ wallSeconds }) => MANY / wallSeconds),
      row("the same, a processor second", many, ({ seconds }) => MANY / seconds),
      row(`the same, a core, \`--jobs ${cores}\``, wide, (run) => MANY / run.wallSeconds / cores),
      row(`peak MB, ${whole(FEW)} files`, few, ({ megabytes }) => megabytes),
      row(`peak MB, ${whole(MANY)} files`, many, ({ megabytes }) => megabytes),
    ];
    const method =
      `Times are of the whole installed command. A start is the median of ${STARTS}, with all
      the stages on 8 cities. The rest are medians of ${ROUNDS} runs of \`reduce\`, with its defaults,
      on a directory of ${whole(MANY)} amat TSPLIB files, n = range = ${N}. Each record's tour is
      costed again on its instance. With \`--baseline\`, the runs of the two checkouts take turns.`;
    const header = ["work", "measured", ...baseline ? ["baseline", "ratio"] : []];
    return section("Streaming", method, header, rows);
  });
}

/** The runs of `reduce` on so many files, by number of jobs and then by checkout. */
async function reductions(
  cwd: string,
  programs: string[][],
  count: number,
  jobCounts: number[],
): Promise<Metered[][][]> {
  const folder = await generateFolder(cwd, "amat", { n: N, range: N, count });
  const graphs = Array.from(
    { length: count },
    (_, at) => generateGraph("amat", { n: N, seed: at + 1 }),
  );
  const reduce = async (program: string[], jobs: number): Promise<Metered> => {
    const { records, ...run } = await meterRecords([
      ...program,
      "reduce",
      folder,
      `--jobs=${jobs}`,
    ]);
    check(`reduce by ${program}`, [run.success, records.length], [true, count]);
    records.forEach(({ name, status, lower, upper, reduction }, at) => {
      const cost = tourCost(graphs[at], toSuccessors(upper!.tour!));
      const found = [status, upper!.value, lower!.value <= cost, reduction!.kept + reduction!.fat];
      check(name, found, ["ok", cost, true, N * (N - 1)]);
    });
    return run;
  };
  const runs: Metered[][][] = [];
  for (const jobs of jobCounts) {
    runs.push(await interleaved(programs, ROUNDS, (program) => reduce(program, jobs)));
  }
  return runs;
}

function row<Result>(
  work: string,
  results: Result[][],
  figureOf: (result: Result) => number,
): string[] {
  const figures = results.map((runs) => median(runs.map(figureOf)));
  const ratio = figures.length > 1 ? [(figures[0] / figures[1]).toFixed(2)] : [];
  return [work, ...figures.map(whole), ...ratio];
}

function whole(value: number): string {
  return Math.round(value).toLocaleString("en");
}
