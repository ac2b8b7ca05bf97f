/**
 * Counts the optimal tours. Listing suits few tours on any graph, and the diagram any number on a
 * narrow one. Nothing tells beforehand which an instance is, so the two take turns.
 */
import { type Graph, toSparse } from "../../../model/graph.ts";
import { isPause, type Pause, type Resumable } from "../../../model/resumable.ts";
import type { Successors, Tour } from "../../../model/tour.ts";
import type { Census } from "../../count/census.ts";
import { exchangeBound } from "../../count/exchange_bound.ts";
import type { FrontierSearch } from "../../count/frontier_search.ts";
import { ListedCensus } from "../../count/listed_census.ts";
import {
  COUNT_WORK_PER_PAUSE,
  EXCHANGE,
  LISTING_WORK,
  OUTLOOK,
  WIDE_GRAPH,
} from "../../parameters.ts";
import { inTime, untilDeadline } from "../../structures/deadlines.ts";
import { countByDiagram } from "./count_by_diagram.ts";
import { decideArcs } from "./decide_arcs.ts";
import type { OptimumSearch } from "./optimum_search.ts";
import type { Solver } from "./solver.ts";
import { toursUpTo } from "./tours_up_to.ts";

export interface CountOptions {
  /** Whether the solver's graph has no fat arc left. */
  decided: boolean;
  /** Whether to decide the arcs before any is listed, as suits an instance that needed the LP. */
  decideFirst: boolean;
  /** Whether to count by listing alone. */
  oneByOne: boolean;
  /** The most tours to list, and how many of the first to hand on. */
  most: number;
  wanted: number;
}

type Listed<Result = void> = Generator<Pause | Successors, Result, void>;

/** A listing of tours that can be taken up in turns, so that a count can run beside it. */
class Listing {
  count = 0;
  first?: Successors;
  /** `ended` if no more tours come, which may be the deadline's doing; `full` if too many do. */
  state: "open" | "ended" | "full" = "open";
  /** A measure of effort that is the same on every run. */
  work = 0;

  /** It counts to `most`, and hands on the first `wanted` tours. */
  constructor(
    readonly tours: Generator<Pause | Tour, void, void>,
    readonly most: number,
    readonly wanted: number,
  ) {}

  /** Goes on for as long as `goOn` says. A tour changes when the work goes on. */
  *advance(goOn: () => boolean): Generator<Pause | Successors, void, void> {
    while (this.state === "open" && goOn()) {
      const { done, value } = this.tours.next();
      if (done) this.state = "ended";
      else if (isPause(value)) {
        this.work += LISTING_WORK.aPause;
        yield value;
      } else if (this.count >= this.most) this.state = "full";
      else {
        this.work += LISTING_WORK.aCity * value.successor.length;
        this.first ??= value.successor.slice();
        if (this.count++ < this.wanted) yield value.successor;
      }
    }
  }
}

export class TourCount {
  /** Present once the count is exact. */
  census?: Census;
  #listing?: Listing;
  #frontier?: FrontierSearch;
  #bound = 0n;
  /** A solver on the arcs that are not fat, once they are known. */
  #decided?: Solver;

  /** The search must have proved `best` optimal. */
  constructor(readonly search: OptimumSearch, readonly best: Tour, readonly options: CountOptions) {
    if (options.decided) this.#decided = search.solver;
  }

