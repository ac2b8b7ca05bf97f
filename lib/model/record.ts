/** The record: what is known of one instance. `docs/records.md` describes each field. */
import type { Certificate } from "./certificate.ts";
import type { Arc, Graph } from "./graph.ts";

/** The record format that this release writes. */
export const FORMAT = 1;

/** The stages, named as their commands, in the order they run. */
export const STAGES = [
  "parse",
  "lower",
  "upper",
  "reduce",
  "classify",
  "enumerate",
  "regret",
] as const;

/** A stage, named as its command. */
export type StageName =
  | "parse"
  | "lower"
  | "upper"
  | "reduce"
  | "classify"
  | "enumerate"
  | "regret";

/**
 * Counts of work done, by name.
 *
 * @internal
 */
export type Counters = Record<string, number>;

/** An arc as `"FROM,TO"` or `[from, to]`, each a label or an index. */
export type ArcName = string | readonly [string | number, string | number];

/** Which tours count. They add to those of a record, which must not have been reduced. */
export interface Constraints {
  /** Only tours that use all these arcs, each in its own direction. */
  force?: readonly ArcName[];
  /** Only tours that use none of these arcs. Their reverses stay. */
  forbid?: readonly ArcName[];
  /** An open path. Each end is free, unless `start` or `end` names it. */
  path?: boolean;
}

/** How to read an instance file. */
export interface ParseOptions extends Constraints {
  /** The field, column, sheet, array or variable that holds the costs. */
  field?: string;
  /** A value that means "no arc". */
  noArc?: string | number;
  /** Round costs to this many decimals. */
  decimals?: number;
  /** Ask for an open path from this city: an index or a label. */
  start?: string | number;
  /** Ask for an open path to this city: an index or a label. */
  end?: string | number;
  /** What the numbers are. A `triangle` may also be SciPy's condensed vector. */
  as?: "matrix" | "triangle" | "arcs" | "places";
  /** The cells to read, such as `B3:H9`, of a sheet or a table in text. */
  range?: string;
  /**
   * From, to and cost of arcs; or the two coordinates and perhaps the name of places. Each is a
   * header or a number from 1, in a list or parted by commas.
   */
  columns?: string | readonly (string | number)[];
  /** The columns are the origins, so each arc is reversed. */
  transpose?: boolean;
  /** Visit only these cities, each a label or an index. */
  only?: readonly (string | number)[];
  /** Leave these cities out. */
  skip?: readonly (string | number)[];
  /** A leg may pass through any other city, those left out too, and so costs its shortest path. */
  revisit?: boolean;
}

/** The part of the source that legs pass through. Its nodes are the record's cities, and then others. */
export interface Network {
  /** The names of those others. */
  labels: string[];
  /** Where they lie, if the record has `coordinates`. */
  points?: [x: number, y: number][];
  /** The arcs of a shortest path for each leg, by tail and then by head. Costs are integers, of any scale. */
  arcs: [tail: number, head: number, cost: number][];
}

/** Where the cities lie. The costs need not be the distances between these points. */
export interface Coordinates {
  /** `geographic` points are a longitude and a latitude, in decimal degrees. */
  system: "plane" | "geographic";
  /** The x and y of each city. */
  points: [x: number, y: number][];
}

/** What the graph stands for. See `input.ts` for how paths and fixed edges are held. */
export interface Input {
  /** Arcs in the input, loops and missing arcs left out. */
  arcs: number;
  /** A cost in the graph is the input's cost times 10^decimals. */
  decimals: number;
  /** The first city of an open path. */
  start?: number;
  /** The last city of an open path. If it equals `start`, the tour is closed and begins there. */
  end?: number;
  /** For a path with both ends free, the city that the graph adds to join them. It equals `n`. */
  dummy?: number;
  /** Arcs that the user asked every tour to use. */
  forced?: Arc[];
  /** Arcs that the user asked no tour to use. They count as fat. */
  forbidden?: Arc[];
  /** Arcs that the source fixes. */
  fixed?: Arc[];
  /** Undirected edges that every tour must use. */
  required?: RequiredEdges;
  /** The instance's place in a source that holds several, from 0. */
  index?: number;
  /** Where cities were left out: the index in the source of each that stays. */
  cities?: number[];
  /** One sentence on how the source was read. It claims nothing. */
  reading?: string;
  /** The unit of the costs, where the source gave one. */
  unit?: string;
  /** The options it was read with, so that it can be read again. */
  options?: ParseOptions;
}

