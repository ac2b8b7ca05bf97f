/** One CSV row an instance. A cell is empty where the record does not have the value. */
import { provedOptimum } from "../../model/best_known.ts";
import { type InstanceRecord, STAGES } from "../../model/record.ts";
import { type CsvCell, csvText, textCell } from "../shared/csv.ts";

const COLUMNS: Record<string, (record: InstanceRecord) => CsvCell> = {
  name: (r) => r.name,
  source: (r) => r.source,
  n: (r) => r.n,
  status: (r) => r.status,
  arcs: (r) => r.input?.arcs,
  lower: (r) => r.lower?.value,
  lower_method: (r) => r.lower?.method,
  upper: (r) => r.upper?.value,
  upper_method: (r) => r.upper?.method,
  optimum: provedOptimum,
  kept: (r) => r.reduction?.kept,
  backbone: (r) => (r.classification ?? r.reduction)?.backbone.length,
  optional: (r) => r.classification?.optional.length,
  fat: (r) => (r.classification ?? r.reduction)?.fat,
  undecided: ({ classification, reduction }) =>
    classification?.undecided ?? (reduction && reduction.kept - reduction.backbone.length),
  count: (r) => r.enumeration?.count,
  complete: (r) => r.enumeration?.complete,
  min_cost: (r) => r.structure?.minCost,
  max_cost: (r) => r.structure?.maxCost,
  symmetric: (r) => r.structure?.symmetric,
  symmetry: (r) => r.structure?.symmetry,
  triangle: (r) => r.structure?.triangle,
  sampled: (r) => r.structure?.sampled,
  lower_gap: (r) => r.structure?.lowerGap,
  upper_gap: (r) => r.structure?.upperGap,
  backbone_share: (r) => shareOfArcs(r, r.structure?.backbone),
  fat_share: (r) => shareOfArcs(r, r.structure?.fat),
  ms: (r) => +STAGES.reduce((sum, stage) => sum + (r.metrics[stage]?.ms ?? 0), 0).toFixed(3),
  warnings: (r) => r.warnings?.join(" | "),
  message: (r) => r.error?.message ?? r.reason,
};

function shareOfArcs({ input }: InstanceRecord, count?: number): CsvCell {
  return count !== undefined && input?.arcs ? count / input.arcs : undefined;
}

/** The header line, newline included. */
export function summaryHeader(): string {
  return csvText([Object.keys(COLUMNS)]);
}

/** The record's line, newline included. */
export function summaryRow(record: InstanceRecord): string {
  const cells = Object.values(COLUMNS).map((column) => column(record));
  return csvText([cells.map((cell) => typeof cell === "string" ? textCell(cell) : cell)]);
}
