/** What reducing first is worth to a general solver. */
import { exportRecord } from "../lib/formats/export/export_record.ts";
import { generate, type Instance, solve } from "../lib/mod.ts";
import { loadHighs } from "../tests/support/highs.ts";
import { check, figure, section, solvingSeconds } from "./support/measure.ts";

const CASES = [["amat", 100], ["smat", 60], ["crane", 40], ["rtilt", 40]] as const;
const MIP_SECONDS = 20;

/** Seconds for HiGHS to prove the optimum of the exported MIP, or Infinity. */
async function solveMip(record: Instance, optimum: number): Promise<number> {
  const highs = await loadHighs();
  const text = [...exportRecord(record, "lp").chunks as Iterable<string>].join("");
  const start = performance.now();
  const { Status, ObjectiveValue } = highs.solve(text, { time_limit: MIP_SECONDS, mip_rel_gap: 0 });
  if (Status !== "Optimal") return Infinity;
  check(`MIP of ${record.name}`, Math.round(ObjectiveValue), optimum);
  return (performance.now() - start) / 1000;
}

export async function run(): Promise<string> {
  const rows: unknown[][] = [];
  const shown = (seconds: number) => seconds === Infinity ? `over ${MIP_SECONDS}` : figure(seconds);
  for (const [name, n] of CASES) {
    const [instance] = generate(name, { n, range: 1000 });
    const reduced = await solve(instance, { through: "reduce" }) as Instance;
    const optimum = (await solve(instance, { through: "upper", upper: "exact" })).upper!.optimum!;
    const full = await solveMip(instance, optimum);
    const reducing = solvingSeconds(reduced);
    const after = reducing + await solveMip(reduced, optimum);
    rows.push([name, n, reduced.reduction!.kept, shown(full), figure(reducing), shown(after)]);
  }
  return section(
    "A MIP solver, before and after",
    `HiGHS on the model of \`export --to lp\`, for the whole instance and for what \`reduce\` leaves. Range
    1000, seconds, in one process. Each optimum is checked.`,
    ["class", "n", "kept", "MIP, whole", "`reduce`", "`reduce` and MIP"],
    rows,
  );
}
