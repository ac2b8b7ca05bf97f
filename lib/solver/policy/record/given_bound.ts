import { provedBounds } from "../../../model/best_known.ts";
import { arcCost } from "../../../model/graph.ts";
import { shownTotal } from "../../../model/input.ts";
import type { Instance } from "../../../model/record.ts";
import { isPermutation, type Tour } from "../../../model/tour.ts";
import { Incumbent } from "../../structures/incumbent.ts";
import { costedTour, setUpper } from "./bounds.ts";
import { setInfeasible, setStatus, warn } from "./status.ts";

/** Takes the user's tour or value, whichever is lower. False if that changes nothing. */
export function takeGiven(
  record: Instance,
  tour: number[] | undefined,
  upperBound = Infinity,
): boolean {
  const { input, upper } = record;
  const best = new Incumbent(Infinity);
  if (tour) best.offer(checkedTour(record, tour, !record.reduction));
  const tourValue = shownTotal(input, best.tour?.cost ?? Infinity);
  const value = Math.min(tourValue, upperBound);
  const method = tourValue > value ? "assumed" : "given";
  const pinned = record.settings?.upper;
  if (upper && pinned && (upper.value === value || (pinned !== "given" && upper.value < value))) {
    return false;
  }
  if (record.reduction) {
    if (pinned !== "given") warn(record, "already reduced, so the given upper bound was not used");
    return false;
  }
  const { bound, optimum } = provedBounds(record);
  (record.settings ??= {}).upper = "given";
  if (method === "given") setUpper(record, best, method, false);
  else {
    record.upper = { value, method };
    warn(record, `every result assumes that some tour costs at most ${value}`);
  }
  setStatus(record);
  if (value < (optimum ?? bound!)) setInfeasible(record);
  return true;
}

/** With `strict`, a tour that the graph does not hold is an error. */
function checkedTour(record: Instance, order: number[], strict: boolean): Tour {
  const { n, graph, input } = record;
  if (!isPermutation(order, n)) {
    throw new Error(
      `the given tour must name each of the ${n} cities once; it has ${order.length}`,
    );
  }
  const tour = costedTour(record, order);
  const { successor } = tour;
  if (!strict) return tour;
  const missed = input.forced?.find(([tail, head]) => successor[tail] !== head);
  if (missed) throw new Error(`the given tour leaves out the forced arc ${missed.join(" -> ")}`);
  if (tour.cost === Infinity) {
    const tail = order.find((city) => arcCost(graph, city, successor[city]) === Infinity);
    if (tail === undefined || successor[tail] === n) {
      throw new Error("the given path leaves out a fixed arc");
    }
    const isForbidden = input.forbidden?.some(([a, b]) => a === tail && b === successor[tail]);
    const fault = isForbidden ? "that arc is forbidden" : "no such arc";
    throw new Error(`the given tour goes from city ${tail} to ${successor[tail]}: ${fault}`);
  }
  if (tour.cost > (input.required?.ceiling ?? Infinity)) {
    throw new Error("the given tour leaves out a fixed edge");
  }
  return tour;
}
