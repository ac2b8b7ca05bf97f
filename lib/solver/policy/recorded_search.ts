/**
 * A search whose every verdict a checker can follow.
 *
 * Tours need no proof, so any method may find them. Bounds and fat arcs come from branch and cut
 * alone, which records what closes each node. On a tiny graph nothing is recorded, since the
 * checker can run the recursion over subsets itself.
 */
import type { Search } from "../../model/certificate.ts";
import { innerTotal } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { Proof } from "../pricing/proof.ts";
import type { Target } from "../search/tree_search.ts";
import type { Witnesses } from "../search/witnesses.ts";
import { inTime } from "./in_time.ts";
import { OptimumSearch } from "./optimum_search.ts";
import type { Solver } from "./solver.ts";

/** The target's bound falls back to the record's `lower`, which has a certificate of its own. */
export function* recordedSearch(
  { input, lower }: Instance,
  solver: Solver,
  target: Target,
): Resumable<OptimumSearch> {
  const { best } = target;
  if (solver.isTiny || solver.graph.n <= 2) return new OptimumSearch(solver, target);
  yield* inTime(solver.deepen(best, solver.searchWorkLimit), solver.deadline);
  solver.hasBestTour = best.proved;
  best.bound = -Infinity;
  if (lower) best.raise(innerTotal(input, lower.value));
  const proof = new Proof();
  // The solver's own bound is the first thing that the search leans on.
  if (!best.proved) { for (const duals of [solver.assignment, solver.duals]) proof.cross(duals); }
  return new OptimumSearch(solver, target, proof);
}

/** Takes back the verdicts that the search has not recorded. Those on edges are among them. */
export function keepToProof({ proof, tree }: OptimumSearch, witnesses: Witnesses): void {
  witnesses.doubt();
  if (!proof) return;
  witnesses.reopen();
  if (tree) witnesses.keepOnly(tree.held(witnesses.limit));
}

/** What the search has proved so far. It cannot go on afterwards. */
export function endSearch(search: OptimumSearch, proves: Search["proves"]): Search {
  const { proof = new Proof(), lp, tree, target } = search;
  if (!search.proof) proof.steps.push({ rule: "subsets" });
  const gaps = (lp?.tree ?? tree)?.tree.prover?.unproved.size;
  const { bound } = target.best;
  (lp ?? tree)?.endProof();
  return { ...proof.search(proves, target.limit()), ...!gaps && bound > -Infinity && { bound } };
}
