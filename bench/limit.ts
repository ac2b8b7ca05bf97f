/**
 * How well the time limit holds on instances that are far too large for it.
 *
 * Target: within a tenth of the limit, or 0.3 s.
 */
import { instances, solve } from "../lib/mod.ts";
import { Random } from "../lib/model/random.ts";
import { inFolder } from "../tests/support/cli.ts";
import { check, figure, section, solvingSeconds } from "./support/measure.ts";

const SECONDS = 5;

function points(n: number): string {
  const random = new Random(n);
  const lines = Array.from(
    { length: n },
    (_, k) => `${k + 1} ${random.below(1e6)} ${random.below(1e6)}\n`,
  );
  return `TYPE: TSP\nDIMENSION: ${n}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${
    lines.join("")
  }`;
}

export function run(): Promise<string> {
  const files = {
    "1,000 points": points(1000),
    "5,000 points": points(5000),
    "20,000 points": points(20_000),
    "3,000 cities, all costs 0": `${"0 ".repeat(3000)}\n`.repeat(3000),
  };
  return inFolder(files, async (cwd: string) => {
    const rows: unknown[][] = [];
    for (const name of Object.keys(files)) {
      const [instance] = await Array.fromAsync(instances(`${cwd}/${name}`));
      const record = await solve(instance, { timeLimit: SECONDS });
      check(`the tour of ${name}`, new Set(record.upper!.tour).size, record.n);
      rows.push([name, figure(solvingSeconds(record))]);
    }
    return section(
      "The time limit",
      `Seconds of all solving stages of \`run --time-limit ${SECONDS}\`. Each must give a tour.`,
      ["instance", "seconds"],
      rows,
    );
  });
}
