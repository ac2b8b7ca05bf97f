import { counted } from "../formats/shared/input_error.ts";
import { plainText, shortCount } from "../formats/shared/number_text.ts";
import { provedBounds } from "../model/best_known.ts";
import type { InstanceRecord } from "../model/record.ts";
import { type Missing, whatIsMissing } from "../model/what_is_missing.ts";
import type { StageOptions } from "../runtime/options.ts";
import { WORK_LIMITS } from "../solver/parameters.ts";

const MORE_TIME = "raise --time-limit";

/**
 * What a `partial` record lacks and which flag helps, as the table and the report say it.
 *
 * @param asked The options that it was solved with, if those are known.
 */
export function partialAdvice(record: InstanceRecord, asked?: StageOptions): string {
  const missing = whatIsMissing(record);
  const open = missing.flatMap((part) => openPart(part, record) ?? []);
  if (open.length > 0) return [...open, MORE_TIME].join("; ");
  const decided = record.classification ? ["every arc is decided"] : [];
  return [...decided, ...missingTours(missing[0], record, asked)].join("; ");
}

/** Undefined for the tours, which are spoken of only when nothing else is open. */
function openPart(part: Missing, record: InstanceRecord): string | undefined {
  const { classification, regret } = record;
  const undecided = (count: number | undefined, noun: string) =>
    `${count ? counted(count, noun) : `some ${noun}s`} undecided`;
  if (part === "tour" || part === "proof") return range(record);
  if (part === "reduction") return "the reduction stopped early";
  if (part === "classes") {
    // Every edge may be decided while its two arcs are not.
    const { edges, undecided: arcs } = classification!;
    return edges?.undecided
      ? undecided(edges.undecided, "edge")
      : undecided(edges ? 0 : arcs, "arc");
  }
  if (part === "regrets") {
    return undecided(regret!.undecided.length + regret!.undecidedWithout.length, "regret");
  }
}

function range(record: InstanceRecord): string {
  const { bound } = provedBounds(record);
  if (bound === undefined) return "no bound yet";
  if (!record.upper) return `no tour yet; optimum at least ${plainText(bound)}`;
  return `optimum from ${plainText(bound)} to ${plainText(record.upper.value)}`;
}

function missingTours(
  part: Missing | undefined,
  { n, enumeration }: InstanceRecord,
  asked?: StageOptions,
): string[] {
  const { count = "0" } = enumeration ?? {};
  if (!part) return ["stopped before the last stage ended", MORE_TIME];
  if (part === "best tours") {
    return Number(count) >= WORK_LIMITS.bestTours(n)
      ? [`a record holds only the ${count} cheapest tours`, "--each gives any number"]
      : [`only the ${count} cheapest tours are proved`, MORE_TIME];
  }
  if (part === "list") {
    return ["the count is exact, but not all that was asked is listed", MORE_TIME];
  }
  const open = `the count is open, at least ${shortCount(count, false)}`;
  if (!asked) return [open, `${MORE_TIME}, and drop any --max-tours`];
  const lost = asked.frequencies || asked.sample ? ["frequencies and samples need it exact"] : [];
  if (asked.maxTours === undefined) return [open, ...lost, `${MORE_TIME}, or try --max-tours N`];
  return [open, ...lost, Number(count) >= asked.maxTours ? "raise or drop --max-tours" : MORE_TIME];
}
