/** A record's status, with its reason and its warnings. */
import { provedOptimum, searchedTours } from "../../../model/best_known.ts";
import { arcCost, forEachArc, type Graph } from "../../../model/graph.ts";
import { innerTotal, innerTour, isConstrained, isPath } from "../../../model/input.ts";
import type { Classification, Instance } from "../../../model/record.ts";
import { tourCost } from "../../../model/tour.ts";
import { forgetSearch } from "./bounds.ts";
import { limitFor } from "./limits.ts";

/** Whether the optimum is proved, and no arc or edge is left open. */
export function isDecided({ optimum, undecided, edges }: Classification): boolean {
  return optimum !== undefined && undecided === 0 && !edges?.undecided;
}

/** `partial` if a limit cut short the furthest work that the record has, else `ok`. */
export function setStatus(record: Instance): void {
  const { lower, upper, reduction, classification: classes, enumeration, regret } = record;
  const cut = classes || enumeration || regret
    ? (classes && !isDecided(classes)) || enumeration?.complete === false ||
      regret?.complete === false
    : lower?.stopped || upper?.stopped || reduction?.stopped;
  record.status = cut ? "partial" : "ok";
}

/** Marks the record as having no tour, or none that meets the user's upper bound. */
export function setInfeasible(record: Instance, reason?: string): void {
  const { input, upper } = record;
  const route = isPath(input) ? "path" : "tour";
  record.status = "infeasible";
  record.reason = reason ??
    (upper?.method === "assumed"
      ? `no ${route} meets the assumed upper bound ${upper.value}`
      : `no ${route} visits every city once${input.required ? " and uses the fixed edges" : ""}`);
  if (isConstrained(input)) record.reason += ", given the forced and forbidden arcs";
  const lacksArcs = input.arcs < record.n * (record.n - 1) && upper?.method !== "assumed";
  // A city that is cut off stays so, unless the way to it leads through one that was left out.
  if (lacksArcs && !input.options?.revisit && (reason === undefined || input.cities)) {
    record.reason += "; --revisit lets a leg pass through other cities";
  }
  forgetSearch(record);
  // These can be there only if they were found before the bound was assumed.
  if (record.enumeration?.optimum !== undefined) delete record.enumeration;
  if (record.regret?.optimum !== undefined) delete record.regret;
}

/** Raises an open count, up to `most`, to the number of optimal tours that the record shows. */
export function countToursInHand(record: Instance, most = Infinity): void {
  const { enumeration, graph, input, upper } = record;
  const optimum = provedOptimum(record);
  if (!enumeration || enumeration.complete || enumeration.costs || optimum === undefined) return;
  // A count already covers the tours that are listed with it, which may be a million.
  const others = [...searchedTours({ ...record, enumeration: { ...enumeration, tours: [] } })];
  const limit = limitFor(record, innerTotal(input, optimum));
  if (upper?.tour && tourCost(graph, innerTour(input, upper.tour)) <= limit) {
    others.push(upper.tour);
  }
  const count = Math.min(new Set(others.map(String)).size, most);
  enumeration.optimum = optimum;
  if (count > Number(enumeration.count)) enumeration.count = `${count}`;
}

/** Adds a warning, once. */
export function warn(record: Instance, message: string): void {
  if (!record.warnings?.includes(message)) (record.warnings ??= []).push(message);
}

/** Names a city that is cut off from the others, if there is one. */
export function findCutOff({ graph, labels }: Instance): string | undefined {
  const name = (city: number) => labels ? `${city} (${labels[city]})` : `${city}`;
  const { n } = graph;
  const leaves = new Uint8Array(n);
  const arrives = new Uint8Array(n);
  forEachArc(graph, (tail, head) => leaves[tail] = arrives[head] = 1);
  if (leaves.includes(0)) return `no usable arc leaves city ${name(leaves.indexOf(0))}`;
  if (arrives.includes(0)) return `no usable arc enters city ${name(arrives.indexOf(0))}`;
  const beyond = firstUnreached(graph, false);
  if (beyond >= 0) return `city ${name(beyond)} cannot be reached from city ${name(0)}`;
  const behind = firstUnreached(graph, true);
  if (behind >= 0) return `city ${name(0)} cannot be reached from city ${name(behind)}`;
}

function firstUnreached(graph: Graph, backwards: boolean): number {
  const seen = new Uint8Array(graph.n);
  const queue = [0];
  const lists: number[][] = graph.kind === "sparse" ? Array.from(seen, () => []) : [];
  if (graph.kind === "sparse") {
    forEachArc(graph, (tail, head) => backwards ? lists[head].push(tail) : lists[tail].push(head));
  }
  seen[0] = 1;
  for (const city of queue) {
    if (queue.length === graph.n) break;
    for (const other of lists[city] ?? seen.keys()) {
      if (seen[other]) continue;
      if (arcCost(graph, backwards ? other : city, backwards ? city : other) === Infinity) continue;
      seen[other] = 1;
      queue.push(other);
    }
  }
  return seen.indexOf(0);
}
