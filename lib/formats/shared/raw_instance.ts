import type { Arc, Graph } from "../../model/graph.ts";
import type { Naming } from "../../model/option_name.ts";
import type { Coordinates, ParseOptions } from "../../model/record.ts";
import type { CellRange } from "./cell_range.ts";

/** Which of a table's first row and first column hold labels. */
export const LABEL_PLACES = ["none", "header", "column", "both"] as const;

/** How to read an instance file, with the choices that settle a table that has two readings. */
export interface InputOptions extends ParseOptions {
  /** Where a table has its labels. By default this is told from the table. */
  labels?: "none" | "header" | "column" | "both";
  /** A table's decimal mark. By default this is told from its numbers. */
  decimalMark?: "point" | "comma";
  /** Give each arc that has no reverse one of the same cost. */
  twoWay?: boolean;
  /** The code page of a text that is not Unicode, such as `windows-1250` or `shift_jis`. */
  encoding?: string;
}

/** What a reader is handed. */
export interface ReadOptions extends InputOptions, Naming {}

/** A fault that spoils one instance of several. `name` and `source` are those of a record. */
export interface Failure {
  failure: unknown;
  name?: string;
  source?: string;
}

/** What a file's numbers are. */
export type Shape = NonNullable<ParseOptions["as"]>;

/** A part of a file that is neither a cost nor a label. `review.ts` tells the user of it. */
export interface LeftOut {
  kind:
    | "row"
    | "edge"
    | "below"
    | "comment"
    | "totals row"
    | "totals column"
    | "remarks"
    | "feature";
  line?: number;
  /** How it starts. */
  text: string;
  /** Its cells that hold numbers. Without this, it is told of in any case. */
  numbers?: number;
  /** All its cells, if it lies where a city's row would. */
  cells?: number;
}

/** What a reader found, before costs are scaled and the question is put. */
export interface RawInstance {
  /** Of a record whose cities were chosen before: their indices in its source. */
  cities?: number[];
  name?: string;
  labels?: string[];
  coordinates?: Coordinates;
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
  /** Whether the source says that an arc holds one way only. */
  directed?: boolean;
  /** Whether the source is known to hold several instances. */
  stacked?: boolean;
  warnings?: string[];
  /** By default, a dense graph was a matrix and a sparse one a list of arcs. */
  shape?: Shape;
  /** Where a table has the costs, with columns counted from the first of `--range`. */
  cells?: CellRange;
  /** The lines of the first rows there. */
  lines?: number[];
  /** The field, variable or line that has them. */
  where?: string;
  /** What else the sentence on the reading says. */
  detail?: string;
  /** That sentence, once the instance is reviewed. */
  reading?: string;
  unit?: string;
  leftOut?: LeftOut[];
  /** What the labels call the rows and the columns, such as "from" and "to". */
  sides?: [rows?: string, columns?: string];
  /** Whether the matrix was one list, which does not show its shape. */
  flat?: boolean;
  /** If the reader rounded the costs, how to keep more of their digits. */
  rounded?: string;
}
