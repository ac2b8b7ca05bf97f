import { type InstanceRecord, provedOptimum, type StageName, STAGES } from "../model/record.ts";
import { shortText } from "./short_text.ts";

type ByStage = Partial<Record<StageName, number>>;

/** What the page shows of one record, apart from its matrix. Shares run from 0 to 1. */
export interface ReportRow {
  name: string;
  source: string;
  n: number;
  status: InstanceRecord["status"];
  /** The error, the reason why there is no tour, and the warnings. */
  notes: string[];
  lower?: number;
  upper?: number;
  optimum?: number;
  /** `(upper - lower) / |upper|`. */
  gap?: number;
  /** The share of the input's arcs that `reduce` removed. */
  removed?: number;
  /** Whether the next three fields, and the matrix, are about undirected edges. */
  edges: boolean;
  backbone?: number;
  optional?: number;
  undecided?: number;
  /** Optimal tours found, as a decimal string, and whether there may be more. */
  tours?: string;
  moreTours?: boolean;
  /** Arcs not known to be fat after each stage that removes any. */
  left: ByStage;
  ms: ByStage;
}

const MAX_NOTES = 5;

/** The record's row. Its size does not depend on the instance's. */
export function reportRow(record: InstanceRecord): ReportRow {
  const { input, lower, upper, reduction, classification, error } = record;
  // The best tours are no count of the optimal ones.
  const enumeration = record.enumeration?.costs ? undefined : record.enumeration;
  const classes = classification?.edges ?? classification;
  const notes = [error && `${error.stage}: ${error.message}`, record.reason, record.warnings];
  return {
    name: shortText(record.name, 200),
    source: shortText(record.source, 400),
    n: record.n,
    status: record.status,
    notes: notes.flatMap((note) => note ?? []).slice(0, MAX_NOTES).map((n) => shortText(n, 400)),
    lower: lower?.value,
    upper: upper?.value,
    optimum: provedOptimum(record),
    gap: lower && upper && gap(lower.value, upper.value),
    removed: input?.arcs && reduction ? reduction.fat / input.arcs : undefined,
    edges: !!classification?.edges,
    backbone: (classes ?? reduction)?.backbone.length,
    optional: classes?.optional.length,
    undecided: classes?.undecided ?? (reduction && reduction.kept - reduction.backbone.length),
    tours: enumeration?.count,
    moreTours: enumeration && !enumeration.complete,
    left: {
      parse: input?.arcs,
      reduce: reduction?.kept,
      classify: input && classification && input.arcs - classification.fat,
    },
    ms: Object.fromEntries(STAGES.map((stage) => [stage, record.metrics[stage]?.ms])),
  };
}

function gap(lower: number, upper: number): number | undefined {
  if (lower >= upper) return 0;
  return upper === 0 ? undefined : (upper - lower) / Math.abs(upper);
}