/**
 * Both arcs of each edge are `bonus` cheaper in the graph than in the input.
 *
 * @internal
 */
export interface RequiredEdges {
  /** Each as one of its two arcs. */
  edges: Arc[];
  /** In the graph's costs. */
  bonus: number;
  /** In the graph's costs, a tour uses all the edges exactly when it costs at most this. */
  ceiling: number;
}

/**
 * The cheapest assignment, or the subtour (Held-Karp) LP.
 *
 * @internal
 */
export type LowerMethod = "assignment" | "subtour";

/**
 * Zhang's truncated search, local search, or a search to the optimum.
 *
 * @internal
 */
export type UpperMethod = "zhang" | "improve" | "exact";

/**
 * The rule by which arcs go.
 *
 * @internal
 */
export type Reducer = "limit-crossing" | "reduced-cost";

/** Choices made in one stage that later stages keep to, unless they are told otherwise. */
export interface Settings {
  /** The lower bound that was asked for. */
  lower?: LowerMethod;
  /** The upper bound that was asked for. */
  upper?: UpperMethod | "given";
  /** How far above the optimum a tour still counts as optimal. */
  within?: number;
}

/** A lower bound. */
export interface Lower {
  /** No tour costs less. */
  value: number;
  /** What proved it. */
  method: LowerMethod;
  /** The time limit struck: the bound holds, but is weaker than the method's. */
  stopped?: true;
}

/** An upper bound. */
export interface Upper {
  /** Some tour costs at most this. */
  value: number;
  /** `given` is the user's tour; `assumed` is the user's value, with no tour to back it. */
  method: UpperMethod | "search" | "given" | "assumed";
  /** A tour of that cost, as its cities in order. */
  tour?: number[];
  /** The best lower bound that an exact search proved. It equals `value` for an optimal tour. */
  bound?: number;
  /** `(value - bound) / |value|`. */
  gap?: number;
  /** Present when `value` is proved to be the optimum. */
  optimum?: number;
  /** In a `partial` record, a rough estimate of the time that one thread needs to finish. */
  secondsLeft?: number;
  /** The time limit or a stop cut the method short. */
  stopped?: true;
}

/** What limit-crossing removed. */
export interface Reduction {
  /** How many of the input's arcs stand. */
  kept: number;
  /** How many went. */
  fat: number;
  /** The arcs that stand alone at their tail or head. */
  backbone: Arc[];
  /** The time limit or a stop cut it short, so more arcs stand than need. */
  stopped?: true;
}

/** An arc, and how many optimal tours use it, as a decimal string. */
export type Frequency = [from: number, to: number, tours: string];

/** The optimal tours. */
export interface Enumeration {
  /** Present only when proved. */
  optimum?: number;
  /** One optimal tour, where the optimum is proved and the record shows no other. */
  tour?: number[];
  /** How many are proved to exist, as a decimal string. */
  count: string;
  /** Whether those are all. */
  complete: boolean;
  /** With the option `frequencies`, for each arc of an optimal tour. Only with a complete count. */
  frequencies?: Frequency[];
  /** Present when `tours` is a sample, in which a tour may come more than once. */
  seed?: number;
  /** The first `list` of them, or the `sample`. */
  tours: number[][];
  /** With the option `best`, the cost of each of `tours`. All here is then of the cheapest tours. */
  costs?: number[];
}

/** An arc with a cost above the optimum, which is null if there is no such tour. */
export type ArcValue = [from: number, to: number, value: number | null];

/** An arc with bounds on that cost. `upper` is null if no such tour has been found. */
export type ArcBounds = [from: number, to: number, lower: number, upper: number | null];

/** What it costs to use each arc, and to lose each backbone arc. */
export interface Regret {
  /** Present only when proved. The lists are empty without it. */
  optimum?: number;
  /** One optimal tour, present with `optimum`. */
  tour?: number[];
  /** Whether `without` is of edges, each as `[low, high]`, since the costs are symmetric. */
  edges?: true;
  /** If present, whatever is known to cost more than this is left out of the lists. */
  upTo?: number;
  /** Whether the optimum is proved and nothing is undecided. */
  complete: boolean;
  /** The cost of the best tour through each arc, less the optimum. */
  arcs: ArcValue[];
  /** The cost of the best tour without each backbone arc, less the optimum. */
  without: ArcValue[];
  /** The arcs that a limit kept out of `arcs`. */
  undecided: ArcBounds[];
  /** Those that it kept out of `without`. One whose lower bound is 0 may not be backbone. */
  undecidedWithout: ArcBounds[];
}

