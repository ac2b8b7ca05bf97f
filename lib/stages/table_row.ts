import { bestTour } from "../formats/export/best_tour.ts";
import { isPath } from "../model/input.ts";
import {
  type Enumeration,
  type Instance,
  type InstanceRecord,
  provedOptimum,
} from "../model/record.ts";
import { type RegretSummary, summariseRegret } from "./regret_summary.ts";

/** What a person is shown of a record. Cities are given by their labels. */
export interface TableRow extends Pick<InstanceRecord, "name" | "n" | "status"> {
  arcs?: number;
  lower?: number;
  upper?: number;
  /** The best lower bound that any stage proved. */
  bound?: number;
  optimum?: number;
  /** Whether `upper` is the user's word, with no tour to back it. */
  assumed: boolean;
  /** Whether the counts of the classes, and `backboneList`, are of undirected edges. */
  edges: boolean;
  kept?: number;
  backbone?: number;
  optional?: number;
  fat?: number;
  undecided?: number;
  /** Tours found, and whether those are all. */
  count?: string;
  complete?: boolean;
  /** The first costs of the cheapest tours, if those were asked for. */
  costs?: number[];
  regrets?: RegretSummary;
  ms: number;
  /** The error, or why there is no tour. */
  message?: string;
  /** The first cities of the best tour, which is closed unless it is a `path`. */
  tour?: string[];
  tourCost?: number;
  path: boolean;
  /** The first of the backbone. */
  backboneList: string[][];
  /** The first arcs that only some optimal tours use, with their share of those, and how many. */
  shares?: { first: { arc: string[]; share: number }[]; arcs: number };
  /** The first cities of the first tours of a sample, and how many tours it has. */
  sample?: { first: string[][]; tours: number };
}

const LISTED = 200;
const LISTED_TOURS = 10;

/** The figures of a record, and the start of its lists. */
export function tableRow(record: InstanceRecord): TableRow {
  const { name, n, status, input, lower, upper, reduction, classification, enumeration } = record;
  const classes = classification?.edges ?? classification, known = classes ?? reduction;
  const optimum = provedOptimum(record);
  const labelled = (cities: number[]) =>
    cities.slice(0, LISTED).map((city) => record.labels?.[city] ?? String(city));
  const best = record.graph && bestTour(record as Instance);
  return {
    name,
    n,
    status,
    arcs: input?.arcs,
    lower: lower?.value,
    upper: upper?.value,
    bound: lower && Math.max(lower.value, upper?.bound ?? -Infinity),
    optimum,
    assumed: upper?.method === "assumed",
    edges: classification?.edges !== undefined,
    kept: reduction?.kept,
    backbone: known?.backbone.length,
    optional: classes?.optional.length,
    fat: known?.fat,
    undecided: classes?.undecided,
    count: enumeration?.count,
    complete: enumeration?.complete,
    costs: enumeration?.costs?.slice(0, LISTED),
    regrets: record.regret && summariseRegret(record.regret, record.labels),
    ms: Object.values(record.metrics).reduce((sum, { ms }) => sum + ms, 0),
    message: record.error?.message ?? record.reason,
    tour: best && labelled(best.tour),
    tourCost: best?.value,
    path: input !== undefined && isPath(input),
    backboneList: known?.backbone.slice(0, LISTED).map(labelled) ?? [],
    ...enumeration && spreadOf(enumeration, labelled),
  };
}

function spreadOf(
  { count, frequencies, seed, tours }: Enumeration,
  labelled: (cities: number[]) => string[],
): Pick<TableRow, "shares" | "sample"> {
  const optional = frequencies?.filter(([, , uses]) => uses !== count && count !== "0");
  const first = optional?.slice(0, LISTED).map(([from, to, uses]) => (
    { arc: labelled([from, to]), share: Number(BigInt(uses) * 10n ** 30n / BigInt(count)) / 1e30 }
  ));
  return {
    shares: first && { first, arcs: optional!.length },
    sample: seed === undefined
      ? undefined
      : { first: tours.slice(0, LISTED_TOURS).map(labelled), tours: tours.length },
  };
}
