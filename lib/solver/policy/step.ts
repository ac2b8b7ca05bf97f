/** What the policy asks of whoever runs it. */
import type { Deadline } from "../../model/deadline.ts";
import type { Naming } from "../../model/option_name.ts";
import type { Counters, Instance } from "../../model/record.ts";
import type { Pause, Resumable } from "../../model/resumable.ts";
import type { WorkLimits } from "../parameters.ts";
import type { SolveOptions } from "./options.ts";
import type { Workspace } from "./workspace.ts";

/** Where the work on an instance stands. Costs are in the input's units. */
export interface Standing {
  /** The cost of the best tour so far. */
  upper?: number;
  /** No tour costs less. */
  lower?: number;
  /** The arcs that are still open: not yet removed, or while classifying, not yet decided. */
  arcsLeft?: number;
  /** While counting: the tours proved to exist so far, in decimal, and the diagram's states. */
  tours?: string;
  states?: number;
}

export interface StepContext extends Naming {
  deadline: Deadline;
  /** What earlier steps found about the record's graph. */
  workspace: Workspace;
  /** Default `WORK_LIMITS`. */
  limits?: WorkLimits;
  /** Takes a function that tells where the step stands. It is called only while the step pauses. */
  watch(standing: () => Standing): void;
}

/**
 * Adds one stage's result to the record, in place, and sets its status. The earlier stages have
 * run, and the status is `ok` or `partial`. Returns the work done, or `undefined` if the record
 * already had the result. Throws an Error with a message for the user on bad input.
 */
export type SolveStep = (
  record: Instance,
  options: SolveOptions,
  context: StepContext,
) => Resumable<Counters | undefined>;

/** A step that also yields each tour as it is found, as the record would list it. */
export type TourStep = (
  record: Instance,
  options: SolveOptions,
  context: StepContext,
) => Generator<Pause | number[], Counters | undefined, void>;
