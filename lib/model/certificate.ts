/**
 * What proves a reduction, and the searches that follow it. All numbers are integers in the graph's costs.
 *
 * A checker starts from all arcs of the instance and takes the steps in order. Each step drops
 * only arcs that lie in no tour of cost at most `limit` among the arcs still standing.
 */
import type { Arc } from "./graph.ts";

/**
 * A set of cities, neither empty nor all, that every tour leaves at least once.
 *
 * @internal
 */
export type CitySet = number[];

/**
 * A valid inequality with its multiplier `dual` >= 0. `sets` holds indices into the certificate's
 * `sets`, and an arc's coefficient is the number of those sets that it leaves.
 *
 * - One set is a subtour cut, with right side 1.
 * - A handle followed by an odd number t >= 3 of disjoint teeth, each with cities both inside and
 *   outside the handle, is a comb, with right side (3t + 1) / 2.
 */
export interface CutDual {
  sets: number[];
  dual: number;
}

/**
 * Half the sum of some valid constraints, rounded down. An arc counts once if its tail is in
 * `tails`, once if its head is in `heads`, once for each of `sets` that holds both its ends, and as
 * often as its coefficient in each of `cuts`; its own is half that count, rounded down. A tour's
 * coefficients add up to at most half of
 * `tails.length + heads.length + sum(size of set - 1) + sum(right side of cut)`, rounded down.
 *
 * @internal
 */
export interface ParityCut {
  tails: number[];
  heads: number[];
  /** Indices into the certificate's `sets`. */
  sets: number[];
  /** Indices of earlier parity cuts. */
  cuts?: number[];
}

/**
 * Multipliers, all times `scale`. The price of an arc is
 * `scale * cost - headDual[head] - sum(dual * coefficient)`, and a city's tail dual is the least
 * price of a standing arc out of it. `bound` is the sum of all head duals, all tail duals and each
 * `dual * right side`; an arc's reduced cost is its price less its tail dual. A tour through an arc
 * costs at least `(bound + reduced cost) / scale`. A city with no standing arc out means no tour.
 *
 * @internal
 */
export interface Duals {
  /** At 0 the costs play no part, and a bound above 0 means no tour. */
  scale: number;
  headDual: number[];
  cuts: CutDual[];
  /** Multipliers >= 0 by index into `parityCuts`. These cuts say "at most", so they enter negated. */
  parity?: { cut: number; dual: number }[];
  /** Multipliers >= 0 for the sides of the open splits, the outermost at depth 0. */
  splits?: { depth: number; dual: number }[];
  /**
   * Duals of scale 1, with no `whole` of their own, that are applied first. Their reduced costs
   * then stand for the costs, and `scale` times their bound is added to the bound.
   */
  whole?: Duals;
}

/**
 * Drops each arc with `bound + reduced cost > scale * limit`. With `assignment` (the successor of
 * each city, over standing arcs of reduced cost 0), the arc `(i, j)` is also charged the shortest
 * path from the city assigned to `j` to city `i`, where a standing arc `(a, b)` leads from `a` to
 * the city assigned to `b` at its reduced cost.
 */
export interface DualStep extends Duals {
  rule: "duals";
  assignment?: number[];
}

/**
 * Repeats until nothing changes: the only arc out of a city or into one is forced, and drops every
 * other arc with its tail or its head; the arc that would close a path of forced arcs into a cycle
 * of fewer than n cities is dropped. A city left with no arc out or in drops all arcs.
 */
export interface DegreeStep {
  rule: "degree";
}

/**
 * `inside` is a set that all standing arcs out of which share one tail or one head. A tour must
 * use one of them, so every other arc with that tail (or head) is dropped. If no arc leaves the
 * set, all arcs are dropped.
 */
export interface ExitStep {
  rule: "exit";
  inside: CitySet;
}

/**
 * Splits the tours into those `with` the arc (every other arc with its tail or its head is
 * dropped) and those `without` it. An arc stands afterwards if it stands in either branch.
 */
export interface BranchStep {
  rule: "branch";
  arc: Arc;
  with: Step[];
  without: Step[];
}

/**
 * Splits the tours by a count: an arc counts once for each block that has its tail in the first
 * list and its head in the second. The steps up to the matching `else` are about the tours whose
 * count is at most `most`, and start by dropping the arcs that alone count more. Those from there
 * to the matching `join` are about the others. An arc stands afterwards if it does on either side.
 *
 * @internal
 */
export interface SplitStep {
  rule: "split";
  /** Each as `[tails, heads]`. */
  blocks: [number[], number[]][];
  /** An integer from 0. */
  most: number;
}

/**
 * Ends the first side of the innermost open split, or with `join` its second.
 *
 * @internal
 */
export interface SideEnd {
  rule: "else" | "join";
}

/**
 * On at most 20 cities: drops exactly the arcs that no tour within the limit uses, as Held and
 * Karp's recursion finds them.
 *
 * @internal
 */
export interface SubsetStep {
  rule: "subsets";
}

/**
 * One rule that drops arcs.
 *
 * @internal
 */
export type Step = DualStep | DegreeStep | ExitStep | BranchStep | SplitStep | SideEnd | SubsetStep;

/**
 * Further steps, on the arcs that still stand and at a limit of their own. They also bound the
 * optimum: a tour within the limit costs at least the best bound of the steps on its way.
 *
 * @internal
 */
export interface Search {
  /**
   * With `arcs`, what it drops stays dropped. With `edges`, the steps are about the tours that
   * lack one of `edges`, as if that were the first side of an open split, and must drop all arcs.
   */
  proves: "bound" | "arcs" | "edges";
  limit: number;
  /** What must be proved by its end: that no tour costs less. */
  bound?: number;
  edges?: Arc[];
  sets: CitySet[];
  parityCuts?: ParityCut[];
  steps: Step[];
}

/** The proof of a result. `docs/certificates.md` tells how to check one. */
export interface Certificate {
  /** SHA-256 of the instance's graph: see `graph_hash.ts`. */
  hash: string;
  /** The tour behind `limit`. Absent when the user assumed the upper bound. */
  tour?: number[];
  /** The cost of `tour` (or the assumed bound) plus `--within`, at most the input's ceiling. */
  limit: number;
  /** The city sets that cuts refer to. */
  sets: CitySet[];
  /** The parity cuts that multipliers refer to. */
  parityCuts?: ParityCut[];
  /** Proves the record's `lower` on all arcs: `bound / scale`, rounded up. */
  lower: Duals;
  /** The steps that drop arcs, in order. */
  steps: Step[];
  /** What proves the optimum, the classes, or that there is no tour, in order. */
  searches?: Search[];
}
