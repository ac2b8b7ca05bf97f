import type { Instance } from "../../model/record.ts";
import { checkCities } from "../shared/limits.ts";
import { npyFile } from "./npy.ts";

/**
 * An n by n array of `float64` with the regret of each arc. It is infinite on the diagonal and
 * where no tour that counts has the arc, and NaN where that is undecided.
 */
export function exportRegret({ n, regret }: Instance, warnings: string[]): Iterable<Uint8Array> {
  if (!regret) throw new Error("the record has no regrets; they come from the stage regret");
  checkCities(n, "dense");
  const values = new Float64Array(n * n).fill(regret.optimum === undefined ? NaN : Infinity);
  for (let city = 0; city < n; city++) values[city * n + city] = Infinity;
  for (const [tail, head, value] of regret.arcs) values[tail * n + head] = value ?? Infinity;
  for (const [tail, head] of regret.undecided) values[tail * n + head] = NaN;
  if (values.includes(NaN)) warnings.push("some regrets are undecided, and are written as NaN");
  return npyFile("<f8", n, values);
}
