/** A solution of the simplex method, as the flow and the duals of the LP that it was given. */
import { MAX_TOTAL } from "../../model/costs.ts";
import { floats, ints } from "../../model/scratch.ts";
import { wholePart } from "../pricing/dual_bound.ts";
import type { Quotient } from "../structures/quotient.ts";
import { Flow } from "./cuts/flow.ts";
import { dualSize, type LpDuals } from "./exact_bound.ts";
import type { Scaling, Solution } from "./simplex_run.ts";

/** A smaller flow is taken for none. */
const EPSILON = 1e-6;

export function flowOf(quotient: Quotient, { core, answer }: Solution): Flow {
  const used = ints(core.length);
  const amount = floats(core.length);
  let count = 0;
  for (let at = 0; at < core.length; at++) {
    used[count] = core[at];
    count += +((amount[count] = answer[at]) > EPSILON);
  }
  return new Flow(quotient, quotient.list(used.subarray(0, count)), amount.subarray(0, count));
}

export function dualsOf(scaling: Scaling, solution: Solution): LpDuals {
  const { answer, centre, ray } = solution;
  const duals = restate(scaling, solution, centre, answer);
  if (!duals.whole || dualSize(duals.whole) < MAX_TOTAL || !ray) return duals;
  // Going along the ray until the limit is passed would leave the numeric range.
  const unscaled = { offset: floats(scaling.offset.length), unit: 1 };
  return { ...restate(unscaled, solution, floats(ray.length), ray), ray: true };
}

/**
 * The LP's duals, if those of the simplex method's rows are `centre + rest`. The two parts are
 * summed apart, so that the large one, which is exact, does not round the small one off.
 */
function restate(
  { offset, unit }: Scaling,
  { core, rows }: Solution,
  centre: Float64Array,
  rest: Float64Array,
): LpDuals {
  const whole: LpDuals = { degree: offset.slice(), rows: [] };
  const duals: LpDuals = { degree: floats(offset.length), rows: [] };
  rows.forEach((row, k) => {
    const exact = -centre[core.length + offset.length + k] * unit;
    const found = -rest[core.length + offset.length + k] * unit;
    if (!(exact + found > 1e-11 * unit)) return;
    const large = wholePart(exact + found);
    const small = exact - large + found;
    const shifts = row.shifts!;
    for (let at = 0; at < shifts.length; at += 2) {
      whole.degree[shifts[at]] += large * (shifts[at + 1] / 2);
      duals.degree[shifts[at]] += small * (shifts[at + 1] / 2);
    }
    if (large > 0) whole.rows.push({ row, dual: large });
    duals.rows.push({ row, dual: small });
  });
  for (let equation = 0; equation < offset.length; equation++) {
    const exact = whole.degree[equation] + centre[core.length + equation] * unit;
    const found = duals.degree[equation] + rest[core.length + equation] * unit;
    duals.degree[equation] = exact - (whole.degree[equation] = wholePart(exact + found)) + found;
  }
  return dualSize(whole) > 0 ? { ...duals, whole } : duals;
}
