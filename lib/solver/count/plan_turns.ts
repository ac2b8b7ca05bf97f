/** What each turn of the count needs to know, worked out once for all its states. */
import type { Resumable } from "../../model/resumable.ts";
import { OUTLOOK } from "../parameters.ts";
import type { Quotient } from "../structures/quotient.ts";
import type { NodeCut, NodePrices } from "./node_prices.ts";

/** A column out of a turn's node. Nodes are numbered by their place in the order. */
export interface ColumnChoice {
  head: number;
  cost: number;
  reduced: number;
  /** For each cut that it crosses, twice the cut's slot, plus 1 if it enters. */
  crossings: number[];
}

/** The turn of one node, in which each of its cities chooses an arc. */
export interface Turn {
  cities: number;
  choices: ColumnChoice[];
  /** The nodes first met in this turn. */
  entering: number[];
  /** By choice, how many cities of later turns can enter its head. */
  supply: number[];
  /** By slot, the penalty of the cut that it holds in this turn. */
  duals: number[];
  /** The slots that hold a new cut. */
  cleared: number[];
  /** A guess at the labels of all the turns from here on, for each label of this one. */
  ahead: number;
}

export function* planTurns(
  quotient: Quotient,
  prices: NodePrices,
  order: number[],
): Resumable<Turn[]> {
  const { visits, tail, head, cost } = quotient;
  const place = new Int32Array(order.length);
  order.forEach((node, at) => place[node] = at);
  const turns = order.map((node): Turn => ({
    cities: visits[node],
    choices: [],
    entering: [],
    supply: [],
    duals: [],
    cleared: [],
    ahead: 1,
  }));
  const supply = new Int32Array(order.length);
  tail.forEach((from, column) => {
    const choice = { head: place[head[column]], cost: cost[column] };
    turns[place[from]].choices.push({ ...choice, reduced: prices.reduced[column], crossings: [] });
    supply[choice.head] += visits[from];
  });
  const met = new Set<number>();
  turns.forEach((turn, node) => {
    turn.entering = [node, ...turn.choices.map(({ head }) => head)]
      .filter((other) => !met.has(other) && met.add(other));
    turn.supply = turn.choices.map(({ head }) => supply[head] -= turn.cities);
  });
  for (let node = turns.length - 2; node >= 0; node--) {
    const { ahead, entering } = turns[node + 1];
    turns[node].ahead += ahead * OUTLOOK.growth ** (entering.length - 1);
  }
  const cuts = prices.cuts.map(({ inside, dual }) => (
    { inside: Uint8Array.from(order, (node) => inside[node]), dual }
  ));
  yield* placeCuts(turns, cuts);
  return turns;
}

/** Gives each cut a slot, from the first turn that can cross it to the last. */
function* placeCuts(turns: Turn[], cuts: NodeCut[]): Resumable {
  const spans: (NodeCut & { from: number; to: number })[] = [];
  for (const { inside, dual } of cuts) {
    const crosses = ({ choices }: Turn, node: number) =>
      choices.some(({ head }) => inside[head] !== inside[node]);
    const from = turns.findIndex(crosses);
    if (from >= 0) spans.push({ inside, dual, from, to: turns.findLastIndex(crosses) });
  }
  const takenUntil: number[] = [];
  for (const { inside, dual, from, to } of spans.sort((a, b) => a.from - b.from)) {
    const free = takenUntil.findIndex((until) => until < from);
    const slot = free < 0 ? takenUntil.length : free;
    takenUntil[slot] = to;
    turns[from].cleared.push(slot);
    for (let node = from; node <= to; node++) {
      turns[node].duals[slot] = dual;
      for (const { head, crossings } of turns[node].choices) {
        if (inside[head] !== inside[node]) crossings.push(2 * slot + inside[head]);
      }
    }
    yield;
  }
}
