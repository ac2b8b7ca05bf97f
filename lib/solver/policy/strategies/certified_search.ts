/**
 * Searches whose every verdict a checker can follow.
 *
 * Tours need no proof, so any method may find them. Bounds and fat arcs come from reduced-cost
 * fixing and from branch and cut alone, which records what closes each node. On a tiny graph nothing
 * is recorded, since the checker can run the recursion over subsets itself.
 */
import type { Search } from "../../../model/certificate.ts";
import type { Graph } from "../../../model/graph.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Successors } from "../../../model/tour.ts";
import { startRelaxation } from "../../lp/root_lp.ts";
import type { DualBound } from "../../pricing/dual_bound.ts";
import { Proof } from "../../pricing/proof.ts";
import { costSize } from "../../pricing/reduced_cost_fixing.ts";
import { type Target, TreeSearch } from "../../search/tree_search.ts";
import { FAT, ONLY_USED, type Witnesses } from "../../search/witnesses.ts";
import { inTime } from "../../structures/deadlines.ts";
import { OptimumSearch } from "./optimum_search.ts";
import type { Solver } from "./solver.ts";

/** Starts a search that proves all it says, but for a `bound` that is proved already. */
export function* certifiedSearch(
  solver: Solver,
  target: Target,
  bound: number,
): Resumable<OptimumSearch> {
  const { best } = target;
  if (solver.isTiny || solver.graph.n <= 2) return new CertifiedSearch(solver, target);
  yield* inTime(solver.deepen(best, solver.searchWorkLimit), solver.deadline);
  solver.hasBestTour = best.proved;
  best.bound = -Infinity;
  best.raise(bound);
  const search = new RecordedSearch(solver, target);
  // The solver's own bounds are the first that the search leans on.
  if (!best.proved) {
    for (const duals of [solver.assignment, solver.duals]) search.recordFixing(duals);
  }
  return search;
}

/** A search on a tiny graph, whose proof is the one step `subsets`. */
class CertifiedSearch extends OptimumSearch {
  override readonly proof = new Proof();

  override *proofs(proves: "bound" | "arcs"): Resumable<Search[]> {
    const { solver, target, witnesses } = this;
    const { bound } = target.best;
    const hasGaps = this.endProof();
    const own = this.proof.search(proves, target.limit());
    const edges = witnesses?.undecided === 0 ? yield* proveEdges(solver, witnesses) : [];
    return [{ ...own, ...!hasGaps && bound > -Infinity && { bound } }, ...edges];
  }

  /** First takes back the verdicts that it has not recorded. Those on edges are among them. */
  override activeArcs(): Graph {
    this.witnesses?.unconfirm();
    this.recordVerdicts();
    return super.activeArcs();
  }

  /** Writes the last steps. True if the search closed a leaf that they do not. */
  protected endProof(): boolean {
    this.proof.steps.push({ rule: "subsets" });
    return false;
  }
}

/** A search that writes down each step by which it drops arcs or raises the bound. */
export class RecordedSearch extends CertifiedSearch {
  #treeIsRecorded = false;

  /** A checker would have to run the whole recursion, which takes far longer than the LP's proof. */
  override get mayRecurse(): boolean {
    return false;
  }

  protected override get firstTryWorkLimit(): number {
    return 0;
  }

  /** A recorded tree decides arcs alone, and may have closed nodes that would tell edges apart. */
  override handOn(): void {
    if (!this.witnesses) super.handOn();
  }

  override recordFixing(duals: DualBound, assignment?: Successors): void {
    this.proof.recordFixing(duals, assignment);
  }

  override recordDegreeRule(): void {
    this.proof.steps.push({ rule: "degree" });
  }

  override recordTree(): void {
    if (this.#treeIsRecorded) return;
    this.#treeIsRecorded = true;
    if (this.tree) this.tree.endProof();
    else if (this.lp) this.recordFixing(this.lp.root.duals);
  }

  override recordVerdicts(): void {
    const { witnesses } = this;
    witnesses?.reopen();
    if (this.tree) witnesses?.keepOnly(this.tree.activeColumns(witnesses.limit));
  }

  protected override endProof(): boolean {
    const hasGaps = !!this.tree?.tree.prover?.unproved.size;
    this.recordTree();
    // It has also leaned on the assignment bound of the arcs that the earlier run left.
    if (this.isRestored) this.recordFixing(this.solver.assignment);
    return hasGaps;
  }
}

/**
 * Settles the columns that may be full, unless time runs out. An edge with no third edge at one of its ends
 * needs no proof. For the rest, a recorded tree asks for a tour that lacks one; if it finds such a
 * tour, the question has changed, and it starts again.
 */
function* proveEdges(solver: Solver, witnesses: Witnesses): Resumable<Search[]> {
  const { quotient, limit, state } = witnesses;
  const { first } = witnesses.arcsIn(solver.graph, ONLY_USED);
  const hasChoice = (node: number): boolean => {
    const [city] = quotient.symmetry.members[node];
    return first[city + 1] - first[city] > 2;
  };
  witnesses.confirm(
    witnesses.maybeFull.filter((at) =>
      !hasChoice(quotient.tail[at]) || !hasChoice(quotient.head[at])
    ),
  );
  while (witnesses.maybeFull.length > 0 && !solver.deadline.passed()) {
    const lp = startRelaxation(quotient, solver.assignment, witnesses.tours.slice(0, 1));
    lp.bounds.upper.set(lp.bounds.upper.map((most, column) => state[column] === FAT ? 0 : most));
    lp.forgetDead();
    const proof = new Proof();
    const search = TreeSearch.start(lp, -Infinity, solver.limits.treeBytes, proof);
    const edges = witnesses.maybeFull.flatMap((column) => witnesses.edgesOf(column));
    const known = witnesses.tours.length;
    search.tree.prover!.root.path.push({ lacking: edges });
    const goOn = () => witnesses.tours.length === known;
    yield* search.findWitnesses(witnesses.quarry(true), { deadline: solver.deadline, goOn });
    if (search.queue.nodes.length > 0) continue;
    if (search.tree.prover!.unproved.size > 0) break;
    witnesses.confirm(witnesses.maybeFull);
    search.endProof();
    return [{ ...proof.search("edges", limit), edges }];
  }
  return [];
}

/**
 * The proof that no tour costs at most `limit`, on a graph that has no assignment. It is Hall's
 * argument as duals: more tails than the crowded heads can take must each pay a high price for one.
 * Without such heads, some city has no arc out or in.
 */
export function* proveNoAssignment(
  { graph, assignment }: Solver,
  limit: number,
): Resumable<Search> {
  const { crowded } = assignment;
  const price = (yield* costSize(graph)) + Math.max(limit, 0) + 1;
  const proof = new Proof();
  const headDual = Array<number>(graph.n).fill(0);
  for (const head of crowded ?? []) headDual[head] = -price;
  proof.steps.push(crowded ? { rule: "duals", scale: 1, headDual, cuts: [] } : { rule: "degree" });
  return proof.search("bound", limit);
}
