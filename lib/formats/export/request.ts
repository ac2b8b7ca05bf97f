import type { Graph } from "../../model/graph.ts";

/** The values of `--with`. */
export const EXTRAS = ["regret", "frequency"] as const;
export type Extra = typeof EXTRAS[number];

/** What is asked of an export, beside its format. */
export interface ExportRequest {
  /** Add the cities' labels to a list of arcs. */
  names?: boolean;
  with?: readonly Extra[];
  /** So many of the cheapest tours. */
  best?: number;
  /** The instance's graph before any arc was dropped, for the costs that the record has lost. */
  whole?: Graph;
}
