/**
 * The step between the user's question and the closed tour that the algorithms solve.
 *
 * - A path with a given end needs no dummy city. Every arc into `start` (or out of `end`) is replaced by a
 *   closing arc of cost 0, or by the one closing arc `end -> start` when both are given. Paths and
 *   tours then match one to one. Closing arcs are never shown or counted.
 * - A path with both ends free has a dummy city, numbered n, with a closing arc to and from every
 *   other. So `graph.n` is one more than the record's `n`, and no tour that is shown has the dummy.
 * - A fixed or forced arc is held by dropping its rivals, and a forbidden arc is dropped.
 * - A fixed undirected edge cannot be held that way, so both its arcs get a bonus larger than any
 *   difference between tours, and a tour counts only if it costs at most `ceiling`.
 */
import { fromUnits, toUnits } from "./costs.ts";
import type { ArcName, Input } from "./record.ts";
import { type Successors, toOrder, toSuccessors } from "./tour.ts";

/** Whether the question is about an open path. */
export function isPath(input: Input): boolean {
  return input.start !== input.end || input.dummy !== undefined;
}

/** Whether the user has forced or forbidden any arc. */
export function isConstrained({ forced, forbidden }: Input): boolean {
  return forced !== undefined || forbidden !== undefined;
}

/** Whether the question allows a tour if and only if it allows its reverse, costs aside. */
export function isReversible(input: Input): boolean {
  const forbidden = new Set(input.forbidden?.map(String));
  return !isPath(input) && !input.forced &&
    (input.forbidden ?? []).every(([tail, head]) => forbidden.has(`${head},${tail}`));
}

/** Whether the value has the form of an arc's name. */
export function isArcName(value: unknown): value is ArcName {
  if (typeof value === "string") return value.includes(",");
  const isCity = (end: unknown): boolean => typeof end === "string" || Number.isInteger(end);
  return Array.isArray(value) && value.length === 2 && isCity(value[0]) && isCity(value[1]);
}

/** Whether the arc only closes an open path. */
export function isClosingArc(input: Input, tail: number, head: number): boolean {
  if (input.dummy !== undefined) return tail === input.dummy || head === input.dummy;
  return isPath(input) && (head === input.start || tail === input.end);
}

/** A tour as the record lists it: from city 0, from `start`, up to `end`, or after the dummy. */
export function shownTour(input: Input, successor: Successors): number[] {
  if (input.dummy !== undefined) return toOrder(successor, input.dummy).slice(1);
  return toOrder(successor, input.start ?? (input.end === undefined ? 0 : successor[input.end]));
}

/** The inverse of {@link shownTour}. */
export function innerTour({ dummy }: Input, order: readonly number[]): Successors {
  return toSuccessors(dummy === undefined ? order : [...order, dummy]);
}

function totalBonus({ required }: Input): number {
  return required ? required.bonus * required.edges.length : 0;
}

/** The cost of a tour, or a bound on one, in the input's units. */
export function shownTotal(input: Input, cost: number): number {
  return toUnits(cost + totalBonus(input), input.decimals);
}

/** The inverse of {@link shownTotal}, rounded down. */
export function innerTotal(input: Input, value: number): number {
  return fromUnits(value, input.decimals) - totalBonus(input);
}

/** The cost of one arc of the graph in the input's units. */
export function shownCost(input: Input, tail: number, head: number, cost: number): number {
  const joins = ([a, b]: number[]) => (a === tail && b === head) || (a === head && b === tail);
  const bonus = input.required?.edges.some(joins) ? input.required.bonus : 0;
  return toUnits(cost + bonus, input.decimals);
}
