/**
 * Decides the arcs that a `WitnessSearch` left open, in bulk, by branch and cut.
 *
 * One row asks for a tour that uses some undecided arc. Each such tour is a new witness and
 * tightens the row. A node pruned under an older row stays pruned, since the undecided arcs only
 * get fewer. So one tree serves all, and when it ends, every arc still undecided is fat.
 *
 * The backbone needs no search of its own: it is the arcs left alone at their tail.
 */
import type { Resumable } from "../../model/resumable.ts";
import type { Row } from "../pricing/row.ts";
import { AssignmentSearch } from "./assignment_search.ts";
import type { BranchAndCut } from "./branch_and_cut.ts";
import type { PlateauWalk } from "./plateau_walk.ts";
import { WitnessSearch } from "./witness_search.ts";
import { UNDECIDED, type Witnesses } from "./witnesses.ts";

/** The tree and the witnesses must be on the same graph. It stops at the tree's deadline. */
export function* decideInBulk(
  tree: BranchAndCut,
  witnesses: Witnesses,
  plateauWalk: PlateauWalk,
): Resumable {
  const { domain, deadline, lp: { model } } = tree;
  const open = [tree.root];
  const { limit } = witnesses;
  const wanted = (state: number, arc: number) => state === UNDECIDED && domain.alive[arc] === 1;
  let demand: Row | undefined;
  let demandedAt = -1;
  for (let node; witnesses.undecided > 0 && (node = open.pop());) {
    if (deadline.passed()) return;
    if (demandedAt !== witnesses.undecided) {
      if (demand) model.setActive(demand, false);
      model.setActive(demand = anyUndecidedArc(witnesses), true);
      demandedAt = witnesses.undecided;
    }
    if (!(yield* tree.visit(node, limit)) || !witnesses.state.some(wanted)) continue;
    const found = witnesses.tours.length;
    const tour = tree.lpTour();
    if (tour && tour.cost <= limit) witnesses.add(tour.successor);
    const { priced, arcs } = tree.nodeGraph();
    const witnessSearch = new WitnessSearch(
      new AssignmentSearch(priced, limit, deadline),
      witnesses,
      arcs,
    );
    const settled = yield* witnessSearch.run(tree.searchWorkLimit);
    if (witnesses.tours.length > found) yield* plateauWalk.walk();
    if (settled) continue;
    if (node === tree.root) witnesses.dropUnless((arc) => domain.alive[arc] === 1);
    const fallen = arcs.filter((_, arc) => !witnessSearch.isActive(arc));
    for (const next of witnesses.tours.length > found ? [node] : yield* tree.branch()) {
      next.decisions = next.decisions.concat(fallen);
      open.push(next);
    }
  }
  witnesses.dropUnless(() => false);
}

function anyUndecidedArc({ graph, state }: Witnesses): Row {
  const blocks = Array.from({ length: graph.n }, (_, tail) => {
    const from = graph.first[tail];
    const all = graph.head.subarray(from, graph.first[tail + 1]);
    return {
      tails: Int32Array.of(tail),
      heads: all.filter((_, k) => state[from + k] === UNDECIDED),
    };
  });
  return { blocks: blocks.filter(({ heads }) => heads.length > 0), sign: 1, rhs: 1, cut: false };
}
