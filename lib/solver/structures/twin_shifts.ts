/**
 * Twins but for a charge. Adding a constant to every arc out of a city, or into it, changes all
 * tours alike. So cities whose costs differ only by such constants can change places as twins do,
 * as two stops at one address can although their service times differ.
 */
import { noArc } from "../../model/costs.ts";
import { arcCost, type Graph } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { SHIFTED_TWINS } from "../parameters.ts";
import { byRows, headAt } from "./by_rows.ts";
import type { Symmetry } from "./symmetry.ts";

/** What a city's arcs out and in cost above those of its twin. */
export interface Shift {
  out: number;
  into: number;
}

/** The symmetry with such kinds joined, if an arc links them and they are found soon enough. */
export function* withShiftedTwins(graph: Graph, symmetry: Symmetry): Resumable<Symmetry> {
  const { n, cost } = graph;
  const { mirrored, charge } = symmetry;
  const absent = noArc(cost);
  const shift = { out: new Float64Array(n), into: new Float64Array(n) };
  const kindOf = new Int32Array(n).fill(-1);
  const members: number[][] = [];
  let reads = SHIFTED_TWINS.readsAnArc * cost.length;
  const rowsAgree = (from: number, to: number, model: number): boolean => {
    for (let at = from, gap; at < to; at++, reads--) {
      const head = headAt(graph, from, at);
      if (head === model || cost[at] === absent) continue;
      const own = cost[at] - arcCost(graph, model, head);
      if (own !== (gap ??= own)) return false;
    }
    return true;
  };
  yield* byRows(graph, (city, from, to) => {
    if (kindOf[city] >= 0) return;
    const kind = symmetry.members[symmetry.kindOf[city]];
    let found: Shift | undefined;
    let joined = members.length;
    for (let at = from; at < to && reads > 0 && !found; at++) {
      const model = headAt(graph, from, at);
      if (model >= city) break;
      if (members[kindOf[model]][0] !== model || !rowsAgree(from, to, model)) continue;
      reads -= n;
      found = shiftOf(graph, city, model);
      // In a part of a mirrored graph, the arcs that are left may allow a shift that is not mirrored.
      const skew = charge ? charge[model] - charge[city] : 0;
      if (found && mirrored && found.out - found.into !== skew) found = undefined;
      if (found) joined = kindOf[model];
    }
    for (const twin of kind) {
      (members[kindOf[twin] = joined] ??= []).push(twin);
      // Mirrored costs have their `charge` on top, which makes up the difference out.
      shift.out[twin] = (mirrored ? found?.into : found?.out) ?? 0;
      shift.into[twin] = found?.into ?? 0;
    }
  });
  if (members.length === symmetry.members.length) return symmetry;
  for (const cities of members) cities.sort((a, b) => a - b);
  return { ...symmetry, kindOf, members, shift };
}

/** The shift that makes a city a twin of `model`, if there is one. */
export function shiftOf(graph: Graph, city: number, model: number): Shift | undefined {
  const out = commonGap(graph.n, city, model, (own, other) => arcCost(graph, own, other));
  if (out === undefined) return undefined;
  const into = commonGap(graph.n, city, model, (own, other) => arcCost(graph, other, own));
  if (into === undefined) return undefined;
  const agrees = arcCost(graph, city, model) - out === arcCost(graph, model, city) - into;
  return agrees ? { out, into } : undefined;
}

function commonGap(
  n: number,
  city: number,
  model: number,
  costOf: (own: number, other: number) => number,
): number | undefined {
  let gap: number | undefined;
  for (let other = 0; other < n; other++) {
    if (other === city || other === model) continue;
    const [cost, models] = [costOf(city, other), costOf(model, other)];
    if (cost === Infinity && models === Infinity) continue;
    const own = cost - models;
    if (!Number.isFinite(own) || own !== (gap ??= own)) return undefined;
  }
  return gap;
}
