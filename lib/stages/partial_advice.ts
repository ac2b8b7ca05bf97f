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
 * @param isKept Whether the user has the record, and not only a table.
 */
export function partialAdvice(record: InstanceRecord, asked?: StageOptions, isKept = true): string {
  const missing = whatIsMissing(record);
  const open = missing.flatMap((part) => openPart(part, record) ?? []);
  if (open.length > 0 && canGoOn(record)) {
    return [...open, ...timeLeft(record), goOnAdvice(record, isKept)].join("; ");
  }
  if (open.length > 0) return [...open, MORE_TIME].join("; ");
  const decided = record.classification ? ["every arc is decided"] : [];
  return [...decided, ...missingTours(missing[0], record, asked)].join("; ");
}

/** Whether a later run takes the record's work up where it stopped. */
export function canGoOn({ status, search, regret }: InstanceRecord): boolean {
  const hasRegrets = regret?.complete === false && regret.optimum !== undefined;
  return status === "partial" && (search !== undefined || hasRegrets);
}

/** How far such a record is. */
export function outlookOf(record: InstanceRecord): string {
  const open = whatIsMissing(record).flatMap((part) => openPart(part, record) ?? []);
  return ["partial", ...open.slice(0, 1), ...timeLeft(record)].join("; ");
}

/** Whether it has as many tours as it may, so that more time adds none. */
export function isAtMostTours({ n, enumeration }: InstanceRecord, asked: StageOptions): boolean {
  const most = enumeration?.costs ? WORK_LIMITS.bestTours(n) : asked.maxTours ?? Infinity;
  return Number(enumeration?.count) >= most;
}

/** An estimate that may be out by a factor of several, so with one or two digits. */
export function roughTime(seconds: number): string {
  const units = [["days", 86_400], ["h", 3600], ["min", 60]] as const;
  const [unit, size] = units.find(([, size]) => seconds >= 2 * size) ?? ["s", 1];
  if (seconds > 365 * 86_400) return "over a year";
  return `about ${Math.max(1, Number(Math.round(seconds / size).toPrecision(2)))} ${unit}`;
}

function timeLeft({ upper }: InstanceRecord): string[] {
  return upper?.secondsLeft ? [`${roughTime(upper.secondsLeft)} more on one thread`] : [];
}

/** It names no file of the user's: a command that wrote to the one in hand would empty it. */
function goOnAdvice(record: InstanceRecord, isKept: boolean): string {
  const { regret, reduction, classification, enumeration } = record;
  const oneStage = classification ? !enumeration && "classify" : enumeration && "enumerate";
  const command = `limitcross ${regret ? "regret" : oneStage || (reduction ? "run" : "upper")}`;
  return isKept
    ? `go on with ${command} RECORD, or batch --continue`
    : `${MORE_TIME}, or keep the search with --format jsonl > NEW and go on with ${command} NEW`;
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
  record: InstanceRecord,
  asked?: StageOptions,
): string[] {
  const { count = "0" } = record.enumeration ?? {};
  if (!part) return ["stopped before the last stage ended", MORE_TIME];
  if (part === "best tours") {
    return isAtMostTours(record, {})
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
  return [open, ...lost, isAtMostTours(record, asked) ? "raise or drop --max-tours" : MORE_TIME];
}
