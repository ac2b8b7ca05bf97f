import type { LowerMethod, Reducer, UpperMethod } from "../../model/record.ts";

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
