import type { Counters } from "../model/record.ts";
import type { Outcome, StageWork } from "./output.ts";

/** What one stage did over a run. */
export interface StageMetrics {
  /** Instances that it worked on. Those that already had its result are not counted. */
  items: number;
  /** Time at work, summed over threads. */
  busyMs: number;
  /** Time that it was held up because what follows it was not ready. */
  blockedMs: number;
  /** Items a second of busy time. */
  perSecond: number;
  /** The sum of each of its counters. */
  counters: Counters;
}

/**
 * Sums the work of a run, stage by stage.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { generate, limitCross, Metrics } from "limitcross";
 *
 * const metrics = new Metrics();
 * await ReadableStream.from(generate("amat", { n: 20, count: 3 }))
 *   .pipeThrough(limitCross({ metrics }))
 *   .pipeTo(new WritableStream());
 * assertEquals(metrics.stages.reduce.items, 3);
 * ```
 */
export class Metrics {
  /** By the name of the stage. */
  readonly stages: Record<string, StageMetrics> = {};

  /** Counts one item for each stage in `work`. */
  add(work: Record<string, { ms: number } & Counters>): void {
    for (const [name, { ms, ...counters }] of Object.entries(work)) {
      const stage = this.#stage(name);
      stage.items++;
      stage.busyMs += ms;
      stage.perSecond = stage.busyMs > 0 ? 1000 * stage.items / stage.busyMs : 0;
      for (const key in counters) stage.counters[key] = (stage.counters[key] ?? 0) + counters[key];
    }
  }

  /** Counts time for which a stage was held up. */
  block(name: string, ms: number): void {
    this.#stage(name).blockedMs += ms;
  }

  #stage(name: string): StageMetrics {
    return this.stages[name] ??= { items: 0, busyMs: 0, blockedMs: 0, perSecond: 0, counters: {} };
  }
}

/** Counts a stage's work on one record: in a script's metrics, or in a command's outcome. */
export function account(
  target: Metrics | Outcome | undefined,
  name: string,
  work: StageWork | undefined,
  blockedMs: number,
): void {
  if (!target) return;
  if ("kind" in target) {
    if (work) target.work[name] = work;
    if (blockedMs > 0) target.blockedMs[name] = blockedMs;
  } else {
    if (work) target.add({ [name]: work });
    target.block(name, blockedMs);
  }
}

/** Counts all the work that went into an instance of a command. */
export function addOutcome(metrics: Metrics, { work, blockedMs }: Outcome): void {
  metrics.add(work);
  for (const name in blockedMs) metrics.block(name, blockedMs[name]);
}

/** A time as records give it: to the microsecond. */
export function roundMs(ms: number): number {
  return Math.round(1000 * ms) / 1000;
}
