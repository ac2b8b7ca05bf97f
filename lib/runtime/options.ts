/** What a user asks of the stages. The part that the solver is given is `SolveOptions`. */
import type { Constraints, StageName } from "../model/record.ts";
import type { SolveOptions } from "../solver/policy/steps/step.ts";
import type { Metrics } from "./metrics.ts";
import type { Progress } from "./progress.ts";

/** How far to take a record: to a stage, or with `run` through all of them. */
export type Goal = StageName | "run";

/** The name of a solving step, and of the stage that ends with it. */
export type StepName = Exclude<StageName, "parse">;

/** The time limit where none is given. */
export const DEFAULT_SECONDS = 60;

/** How to run, watch and stop the work. Each holds for later stages that have none of their own. */
export interface ControlOptions {
  /** An abort acts as the time limit does: the record comes back `partial`, and a stream ends. */
  signal?: AbortSignal;
  /** Called about 25 times a second while a stage works, and once when it has finished. */
  onProgress?: (progress: Progress) => void;
  /** The most threads on one instance, this one included. Default 1. A browser uses one. */
  threads?: number;
}

/** Choices for a stage and for the stages before it. */
export interface StageOptions extends SolveOptions, Constraints, ControlOptions {
  /** Busy seconds for each instance, over all its stages. Default: an earlier stage's, or 60. */
  timeLimit?: number;
}

/** A stage's choices, and where to count its work. */
export interface StreamOptions extends StageOptions {
  /** Sums the stage's work. */
  metrics?: Metrics;
}
