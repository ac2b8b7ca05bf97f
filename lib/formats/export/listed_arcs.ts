import { arcCost } from "../../model/graph.ts";
import { isClosingArc, shownCost } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { eachArc } from "../shared/each_arc.ts";
import { arcClasses } from "./arc_classes.ts";
import type { ExportRequest } from "./request.ts";

/** An arc with what a record knows of it. */
export interface ListedArc {
  /** The city that it leaves. */
  from: number;
  /** The city that it enters. */
  to: number;
  /** In the input's units. Absent for a fat arc that the record has dropped. */
  cost?: number;
  /** In every optimal tour, in some, in none, or not yet known. */
  class: "backbone" | "optional" | "fat" | "undecided";
  /** Infinity if no tour has the arc. Absent if it is undecided, or above `upTo`. */
  regret?: number;
  /** How many optimal tours use it, as a decimal string. Absent unless all were counted. */
  frequency?: string;
}

/** The arcs that are not known to be fat, and with `regret` all that it lists, by tail and head. */
export function* listedArcs(
  record: Instance,
  { with: extras = [], whole = record.graph }: ExportRequest,
): Generator<ListedArc> {
  const { n, graph, input, enumeration } = record;
  const classOf = arcClasses(record);
  const regret = extras.includes("regret") ? record.regret : undefined;
  const regrets = new Map<number, number | undefined>();
  for (const [tail, head, value] of regret?.arcs ?? []) {
    regrets.set(tail * n + head, value ?? Infinity);
  }
  for (const [tail, head] of regret?.undecided ?? []) regrets.set(tail * n + head, undefined);
  const counted = extras.includes("frequency") ? enumeration?.frequencies : undefined;
  const uses = new Map(counted?.map(([tail, head, tours]) => [tail * n + head, tours]));

  function* keptKeys(): Generator<number> {
    for (const [tail, head] of eachArc(graph)) {
      if (!isClosingArc(input, tail, head)) yield tail * n + head;
    }
  }
  const keys = regret
    ? Float64Array.from(new Set([...keptKeys(), ...regrets.keys()])).sort()
    : keptKeys();
  for (const key of keys) {
    const [from, to] = [Math.floor(key / n), key % n];
    const cost = arcCost(whole, from, to);
    yield {
      from,
      to,
      ...cost !== Infinity && { cost: shownCost(input, from, to, cost) },
      class: arcCost(graph, from, to) === Infinity ? "fat" : classOf(from, to),
      ...regrets.get(key) !== undefined && { regret: regrets.get(key) },
      ...counted && { frequency: uses.get(key) ?? "0" },
    };
  }
}

/** What the user should know of the extras that are asked for. */
export function extraWarnings(
  { regret, enumeration, status }: Instance,
  { with: extras = [] }: ExportRequest,
): string[] {
  if (status === "infeasible") return [];
  return [
    extras.includes("regret") && !regret?.complete && "some regrets are undecided, and left empty",
    extras.includes("frequency") && !enumeration?.frequencies &&
    "the optimal tours were not all counted, so the frequencies are left empty",
  ].filter((warning) => warning !== false);
}
