import type { Arc, Graph } from "../model/graph.ts";
import type { ParseOptions } from "../model/record.ts";

/** Which of a table's first row and first column hold labels. */
export const LABEL_PLACES = ["none", "header", "column", "both"] as const;

/** How to read an instance file, with the choices that settle a table that has two readings. */
export interface ReadOptions extends ParseOptions {
  /** Where a table has its labels. By default this is told from the table. */
  labels?: typeof LABEL_PLACES[number];
  /** A table's decimal mark. By default this is told from its numbers. */
  decimalMark?: "point" | "comma";
}

/** What a reader found, before costs are scaled and the question is put. */
export interface RawInstance {
  name?: string;
  labels?: string[];
  /** Costs are in the input's units, and the diagonal of a matrix may hold anything. */
  graph: Graph;
  /** The costs in `graph` were multiplied by 10 to this power before they were written. */
  scale?: number;
  /** The source's own number for "no arc". */
  noArc?: string;
  /** For a list of arcs, how many entries said "no arc". */
  missing?: number;
  /** Arcs that every tour must use. */
  fixed?: Arc[];
  /** Whether `fixed` holds undirected edges, provided that the costs are symmetric. */
  undirected?: boolean;
  /** Whether the source is known to hold several instances. */
  stacked?: boolean;
  warnings?: string[];
}
