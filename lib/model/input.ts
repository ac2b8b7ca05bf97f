/**
 * The step between the user's question and the closed tour that the algorithms solve.
 *
 * - An open path needs no dummy city. Every arc into `start` (or out of `end`) is replaced by a
 *   closing arc of cost 0, or by the one closing arc `end -> start` when both are given. Paths and
 *   tours then match one to one. Closing arcs are never shown or counted.
 * - A fixed directed arc is held by dropping its rivals.
 * - A fixed undirected edge cannot be held that way, so both its arcs get a bonus larger than any
 *   difference between tours, and a tour counts only if it costs at most `ceiling`.
 */
import { fromUnits, toUnits } from "./costs.ts";
import type { Input } from "./record.ts";
import { type Successors, toOrder } from "./tour.ts";

/** Whether the question is about an open path. */
export function isPath(input: Input): boolean {
  return input.start !== input.end;
}

/** Whether the arc only closes an open path. */
export function isClosingArc(input: Input, tail: number, head: number): boolean {
  return isPath(input) && (head === input.start || tail === input.end);
}

/** A tour as the record lists it: from city 0, from `start`, or up to `end`. */
export function shownTour(input: Input, successor: Successors): number[] {
  return toOrder(successor, input.start ?? (input.end === undefined ? 0 : successor[input.end]));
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
