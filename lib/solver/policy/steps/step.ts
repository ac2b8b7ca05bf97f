/** What a step takes from its user and from whoever runs it, and what it gives back. */
import type { Deadline } from "../../../model/deadline.ts";
import type { Helpers } from "../../../model/helpers.ts";
import type {
  Counters,
  Instance,
  LowerMethod,
  Reducer,
  UpperMethod,
} from "../../../model/record.ts";
import type { Pause, Resumable } from "../../../model/resumable.ts";
import type { WorkLimits } from "../../parameters.ts";
import type { Workspace } from "../strategies/workspace.ts";

/** Choices for the solving stages. Costs are in the input's units. */
export interface SolveOptions {
  /** The lower bound. `auto`, the default, starts with the assignment and tightens if needed. */
  lower?: LowerMethod | "auto";
  /** The upper bound. `auto`, the default, starts with Zhang's tour and tightens if needed. */
  upper?: UpperMethod | "auto";
  /** A tour to use as the upper bound, as cities from 0. */
  tour?: number[];
  /** Assume that some tour costs at most this. */
  upperBound?: number;
  /** Default `limit-crossing`. */
  reducer?: Reducer;
  /** The paper's threshold: leave a city's arcs alone if one that stays costs more than this. */
  tau?: number;
  /** Count a tour as optimal if it costs at most this much more than the optimum. Default 0. */
  within?: number;
  /** Attach a proof of the reduction, an exact optimum, the classes, or that there is no tour. */
  certify?: boolean;
  /** List tours that prove the classification. */
  witnesses?: boolean;
  /** Count the optimal tours through each arc. */
  frequencies?: boolean;
  /** In place of the first tours, list this many, each drawn uniformly from the optimal ones. */
  sample?: number;
  /** The sample's seed. Default 1. */
  seed?: number;
  /** Count the tours one by one, and stop at this many. By default the count has no limit. */
  maxTours?: number;
  /** How many tours the record lists. Default 100. */
  list?: number | "all";
  /** List so many of the cheapest tours in order, optimal or not, in place of the optimal ones. */
  best?: number;
  /** Keep to regrets of at most this. */
  upTo?: number;
}

/** Where the work on an instance stands. Costs are in the input's units. */
export interface StepProgress {
  /** The cost of the best tour so far. */
  upper?: number;
  /** No tour costs less. */
  lower?: number;
  /** The arcs that are still open: not yet removed, or while classifying, not yet decided. */
  arcsLeft?: number;
  /** A rough estimate of the time that one thread needs to prove the optimum. */
  secondsLeft?: number;
  /** While counting: the tours proved to exist so far, in decimal, and the diagram's states. */
  tours?: string;
  states?: number;
}

export interface StepContext {
  deadline: Deadline;
  /** What earlier steps found about the record's graph. */
  workspace: Workspace;
  /** Other threads and machines that may join a search. */
  helpers?: Helpers;
  /** Default `WORK_LIMITS`. */
  limits?: WorkLimits;
  /** Takes a function that tells where the step stands. It is called only while the step pauses. */
  watch(progress: () => StepProgress): void;
}

/**
 * Adds one stage's result to the record, in place, and sets its status. The earlier stages have
 * run, and the status is not `error`. Returns the work done, or `undefined` if the record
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
