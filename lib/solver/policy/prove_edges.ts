/** Proves which edges are in every optimal tour, once the arcs are decided. */
import type { Search } from "../../model/certificate.ts";
import type { Resumable } from "../../model/resumable.ts";
import { Proof } from "../pricing/proof.ts";
import { FAT, ONLY_USED, type Witnesses } from "../search/witnesses.ts";
import { load } from "./load.ts";
import type { Solver } from "./solver.ts";

/**
 * Settles the doubtful columns, unless time runs out. An edge with no third edge at one of its ends
 * needs no proof. For the rest, a recorded tree asks for a tour that lacks one; if it finds such a
 * tour, the question has changed, and it starts again.
 */
export function* proveEdges(solver: Solver, witnesses: Witnesses): Resumable<Search[]> {
  const { quotient, limit, state } = witnesses;
  const { first } = witnesses.arcsIn(solver.graph, ONLY_USED);
  const hasChoice = (node: number): boolean => {
    const [city] = quotient.symmetry.members[node];
    return first[city + 1] - first[city] > 2;
  };
  witnesses.confirm(
    witnesses.doubtful.filter((at) =>
      !hasChoice(quotient.tail[at]) || !hasChoice(quotient.head[at])
    ),
  );
  while (witnesses.doubtful.length > 0 && !solver.deadline.passed()) {
    const { startRelaxation } = yield* load<typeof import("../lp/root_lp.ts")>("../lp/root_lp.ts");
    const { TreeSearch } = yield* load<typeof import("../search/tree_search.ts")>(
      "../search/tree_search.ts",
    );
    const lp = startRelaxation(quotient, solver.assignment, witnesses.tours.slice(0, 1));
    lp.bounds.upper.set(lp.bounds.upper.map((most, column) => state[column] === FAT ? 0 : most));
    lp.forgetDead();
    const proof = new Proof();
    const search = new TreeSearch(lp, -Infinity, solver.limits.treeBytes, proof);
    const edges = witnesses.doubtful.flatMap((column) => witnesses.edgesOf(column));
    const demand = search.startDemand();
    demand.rhs = witnesses.writeDemand(demand.coefficient);
    search.tree.prover!.lacking(edges);
    if ((yield* search.findWitness(witnesses, solver.deadline)) || search.queue.last()) continue;
    if (search.tree.prover!.unproved.size > 0) break;
    witnesses.confirm(witnesses.doubtful);
    search.endProof();
    return [{ ...proof.search("edges", limit), edges }];
  }
  return [];
}
