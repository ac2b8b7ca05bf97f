/** What a batch does with a stored `partial` record that is owed more time. */
import { provedBounds } from "../model/best_known.ts";
import type { InstanceRecord } from "../model/record.ts";
import { whatIsMissing } from "../model/what_is_missing.ts";
import { canGoOn, isAtMostTours } from "../stages/partial_advice.ts";
import type { Entry } from "./entry.ts";
import type { BatchTask } from "./task.ts";

/** An instance's time, in busy seconds. */
export interface Allowance {
  /** What the work that is gone on from has had. */
  before: number;
  /** What it will have had at its limit. */
  total: number;
}

export interface Plan extends Allowance {
  /** The record to go on from. Without one, the instance is solved from the start. */
  from?: InstanceRecord;
}

/**
 * A count starts again at each try, and may need longer than anyone has. So `--continue` leaves one
 * alone that has had so many time limits, and so many seconds.
 */
const LONGEST_COUNT = { limits: 4, seconds: 60 };

/** The busy seconds that the entry's record has had. */
export function secondsHad({ interruptedAfter, timeLimit }: Entry): number {
  return interruptedAfter ?? timeLimit;
}

/** Undefined if the record is to stay as it is. */
export function planFor(stored: InstanceRecord, entry: Entry, task: BatchTask): Plan | undefined {
  const { goal, options, continues } = task;
  const { timeLimit } = options;
  const had = secondsHad(entry);
  const lastTry = had - (entry.resumedAfter ?? 0);
  const total = continues ? had + timeLimit : Math.max(had, timeLimit);
  const missing = whatIsMissing(stored);
  const onlyTours = missing.length > 0 &&
    missing.every((part) => part === "count" || part === "list" || part === "best tours");
  if (onlyTours && entry.interruptedAfter === undefined && had >= timeLimit) {
    const longest = Math.max(LONGEST_COUNT.limits * timeLimit, LONGEST_COUNT.seconds);
    if (isAtMostTours(stored, options) || lastTry >= longest) return undefined;
  }
  // A reduction is never taken up again, and the best tours need the arcs that it has dropped.
  const isBarred = stored.reduction && (goal === "reduce" || missing.includes("best tours"));
  if (!isBarred && canGoOn(stored)) return { from: stored, before: had, total };
  // What was cut short starts again, so it needs the time that it has had as well.
  const most = continues ? Infinity : timeLimit;
  if (isBarred || provedBounds(stored).optimum === undefined) {
    return { before: 0, total: Math.min(total, most) };
  }
  return { from: stored, before: Math.max(had - lastTry, total - most), total };
}
