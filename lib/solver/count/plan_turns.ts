/** What each turn of the count needs to know, worked out once for all its states. */
import type { PricedGraph } from "../pricing/priced_graph.ts";
import type { Quotient } from "../structures/quotient.ts";

/** A column out of a turn's node. Nodes are numbered by their place in the order. */
export interface Choice {
  head: number;
  column: number;
  cost: number;
  reduced: number;
  /** For each cut that it crosses, twice the cut's slot, plus 1 if it enters. */
  crossings: number[];
}

/** The turn of one node, in which each of its cities chooses an arc. */
export interface Turn {
  cities: number;
  choices: Choice[];
  /** The nodes first met in this turn. */
  entering: number[];
  /** By choice, how many cities of later turns can enter its head. */
  supply: number[];
  /** By slot, the penalty of the cut that it holds in this turn. */
  duals: number[];
  /** The slots that hold a new cut. */
  cleared: number[];
}

/** `priced` has the quotient's arcs, and its prices and cuts treat twins alike. */
export function planTurns(quotient: Quotient, priced: PricedGraph, order: number[]): Turn[] {
  const { visits, tail, head, cost, columnOf } = quotient;
  const place = new Int32Array(order.length);
  order.forEach((node, at) => place[node] = at);
  const reduced = new Float64Array(quotient.columns);
  columnOf.forEach((column, arc) => reduced[column] = priced.reduced[arc]);
  const turns = order.map((node): Turn => (
    { cities: visits[node], choices: [], entering: [], supply: [], duals: [], cleared: [] }
  ));
  const supply = new Int32Array(order.length);
  tail.forEach((from, column) => {
    const choice = { head: place[head[column]], column, cost: cost[column] };
    turns[place[from]].choices.push({ ...choice, reduced: reduced[column], crossings: [] });
    supply[choice.head] += visits[from];
  });
  const met = new Set<number>();
  turns.forEach((turn, node) => {
    turn.entering = [node, ...turn.choices.map(({ head }) => head)]
      .filter((other) => !met.has(other) && met.add(other));
    turn.supply = turn.choices.map(({ head }) => supply[head] -= turn.cities);
  });
  const { kindOf } = quotient.symmetry;
  const cuts = priced.penalties.map(({ cities, dual }) => (
    { nodes: new Set(cities.map((city) => place[kindOf[city]])), dual }
  ));
  placeCuts(turns, cuts);
  return turns;
}

/** Gives each cut a slot, from the first turn that can cross it to the last. */
function placeCuts(turns: Turn[], cuts: { nodes: Set<number>; dual: number }[]): void {
  const spans = cuts.map(({ nodes, dual }) => {
    const crossing = turns.flatMap(({ choices }, node) =>
      choices.filter(({ head }) => nodes.has(head) !== nodes.has(node))
        .map((choice) => ({ node, choice, enters: +nodes.has(choice.head) }))
    );
    return { dual, crossing };
  }).filter(({ crossing }) => crossing.length > 0);
  const heldUntil: number[] = [];
  for (const { dual, crossing } of spans.sort((a, b) => a.crossing[0].node - b.crossing[0].node)) {
    const from = crossing[0].node;
    const free = heldUntil.findIndex((until) => until < from);
    const slot = free < 0 ? heldUntil.length : free;
    heldUntil[slot] = crossing.at(-1)!.node;
    turns[from].cleared.push(slot);
    for (const { choice, enters } of crossing) choice.crossings.push(2 * slot + enters);
    for (let node = from; node <= heldUntil[slot]; node++) turns[node].duals[slot] = dual;
  }
}
