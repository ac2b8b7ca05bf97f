import type { PricedGraph } from "../pricing/priced_graph.ts";
import type { Quotient } from "../structures/quotient.ts";

/** Each time beyond the first that a tour leaves the nodes marked `inside`, it pays `dual`. */
export interface NodeCut {
  inside: Uint8Array;
  dual: number;
}

export interface NodePrices {
  /** By column. */
  reduced: Float64Array;
  cuts: NodeCut[];
}

/** `priced` has the quotient's arcs, and its prices and cuts treat twins alike. */
export function nodePrices(quotient: Quotient, priced: PricedGraph): NodePrices {
  const reduced = new Float64Array(quotient.columns);
  quotient.columnOf.forEach((column, arc) => reduced[column] = priced.reduced[arc]);
  const cuts = priced.penalties.map(({ cities, dual }) => {
    const inside = new Uint8Array(quotient.nodes);
    for (const city of cities) inside[quotient.symmetry.kindOf[city]] = 1;
    return { inside, dual };
  });
  return { reduced, cuts };
}
