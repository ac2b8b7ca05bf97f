import { cityName } from "../formats/export/legs.ts";
import { plainText } from "../formats/shared/number_text.ts";
import { provedBounds } from "../model/best_known.ts";
import { arcCost } from "../model/graph.ts";
import { isClosingArc, shownCost } from "../model/input.ts";
import type { ArcValue, Instance, InstanceRecord, Regret } from "../model/record.ts";
import type { StageOptions } from "../runtime/options.ts";
import { type Answer, answerOf } from "./answer.ts";
import { partialAdvice } from "./partial_advice.ts";

/** What a person is shown of a record. */
export interface TableRow extends Pick<InstanceRecord, "name" | "n" | "status"> {
  arcs?: number;
  /** The best bounds that any stage proved. Both are the optimum once that is known. */
  lower?: number;
  upper?: number;
  optimum?: number;
  /** Whether the classes are of undirected edges. */
  edges: boolean;
  kept?: number;
  backbone?: number;
  optional?: number;
  fat?: number;
  /** Tours found, and whether those are all. */
  count?: string;
  complete?: boolean;
  regrets?: RegretSummary;
  ms: number;
  /** The line under the row: why there is no tour, what is assumed, and what is missing. */
  note: string;
  answer?: Answer;
  /** How the source was read. */
  reading?: string;
  /** The costs among the first cities, under their names and each row after its own. */
  corner?: string[][];
}

/**
 * The figures of a record that was solved with `options`, and the start of its lists.
 *
 * @param isKept Whether it was only read, so that the user has it in a file.
 */
export function tableRow(
  record: InstanceRecord,
  options: StageOptions = {},
  isKept = false,
): TableRow {
  const { name, n, status, input, upper, reduction, classification, enumeration } = record;
  const classes = classification?.edges ?? classification;
  const known = classes ?? reduction;
  const { bound, optimum } = provedBounds(record);
  const notes = [
    status === "infeasible" && record.reason,
    upper?.method === "assumed" && `assumes a tour of at most ${plainText(upper.value)}`,
    status === "partial" && partialAdvice(record, options, isKept),
  ];
  return {
    name,
    n,
    status,
    arcs: input?.arcs,
    lower: optimum ?? bound,
    upper: optimum ?? upper?.value,
    optimum,
    edges: classification?.edges !== undefined,
    kept: reduction?.kept,
    backbone: known?.backbone.length,
    optional: classes?.optional.length,
    fat: known?.fat,
    count: enumeration?.count,
    complete: enumeration?.complete,
    regrets: record.regret && summariseRegret(record.regret, record.labels),
    ms: Object.values(record.metrics).reduce((sum, { ms }) => sum + ms, 0),
    note: notes.filter(Boolean).join("; "),
    answer: record.graph && answerOf(record as Instance, options.list !== undefined),
    reading: input?.reading,
    corner: record.graph && !record.lower && !upper ? cornerOf(record as Instance) : undefined,
  };
}

const CORNER_CITIES = 5;

function cornerOf({ n, labels, graph, input }: Instance): string[][] {
  const cities = [...Array(Math.min(n, CORNER_CITIES)).keys()];
  const names = cities.map((city) => cityName({ labels }, city));
  const cell = (tail: number, head: number): string => {
    const cost = isClosingArc(input, tail, head) ? Infinity : arcCost(graph, tail, head);
    return cost === Infinity ? "-" : plainText(shownCost(input, tail, head, cost));
  };
  return [
    ["", ...names],
    ...cities.map((tail) => [names[tail], ...cities.map((head) => cell(tail, head))]),
  ];
}

/** What a person is shown of a record's regrets. */
interface RegretSummary {
  settled: number;
  /** Of the settled arcs that some tour has. */
  median?: number;
  largest?: number;
  /** The fat arcs that cost least to use, and the backbone arcs that cost most to lose. */
  cheapest: string[];
  dearest: string[];
  /** Whether those lists leave any out. */
  cut: boolean;
}

const LISTED = 10;

function summariseRegret(regret: Regret, labels?: string[]): RegretSummary {
  const { arcs, without, edges } = regret;
  const size = ([, , value]: ArcValue) => value ?? Number.MAX_VALUE;
  const rising = arcs.filter(([, , value]) => value !== null).sort((a, b) => size(a) - size(b));
  const shown = (list: ArcValue[]) =>
    list.slice(0, LISTED).map(([tail, head, value]) =>
      [tail, head].map((city) => labels?.[city] ?? city).join(edges ? " – " : " → ") +
      (value === null ? " (no tour)" : ` (+${plainText(value)})`)
    );
  const fat = rising.filter(([tail, head, value]) => value && !(edges && tail > head));
  return {
    settled: arcs.length,
    median: rising[rising.length >> 1]?.[2] ?? undefined,
    largest: rising.at(-1)?.[2] ?? undefined,
    cheapest: shown(fat),
    dearest: shown(without.toSorted((a, b) => size(b) - size(a))),
    cut: Math.max(fat.length, without.length) > LISTED,
  };
}
