import { noWayBack } from "../formats/export/legs.ts";
import { shortCount } from "../formats/shared/number_text.ts";
import { provedBounds } from "../model/best_known.ts";
import type { Arc } from "../model/graph.ts";
import { isPath } from "../model/input.ts";
import { type Instance, type InstanceRecord, type StageName, STAGES } from "../model/record.ts";
import { whatIsMissing } from "../model/what_is_missing.ts";
import { gapOf } from "../runtime/progress.ts";
import { partialAdvice } from "../stages/partial_advice.ts";
import type { ArcVerdicts } from "./arc_verdicts.ts";
import { shortText } from "./short_text.ts";

type ByStage = Partial<Record<StageName, number>>;

/** What the page shows of one record, apart from its cities. Shares run from 0 to 1. */
export interface ReportRow {
  name: string;
  source: string;
  n: number;
  status: InstanceRecord["status"];
  /** The error, the reason why there is no tour, the constraints and the warnings. */
  notes: string[];
  /** What a `partial` record lacks, in brief and with the remedy. */
  missing?: string;
  advice?: string;
  path?: boolean;
  /** Of the costs. */
  unit?: string;
  within?: number;
  /** The best bounds, and their `gap`, only while the optimum is not proved. */
  lower?: number;
  upper?: number;
  optimum?: number;
  /** `(upper - lower) / |upper|`. */
  gap?: number;
  /** The same of the bounds that `reduce` worked with. */
  spread?: number;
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
  /** `tours`, or 4.3e8 if it is long. */
  shortTours?: string;
  /** Arcs not known to be fat after each stage that removes any. */
  left: ByStage;
  ms: ByStage;
}

const MAX_NOTES = 7;
const MAX_CONSTRAINTS = 5;

/** The record's row. Its size does not depend on the instance's. */
export function reportRow(record: InstanceRecord, classes?: ArcVerdicts): ReportRow {
  const { input, lower, upper, reduction, classification, error } = record;
  const { bound, optimum } = provedBounds(record);
  const judged = classes?.undecided === undefined ? undefined : classes;
  const assumed = upper?.method === "assumed";
  const count = optimalTours(record);
  const oneWay = input && record.status !== "infeasible" && noWayBack(record as Instance);
  const notes = [
    error && `${error.stage}: ${error.message}`,
    record.reason,
    input?.forced && `Forced: ${namedArcs(record, input.forced)}`,
    input?.forbidden && `Forbidden: ${namedArcs(record, input.forbidden)}`,
    oneWay && `The path has ${oneWay}`,
    record.warnings,
  ];
  return {
    name: shortText(record.name, 200),
    source: shortText(record.source, 400),
    n: record.n,
    status: record.status,
    notes: notes.flatMap((note) => note || []).slice(0, MAX_NOTES).map((n) => shortText(n, 400)),
    ...record.status === "partial" && missingText(record),
    path: input && isPath(input) || undefined,
    unit: input?.unit && shortText(input.unit, 30),
    within: record.settings?.within || undefined,
    optimum,
    ...optimum === undefined && {
      lower: bound,
      upper: assumed ? undefined : upper?.value,
      gap: assumed ? undefined : gapOf(bound, upper?.value),
    },
    spread: gapOf(lower?.value, upper?.value),
    removed: input?.arcs && reduction ? reduction.fat / input.arcs : undefined,
    edges: !!classification?.edges,
    backbone: judged?.backbone.length,
    optional: classification || judged?.undecided === 0 ? judged?.optional.length : undefined,
    undecided: judged?.undecided,
    ...count,
    shortTours: count.tours && shortCount(count.tours, !count.moreTours),
    left: {
      parse: input?.arcs,
      reduce: reduction?.kept,
      classify: input && classification && input.arcs - classification.fat,
    },
    ms: Object.fromEntries(STAGES.map((stage) => [stage, record.metrics[stage]?.ms])),
  };
}

/** Of the `--best` tours only some are optimal, and they are all if a dearer one follows. */
function optimalTours(
  { enumeration, settings }: InstanceRecord,
): Pick<ReportRow, "tours" | "moreTours"> {
  if (!enumeration) return {};
  const { count, complete, costs, optimum } = enumeration;
  if (!costs) return { tours: count, moreTours: !complete };
  if (optimum === undefined || settings?.within) return {};
  const optimal = costs.filter((cost) => cost === optimum).length;
  return { tours: `${optimal}`, moreTours: optimal === costs.length };
}

function namedArcs({ labels }: InstanceRecord, arcs: Arc[]): string {
  const name = (city: number): string => shortText(labels?.[city] ?? `${city}`, 30);
  const named = arcs.slice(0, MAX_CONSTRAINTS).map((arc) => arc.map(name).join(" → "));
  const more = arcs.length - named.length;
  return named.join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** What a `partial` record lacks: a word or two for the table, and a sentence with the remedy. */
function missingText(record: InstanceRecord): Pick<ReportRow, "missing" | "advice"> {
  const [first = "time"] = whatIsMissing(record);
  const advice = partialAdvice(record).replace(/^./, (letter) => letter.toUpperCase());
  return { missing: first === "tour" ? "a tour" : first, advice: `${advice}.` };
}