  /** The count, or the most tours that are proved to exist so far. */
  get count(): bigint {
    const found = Math.min(this.search.witnesses?.tours.length ?? 1, this.options.most);
    const listed = BigInt(Math.max(this.#listing?.count ?? 0, found));
    return this.census?.count ?? (listed > this.#bound ? listed : this.#bound);
  }

  /** The fewest arcs so far that have every optimal tour. */
  get graph(): Graph {
    return (this.#decided ?? this.search.solver).graph;
  }

  get progress(): { tours: string; states?: number } {
    const { count, census } = this;
    return { tours: `${count}`, ...!census && this.#frontier && { states: this.#frontier.labels } };
  }

  /** Counts, and yields the first tours on the way. */
  *run(): Listed {
    const { search: { solver, target }, options: { decideFirst, oneByOne, most, wanted } } = this;
    // Deciding the arcs divides out the symmetry, and listing cannot.
    const lister = decideFirst && !solver.isTiny && (yield* this.#decide()) || solver;
    const list = () => toursUpTo(lister, target.limit());
    const listing = this.#listing = new Listing(list(), most, wanted);
    const first = oneByOne ? Infinity : solver.limits.listFirst(solver.graph.n);
    try {
      yield* listing.advance(() => listing.work < first);
      const open = () => !oneByOne && listing.state !== "ended" && !this.census;
      if (open() && solver.isTiny) yield* this.#countBySubsets(list);
      if (open()) yield* this.#race(listing);
      yield* listing.advance(() => this.#needs(listing));
    } finally {
      listing.tours.return();
    }
    solver.count("tours", listing.count);
    if (this.#frontier) solver.count("states", this.#frontier.labels);
    if (listing.state === "ended" && !solver.deadline.expired) {
      this.census ??= new ListedCensus(BigInt(listing.count), list, solver.deadline);
    }
  }

  /** Whether more tours are wanted, or the listing could still be the one to count them. */
  #needs({ count, most, wanted }: Listing): boolean {
    const mayEnd = !this.census && this.#bound <= most;
    return mayEnd || (count < wanted && count !== Number(this.census?.count));
  }

  /** Serves for tours that all cost the same, and are few enough to list for a sample. */
  *#countBySubsets(list: ListedCensus["list"]): Resumable {
    const { search: { solver, target }, best, options: { most } } = this;
    if (target.limit() > best.cost) return;
    const count = yield* (yield* solver.recurse(best.cost))?.countOptimal(solver.deadline) ?? [];
    if (count && count <= most) {
      this.census = new ListedCensus(BigInt(count), list, solver.deadline);
    }
  }

  *#decide(): Resumable<Solver | undefined> {
    const { solver } = this.search;
    if (this.#decided || solver.deadline.passed()) return this.#decided;
    yield* inTime(decideArcs(this.search), solver.deadline);
    if (!this.search.witnesses || solver.deadline.passed()) return undefined;
    return this.#decided = yield* solver.on(this.search.activeArcs());
  }

  /**
   * Builds the diagram, and at each of its pauses lets the listing catch up. On a wide graph the
   * listing first gets a head start. A diagram that looks hopeless loses its lead, and most of its
   * share.
   */
  *#race(listing: Listing): Listed {
    const solver = yield* this.#decide();
    if (!solver) return;
    const { graph, deadline, limits } = solver;
    const margin = this.search.target.limit() - this.best.cost;
    let headStart = 0;
    const counting = countByDiagram(solver, toSparse(graph), this.best, margin, {
      onWide: () => headStart = WIDE_GRAPH.turns * limits.listFirst(graph.n),
      onStart: (search) => this.#frontier = search,
    });
    let due = listing.work - limits.diagram.lead;
    let spent = 0;
    let bounded = false;
    let next = counting.next();
    for (; !next.done; next = counting.next()) {
      yield next.value;
      if (!this.#frontier?.looksHopeless) due += COUNT_WORK_PER_PAUSE;
      else due = Math.max(due, listing.work) + OUTLOOK.listingShare * COUNT_WORK_PER_PAUSE;
      spent += COUNT_WORK_PER_PAUSE;
      if (!bounded && (spent > EXCHANGE.after || headStart > 0)) {
        bounded = yield* this.#raiseBound(solver, listing);
      }
      yield* listing.advance(() => listing.work < Math.max(due, headStart) && this.#needs(listing));
      if (listing.state === "ended" || deadline.passed()) return;
    }
    this.census = next.value;
    if (!this.census && !bounded) yield* this.#raiseBound(solver, listing);
  }

  /** It starts from the first tour listed, since `best` may depend on what earlier stages did. */
  *#raiseBound({ graph, assignment, deadline }: Solver, listing: Listing): Listed<true> {
    yield* listing.advance(() => !listing.first);
    const work = listing.first && exchangeBound(graph, listing.first, assignment.headDual);
    this.#bound = (work && (yield* untilDeadline(work, deadline))) ?? 0n;
    return true;
  }
}
