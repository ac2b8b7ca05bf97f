import type { InstanceRecord } from "./record.ts";

/** The time limit of one record in a chain, and the busy time spent on it so far. */
export interface Budget {
  limitMs: number;
  spentMs: number;
}

type Timings = InstanceRecord["metrics"];

/**
 * Notes the budget beside the counters of the first stage. There it outlasts `structuredClone`,
 * and is among figures that differ from run to run anyway.
 */
export function noteBudget(metrics: Timings, { limitMs, spentMs }: Budget): void {
  const [first] = Object.entries(metrics);
  if (first) Object.assign(metrics, { [first[0]]: { ...first[1], limitMs, spentMs } });
}

/** The budget that {@link noteBudget} left, if any. */
export function notedBudget(metrics: Timings): Budget | undefined {
  const noted = Object.values(metrics).find((stage) => stage?.limitMs !== undefined);
  return noted && { limitMs: noted.limitMs, spentMs: noted.spentMs };
}

/** The metrics without the note, which is of no meaning outside its chain. */
export function withoutBudget(metrics: Timings): Timings {
  if (!notedBudget(metrics)) return metrics;
  const stages = Object.entries(metrics).map(
    ([name, { limitMs: _limit, spentMs: _spent, ...counters }]) => [name, counters],
  );
  return Object.fromEntries(stages);
}
