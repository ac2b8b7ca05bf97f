/** Tour improvement for one graph, in turns. */
import type { Deadline } from "../../../model/deadline.ts";
import type { Graph } from "../../../model/graph.ts";
import type { Resumable } from "../../../model/resumable.ts";
import type { Tour } from "../../../model/tour.ts";
import { patch } from "../../assignment/patch.ts";
import { candidateArcs } from "../../heuristics/candidate_arcs.ts";
import { Contraction, countRuns } from "../../heuristics/contraction.ts";
import type { FractionalArc } from "../../heuristics/improve/random_tour.ts";
import { improveTour } from "../../heuristics/improve_tour.ts";
import type { Flow } from "../../lp/cuts/flow.ts";
import type { DualBound } from "../../pricing/dual_bound.ts";
import { untilDeadline } from "../../structures/deadlines.ts";
import type { Incumbent } from "../../structures/incumbent.ts";
import type { Symmetry } from "../../structures/symmetry.ts";

/**
 * What the bounds have learnt of where good tours lie. All of it is by city. An LP's nodes would
 * not serve, since the LP may be an earlier stage's, and dropping arcs can make or part twins.
 */
export interface Guide {
  /** Holds every tour better than the best. */
  arcs: Graph;
  /** A bound on those arcs. */
  duals: DualBound;
  /** The latest solution of the LP, at the root or at a node. */
  flow?: FractionalArc[];
}

/** An LP's solution by city. One city of each node stands for all its twins. */
export function flowByCity({ quotient, links: { tail, head }, amount }: Flow): FractionalArc[] {
  const { members } = quotient.symmetry;
  return Array.from(amount, (amount, link) => ({
    tail: members[tail[link]][0],
    head: members[head[link]].at(-1)!,
    amount,
  }));
}

export class Improver {
  #turns = 0;

  /** `assignment` must be solved. */
  constructor(readonly graph: Graph, readonly symmetry: Symmetry, readonly assignment: DualBound) {}

  /** Offers better tours, for about `workLimit` steps or until one meets the bound. */
  *improve(best: Incumbent, guide: Guide, workLimit: number, deadline: Deadline): Resumable {
    const { graph, symmetry, assignment } = this;
    const { flow } = guide;
    const seed = ++this.#turns;
    const start = best.tour ??
      (yield* untilDeadline(patch(graph, assignment.successor!, assignment), deadline));
    if (!start) return;
    best.offer(start);
    const twins = new Contraction(graph, symmetry, countRuns(symmetry, start, flow));
    const ranking = candidateArcs(twins.shrink(guide.arcs), twins.shrinkDuals(guide.duals));
    const candidates = yield* untilDeadline(ranking, deadline);
    if (!candidates) return;
    const small = twins.shrink(graph);
    const offer = (tour: Tour) => best.offer(twins.expand(tour));
    offer(
      yield* improveTour(small, candidates, twins.shrinkTour(start, small), {
        deadline,
        workLimit,
        seed,
        floor: best.bound - twins.offset,
        mirrored: symmetry.mirrored,
        assignment: twins.shrinkDuals(assignment),
        fractional: flow && twins.spread(flow),
        onTour: offer,
      }),
    );
  }
}
