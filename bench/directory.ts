/**
 * `classify` on directories of small instances, beside another checkout.
 *
 * Targets, against the first release: 5 times, and 3 times on TSPLIB.
 */
import { Random } from "../lib/model/random.ts";
import { inFolder, ROOT } from "../tests/support/cli.ts";
import { asTsplib } from "../tests/support/matrices.ts";
import {
  check,
  classesOf,
  figure,
  generateFolder,
  interleaved,
  median,
  type Peers,
  section,
} from "./support/measure.ts";
import { install, meterRecords } from "./support/metered.ts";

const ROUNDS = 3;
const COUNT = 100;
const N = 50;
const RANGE = 1e5;

function euclidean(seed: number): number[][] {
  const random = new Random(seed);
  const points = Array.from({ length: N }, () => [random.below(RANGE), random.below(RANGE)]);
  return points.map(([x, y]) => points.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
}

async function compare(name: string, folder: string, programs: string[][]): Promise<unknown[]> {
  const classify = (program: string[]) =>
    meterRecords([...program, "classify", folder, "--jobs=1"]);
  const runs = await interleaved(programs, ROUNDS, classify);
  const [{ records }] = runs[0];
  check(name, records.filter(({ status }) => status !== "ok").length, 0);
  for (const run of runs.flat()) check(name, run.records.map(classesOf), records.map(classesOf));
  const [ours, theirs] = runs.map((own) => median(own.map(({ seconds }) => seconds)));
  return [name, records.length, ...[ours, theirs, theirs && theirs / ours].map(figure)];
}

export function run({ baseline, tsplib }: Peers): Promise<string> {
  const files = Object.fromEntries(
    Array.from(
      { length: COUNT },
      (_, k) => [`plane/${k}.atsp`, asTsplib(`${k}`, euclidean(k + 1))],
    ),
  );
  return inFolder(files, async (cwd: string) => {
    const rtilt = await generateFolder(cwd, "rtilt", { n: N, range: RANGE, count: COUNT });
    const roots = baseline ? [ROOT, baseline] : [ROOT];
    const programs = await Promise.all(roots.map((root) => install(root, cwd)));
    const rows = [
      await compare(`Euclidean, n = ${N}`, `${cwd}/plane`, programs),
      await compare(`rtilt, n = ${N}`, rtilt, programs),
      ...tsplib ? [await compare("TSPLIB, asymmetric", `${tsplib}/asymmetric`, programs)] : [],
    ];
    return section(
      "Directories of small instances",
      `Processor seconds of one \`classify\` on a whole directory, start-up and compiling included,
      by the installed command. They are medians of ${ROUNDS} runs, in which the checkouts take turns.
      The classes must be the baseline's.`,
      ["instances", "files", "seconds", "baseline", "times"],
      rows,
    );
  });
}