/** A verdict on every arc, or on every edge as `[low, high]`. */
export interface Classes {
  /** In every optimal tour. */
  backbone: Arc[];
  /** In some optimal tours. */
  optional: Arc[];
  /** How many are in none. */
  fat: number;
  /** How many a limit left open. */
  undecided: number;
}

/** The optimum, and the class of every arc. */
export interface Classification extends Classes {
  /** Present only when proved. */
  optimum?: number;
  /** One optimal tour, present with `optimum`. */
  tour?: number[];
  /** Optimal tours. Their union is backbone plus optional, and their intersection the backbone. */
  witnesses?: number[][];
  /** For a symmetric instance. */
  edges?: Classes;
}

/** Shares and gaps run from 0 to 1. The last four fields come from `classify`. */
export interface Structure {
  /** The least cost of an arc. */
  minCost?: number;
  /** The greatest. */
  maxCost?: number;
  /** Whether every arc has a reverse of the same cost, and the tour is closed. Exact. */
  symmetric: boolean;
  /** The share of arcs whose reverse costs the same. */
  symmetry?: number;
  /** The share of triples that obey the triangle inequality. */
  triangle?: number;
  /** Whether `symmetry` or `triangle` comes from a sample. */
  sampled: boolean;
  /** `(optimum - lower) / |optimum|`. */
  lowerGap?: number;
  /** `(upper - optimum) / |optimum|`. */
  upperGap?: number;
  /** The size of the backbone. */
  backbone?: number;
  /** The size of the fat. */
  fat?: number;
}

/** The open part of a search. Only the solver reads what it holds. */
export interface OpenSearch {
  /** The version of `data`'s format. */
  version: number;
  /** A hash of `data` and of the record's graph. */
  check: string;
  /** Text, in pieces. */
  data: string[];
}

/**
 * One instance and all that is proved of it. It is the JSON record, except that `graph` is held in
 * typed arrays. Costs outside `graph` and `certificate` are in the input's units.
 */
export interface InstanceRecord {
  /** The version of the record's format. */
  format: 1;
  /** The instance's own name, or else one made from its source. */
  name: string;
  /** Where it was read from. */
  source: string;
  /** Cities; 0 where the input could not be read. */
  n: number;
  /** `partial` if a limit or a stop cut the work short; all that it says is still true. */
  status: "ok" | "partial" | "infeasible" | "error";
  /** Why there is no tour, when `infeasible`. */
  reason?: string;
  /** The cities' names, if the input has any. */
  labels?: string[];
  /** Where the cities lie, if the input says. */
  coordinates?: Coordinates;
  /** With the option `revisit`, if some leg passes through another city. */
  network?: Network;
  /** What was assumed or left out. */
  warnings?: string[];
  /** What failed, when `error`. Earlier results are kept. */
  error?: { stage: string; message: string };
  /** Absent only where the input could not be read. */
  input?: Input;
  /** What later stages keep to. */
  settings?: Settings;
  /** The arcs not known to be fat. Absent only where the input could not be read. */
  graph?: Graph;
  /** Once a stage has dropped arcs: `graph` still has every tour that costs at most this. */
  graphLimit?: number;
  /** Of `graph` before it was reduced. It tells whether the source has changed since. */
  checksum?: string;
  /** From `lowerBound`. */
  lower?: Lower;
  /** From `upperBound`. Absent if time ran out before a tour was found. */
  upper?: Upper;
  /** From `limitCross`. */
  reduction?: Reduction;
  /** The proof of the result, with the option `certify`. */
  certificate?: Certificate;
  /** From `classify`. */
  classification?: Classification;
  /** From `enumerate`. */
  enumeration?: Enumeration;
  /** From `regret`. */
  regret?: Regret;
  /** Measures of the instance, from `limitCross` and `classify`. */
  structure?: Structure;
  /** In a `partial` record, what a later stage goes on from. */
  search?: OpenSearch;
  /** The busy time and the counters of each stage. */
  metrics: Partial<Record<StageName, { ms: number } & Counters>>;
}

/** A record whose input was read. */
export type Instance = InstanceRecord & { input: Input; graph: Graph };
