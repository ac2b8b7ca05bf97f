import { provedBounds } from "./best_known.ts";
import type { InstanceRecord } from "./record.ts";

/** `proof` is of the optimum. `list` is of the tours asked for, where their count is exact. */
export type Missing =
  | "tour"
  | "proof"
  | "reduction"
  | "classes"
  | "best tours"
  | "count"
  | "regrets"
  | "list";

/** What a `partial` record lacks, in the order of the stages. Empty if the record does not tell. */
export function whatIsMissing(record: InstanceRecord): Missing[] {
  if (record.status !== "partial") return [];
  const { upper, reduction, classification, enumeration, regret } = record;
  const missing: Missing[] = [];
  if (provedBounds(record).optimum === undefined) missing.push(upper?.tour ? "proof" : "tour");
  if (reduction?.stopped && !(classification ?? enumeration ?? regret)) missing.push("reduction");
  if (classification?.undecided || classification?.edges?.undecided) missing.push("classes");
  if (enumeration?.complete === false) missing.push(enumeration.costs ? "best tours" : "count");
  if (regret?.complete === false) missing.push("regrets");
  if (missing.length === 0 && enumeration && !enumeration.costs) missing.push("list");
  return missing;
}
