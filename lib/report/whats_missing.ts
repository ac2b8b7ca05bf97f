import type { InstanceRecord } from "../model/record.ts";

/** What a `partial` record lacks: a word or two for the table, and sentences with the remedy. */
export interface Missing {
  brief: string;
  advice: string;
}

/** `optimum` is the proved optimum, if there is one. */
export function whatsMissing(record: InstanceRecord, optimum?: number): Missing {
  const { upper, reduction, classification, enumeration, regret } = record;
  const parts: [lacks: unknown, brief: string, sentence: string][] = [
    [optimum === undefined && !upper?.tour, "a tour", "No tour is found yet."],
    [optimum === undefined && upper?.tour, "proof", "The optimum is not proved."],
    [reduction?.stopped && !classification, "reduction", "The reduction stopped early."],
    [classification?.undecided, "classes", "Some arcs are undecided."],
    [enumeration?.complete === false && enumeration.costs, "best tours", "The list is cut short."],
    [enumeration?.complete === false && !enumeration.costs, "count", "The count of tours is open."],
    [regret?.complete === false, "regrets", "Some regrets are undecided."],
  ];
  const lacking = parts.filter(([lacks]) => lacks);
  const brief = lacking[0]?.[1] ?? "time";
  const remedy = brief === "count"
    ? "A larger --time-limit, and no --max-tours, may finish it."
    : "A larger --time-limit may finish it.";
  const state = lacking.length === 1 && brief === "count" && classification
    ? "Every arc is decided; only the count of tours is open."
    : lacking.map(([, , sentence]) => sentence).join(" ") || "A stage stopped early.";
  return { brief, advice: `${state} ${remedy}` };
}
