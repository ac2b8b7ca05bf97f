import { toUnits } from "../../model/costs.ts";
import { arcCost, type Graph } from "../../model/graph.ts";
import { isPath } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { plainText } from "../shared/number_text.ts";
import { arcClasses, type KeptClass } from "./arc_classes.ts";
import { type Waypoint, waypointsIn } from "./waypoints.ts";

/** One step of a tour. Costs are in the input's units. */
export interface Leg {
  from: number;
  to: number;
  /** Absent if the record has dropped the arc, which only a tour that is not optimal can use. */
  cost?: number;
  /** Of the legs up to and with this one. Absent from the first that has no cost. */
  total?: number;
  /** Of the edge, where the record classes edges. */
  class: KeptClass | "fat";
  /** The cities that it passes, if `--revisit` was given. */
  via?: Waypoint[];
}

/**
 * The legs of a tour that the record lists, with the one that closes it unless it is a path.
 *
 * @param whole Has the costs of the arcs that the record has dropped.
 */
export function legsOf(record: Instance, tour: number[], whole: Graph = record.graph): Leg[] {
  const { graph, input } = record;
  const edges = record.classification?.edges;
  const classOf = arcClasses(record, edges, edges !== undefined);
  const required = new Set(input.required?.edges.flatMap(([a, b]) => [`${a},${b}`, `${b},${a}`]));
  const shown = (cost: number) => cost === Infinity ? undefined : toUnits(cost, input.decimals);
  const starts = isPath(input) || tour.length === 1 ? tour.slice(0, -1) : tour;
  const waypoints = input.options?.revisit ? waypointsIn(record) : undefined;
  let total = 0;
  return starts.map((from, at): Leg => {
    const to = tour[(at + 1) % tour.length];
    const bonus = required.has(`${from},${to}`) ? input.required!.bonus : 0;
    const cost = arcCost(whole, from, to) + bonus;
    total += cost;
    const verdict = arcCost(graph, from, to) === Infinity ? "fat" : classOf(from, to);
    const via = waypoints?.(from, to);
    return { from, to, cost: shown(cost), total: shown(total), class: verdict, via };
  });
}

/** A line of a route: a city, and the leg that arrives there unless it is the first. */
export interface Stop extends Pick<Leg, "cost" | "total"> {
  /** From 1. */
  position: number;
  city: number;
  name: string;
  leg?: Leg;
}

/** The tour's stops. A closed tour ends with its first city again. */
export function stopsOf(record: Instance, tour: number[], whole?: Graph): Stop[] {
  return [undefined, ...legsOf(record, tour, whole)].map((leg, at) => {
    const { to: city, cost, total } = leg ?? { to: tour[0], cost: 0, total: 0 };
    return { position: at + 1, city, name: cityName(record, city), cost, total, leg };
  });
}

/** Gives what it costs to do without a leg, if the record has that: null if no tour can. */
export function lossesIn({ n, regret }: Instance): (leg: Leg) => number | null | undefined {
  const losses = new Map<number, number | null>();
  for (const [tail, head, value] of regret?.without ?? []) {
    losses.set(tail * n + head, value);
    if (regret?.edges) losses.set(head * n + tail, value);
  }
  return ({ from, to }) => losses.get(from * n + to);
}

/** The names of the cities that a leg passes, for one cell. */
export function viaText(leg?: Leg): string | undefined {
  return leg?.via?.map(({ name }) => name).join(" > ") || undefined;
}

/** The city's label, or else its index. */
export function cityName({ labels }: Pick<Instance, "labels">, city: number): string {
  return labels?.[city] ?? `${city}`;
}

/** A cost with the input's unit, if that gave one. */
export function costText(cost: number, unit?: string): string {
  return unit ? `${plainText(cost)} ${unit}` : plainText(cost);
}

/** Words for a path that has only its start given, which is easily taken for a round trip. */
export function noWayBack(record: Instance): string | undefined {
  const { start, end } = record.input;
  if (start === undefined || end !== undefined || record.n === 1) return undefined;
  const name = cityName(record, start);
  // A label that is too long to type, or that a shell could misread, gives way to the index.
  const isPlain = /^[\p{L}\p{N}][\p{L}\p{N}_. ,-]{0,31}$/u.test(name);
  const word = isPlain ? name.replace(/.* .*/, '"$&"') : start;
  return `no way back to the start; for a round trip, add --end ${word}`;
}
