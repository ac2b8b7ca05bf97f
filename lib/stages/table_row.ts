import { provedBounds } from "../model/best_known.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import { type Missing, whatIsMissing } from "../model/what_is_missing.ts";
import type { SolvingOptions } from "../runtime/options.ts";
import { type Answer, answerOf } from "./answer.ts";
import { type RegretSummary, summariseRegret } from "./regret_summary.ts";

/** What a person is shown of a record. */
export interface TableRow extends Pick<InstanceRecord, "name" | "n" | "status"> {
  arcs?: number;
  /** The best bounds that any stage proved. Both are the optimum once that is known. */
  lower?: number;
  upper?: number;
  optimum?: number;
  /** The cost that the user says some tour has, where no tour backs it. */
  assumed?: number;
  /** Whether the classes are of undirected edges. */
  edges: boolean;
  kept?: number;
  backbone?: number;
  optional?: number;
  fat?: number;
  undecided?: number;
  /** Tours found, and whether those are all. */
  count?: string;
  complete?: boolean;
  /** What a `partial` record lacks. */
  missing: Missing[];
  /** What was asked of the enumeration. */
  asked: Pick<SolvingOptions, "maxTours" | "frequencies" | "sample">;
  regrets?: RegretSummary;
  ms: number;
  /** The error, or why there is no tour. */
  message?: string;
  answer?: Answer;
}

/** The figures of a record that was solved with `options`, and the start of its lists. */
export function tableRow(record: InstanceRecord, options: SolvingOptions = {}): TableRow {
  const { name, n, status, input, upper, reduction, classification, enumeration } = record;
  const { maxTours, frequencies, sample, list } = options;
  const classes = classification?.edges ?? classification;
  const known = classes ?? reduction;
  const { bound, optimum } = provedBounds(record);
  return {
    name,
    n,
    status,
    arcs: input?.arcs,
    lower: optimum ?? bound,
    upper: optimum ?? upper?.value,
    optimum,
    assumed: upper?.method === "assumed" ? upper.value : undefined,
    edges: classification?.edges !== undefined,
    kept: reduction?.kept,
    backbone: known?.backbone.length,
    optional: classes?.optional.length,
    fat: known?.fat,
    undecided: classes?.undecided,
    count: enumeration?.count,
    complete: enumeration?.complete,
    missing: whatIsMissing(record),
    asked: { maxTours, frequencies, sample },
    regrets: record.regret && summariseRegret(record.regret, record.labels),
    ms: Object.values(record.metrics).reduce((sum, { ms }) => sum + ms, 0),
    message: record.error?.message ?? record.reason,
    answer: record.graph && answerOf(record as Instance, list !== undefined),
  };
}
