import { flags } from "../../model/scratch.ts";
import { type Successors, toOrder } from "../../model/tour.ts";

/** The cycles of an assignment, each as its cities in order. */
export function cycles(successor: Successors): number[][] {
  const all: number[][] = [];
  const seen = flags(successor.length);
  for (let city = 0; city < successor.length; city++) {
    if (seen[city]) continue;
    const cycle = toOrder(successor, city);
    for (const member of cycle) seen[member] = 1;
    all.push(cycle);
  }
  return all;
}

/** Whether an assignment is a tour. */
export function isOneCycle(successor: Successors): boolean {
  let length = 1;
  for (let city = successor[0]; city !== 0; city = successor[city]) length++;
  return length === successor.length;
}
