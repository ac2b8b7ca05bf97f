import { provedBounds } from "../model/best_known.ts";
import type { InstanceRecord, StageName } from "../model/record.ts";
import type { StepProgress } from "../solver/policy/steps/step.ts";

/** Where the work on an instance stands. Costs are in the input's units. */
export interface Progress {
  /** The instance's name. */
  name: string;
  /** The stage at work. */
  stage: StageName;
  /** The cost of the best tour so far. */
  upper?: number;
  /** No tour costs less. */
  lower?: number;
  /** `(upper - lower) / |upper|`. */
  gap?: number;
  /** The arcs not yet removed, or while classifying, not yet decided. */
  arcsLeft?: number;
  /** While the optimum is being proved, a rough estimate of the time that one thread still needs. */
  secondsLeft?: number;
  /** While counting, the optimal tours proved to exist so far, as a decimal string. */
  tours?: string;
  /** While counting without listing, the states met so far. */
  states?: number;
}

/** What the step reports of itself. The record supplies any figure that the step leaves out. */
export function progressOf(record: InstanceRecord, stage: StageName, own: StepProgress): Progress {
  const { bound, optimum } = provedBounds(record);
  const upper = optimum ?? own.upper ?? record.upper?.value;
  const lower = optimum ?? own.lower ?? bound;
  const arcsLeft = own.arcsLeft ?? record.reduction?.kept ?? record.input?.arcs;
  return { ...own, name: record.name, stage, upper, lower, gap: gapOf(lower, upper), arcsLeft };
}

/** `(upper - lower) / |upper|`, where that is known. */
export function gapOf(lower?: number, upper?: number): number | undefined {
  if (lower === undefined || upper === undefined) return undefined;
  if (lower >= upper) return 0;
  return upper === 0 ? undefined : (upper - lower) / Math.abs(upper);
}
