/** The record: what is known of one instance. `docs/records.md` describes each field. */
import type { Certificate } from "./certificate.ts";
import type { Arc, Graph } from "./graph.ts";

/** The record format that this release writes. */
export const FORMAT = 1;

/** The stages, named as their commands, in the order they run. */
export const STAGES = ["parse", "lower", "upper", "reduce", "classify", "enumerate"] as const;
export type StageName = typeof STAGES[number];

/** Counts of work done, by name. */
export type Counters = Record<string, number>;

/** How to read an instance file. */
export interface ParseOptions {
  /** The JSON field or table column that holds the costs. */
  field?: string;
  /** A value that means "no arc". */
  noArc?: string | number;
  /** Round costs to this many decimals. */
  decimals?: number;
  /** Ask for an open path from this city: an index or a label. */
  start?: string | number;
  /** Ask for an open path to this city: an index or a label. */
  end?: string | number;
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
  /** Undirected edges that every tour must use. */
  required?: RequiredEdges;
  /** The instance's place in a source that holds several, from 0. */
  index?: number;
  /** The options it was read with, so that it can be read again. */
  options?: ParseOptions;
}

/** Both arcs of each edge are `bonus` cheaper in the graph than in the input. */
export interface RequiredEdges {
  edges: Arc[];
  bonus: number;
  /** In the graph's costs, a tour uses all the edges exactly when it costs at most this. */
  ceiling: number;
}

export type LowerMethod = "assignment" | "subtour";
export type UpperMethod = "zhang" | "improve" | "exact";
export type Reducer = "limit-crossing" | "reduced-cost";

/** Choices made in one stage that later stages keep to, unless they are told otherwise. */
export interface Settings {
  lower?: LowerMethod;
  upper?: UpperMethod | "given";
  within?: number;
}

export interface Lower {
  value: number;
  method: LowerMethod;
  /** The time limit struck: the bound holds, but is weaker than the method's. */
  stopped?: true;
}

export interface Upper {
  value: number;
  /** `given` is the user's tour; `assumed` is the user's value, with no tour to back it. */
  method: UpperMethod | "search" | "given" | "assumed";
  tour?: number[];
  /** The best lower bound that an exact search proved. It equals `value` for an optimal tour. */
  bound?: number;
  /** `(value - bound) / |value|`. */
  gap?: number;
  /** Present when `value` is proved to be the optimum. */
  optimum?: number;
  stopped?: true;
}

export interface Reduction {
  kept: number;
  fat: number;
  backbone: Arc[];
  stopped?: true;
}

export interface Enumeration {
  optimum?: number;
  /** Tours found, as a decimal string. */
  count: string;
  complete: boolean;
  tours: number[][];
}

/** A verdict on every arc, or on every edge as `[low, high]`. */
export interface Classes {
  backbone: Arc[];
  optional: Arc[];
  fat: number;
  undecided: number;
}

export interface Classification extends Classes {
  optimum?: number;
  /** One optimal tour, present with `optimum`. */
  tour?: number[];
  witnesses?: number[][];
  /** For a symmetric instance. */
  edges?: Classes;
}

/** Shares and gaps run from 0 to 1. The last four fields come from `classify`. */
export interface Structure {
  minCost?: number;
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
  backbone?: number;
  fat?: number;
}

/**
 * One instance and all that is proved of it. It is the JSON record, except that `graph` is held in
 * typed arrays. Costs outside `graph` and `certificate` are in the input's units.
 */
export interface InstanceRecord {
  format: typeof FORMAT;
  name: string;
  source: string;
  /** Cities; 0 where the input could not be read. */
  n: number;
  status: "ok" | "partial" | "infeasible" | "error";
  /** Why there is no tour, when `infeasible`. */
  reason?: string;
  labels?: string[];
  warnings?: string[];
  error?: { stage: string; message: string };
  input?: Input;
  settings?: Settings;
  /** The arcs not known to be fat. Absent only where the input could not be read. */
  graph?: Graph;
  lower?: Lower;
  upper?: Upper;
  reduction?: Reduction;
  certificate?: Certificate;
  classification?: Classification;
  enumeration?: Enumeration;
  structure?: Structure;
  metrics: Partial<Record<StageName, { ms: number } & Counters>>;
}

/** A record whose input was read. */
export type Instance = InstanceRecord & { input: Input; graph: Graph };

/** The optimum, if any stage has proved it. */
export function provedOptimum(
  { upper, classification, enumeration }: InstanceRecord,
): number | undefined {
  return enumeration?.optimum ?? classification?.optimum ?? upper?.optimum;
}
