/**
 * Looks for optimal tours through the arcs that are still undecided, by assignment search.
 *
 * First it simply lists tours, which ends the matter if there are few. Then it takes the arcs in
 * turn. It forces the arc, and with it as many other undecided arcs as have lately worked, and lets
 * the search repair and patch the rest at no cost. That finds exchanges and interchangeable cities
 * alike, up to n new arcs a tour. If it fails it forces fewer, down to the one arc, where "none" is
 * a proof.
 */
import type { Deadline } from "../../model/deadline.ts";
import { arcIndex } from "../../model/graph.ts";
import type { Resumable } from "../../model/resumable.ts";
import { FEW_TOURS } from "../parameters.ts";
import { keepPriced, type PricedGraph } from "../pricing/priced_graph.ts";
import { AssignmentSearch } from "./assignment_search.ts";
import { FAT, UNDECIDED, type Witnesses } from "./witnesses.ts";

export class WitnessSearch {
  /** Undecided arcs to force beside the one in turn. */
  #company = 4;
  /** The search's work when an arc was last decided. */
  #lastFind = 0;

  /** The witnesses' column of each of the search's arcs. */
  readonly #columns: Int32Array;

  /** The search must hold every optimal tour. */
  constructor(readonly search: AssignmentSearch, readonly witnesses: Witnesses) {
    this.#columns = witnesses.columnsIn(search.domain.graph);
  }

  #wanted(arc: number): boolean {
    return this.witnesses.state[this.#columns[arc]] === UNDECIDED &&
      this.search.domain.alive[arc] === 1;
  }

  /** Lists a few tours, which decides every arc if they are all. */
  *listFew(workLimit: number): Resumable {
    const { search, witnesses } = this;
    const searchLimit = Math.min(workLimit / 2, 500 * search.domain.head.length);
    let outcome = search.propagate() ? yield* search.next(searchLimit) : "done";
    for (let count = 0; outcome === "tour" && count < FEW_TOURS; count++) {
      this.#keepTour();
      if (search.work > searchLimit) break;
      outcome = yield* search.next(searchLimit - search.work);
    }
    search.retract(0);
    if (outcome === "done") witnesses.close();
  }

  /** Then takes the arcs in turn, until `workLimit` work has decided none. */
  *takeArcs(workLimit: number): Resumable {
    const { search, witnesses } = this;
    const { head, n, alive } = search.domain;
    witnesses.keepOnly(this.#columns.filter((column) => column >= 0).sort());
    const going = () => search.work - this.#lastFind < workLimit && !search.deadline.passed();
    for (let searchLimit = 10 * (head.length + 10 * n); witnesses.undecided > 0; searchLimit *= 4) {
      for (let arc = 0; arc < head.length; arc++) {
        if (!alive[arc]) witnesses.decide(this.#columns[arc], FAT);
        if (!this.#wanted(arc)) continue;
        yield;
        if (!going()) return;
        yield* this.#tryArc(arc, searchLimit);
        if (!alive[arc]) witnesses.decide(this.#columns[arc], FAT);
      }
    }
  }

  #keepTour(): void {
    if (this.witnesses.add(this.search.tour.successor)) this.#lastFind = this.search.work;
  }

  *#tryArc(arc: number, searchLimit: number): Resumable {
    const { search } = this;
    search.assume(~arc);
    let outcome = "done";
    if (search.propagate()) {
      const extra = yield* this.#forceCompany(arc);
      for (let kept = extra;; kept >>= 2) {
        search.retract(1 + kept);
        outcome = yield* search.next(kept > 0 ? 10 * search.domain.aliveCount : searchLimit);
        if (outcome === "tour") this.#company = kept === extra ? 2 * kept + 1 : kept;
        if (outcome === "tour" || kept === 0 || search.deadline.expired) break;
      }
      if (outcome === "tour") this.#keepTour();
      else this.#company = 0;
      if (search.deadline.expired) outcome = "stopped";
    }
    search.retract(0);
    if (outcome !== "done") return;
    this.#lastFind = search.work;
    search.impose(arc);
    search.propagate();
  }

  /** Assumes further undecided arcs, out of the cities that follow. Returns how many. */
  *#forceCompany(arc: number): Resumable<number> {
    const { search } = this;
    const { n, out, tail, forced } = search.domain;
    let count = 0;
    let misses = 0;
    for (let step = 1; step < n && count < this.#company && misses < 4 + count; step++) {
      const city = (tail[arc] + step) % n;
      let at = out.first[city];
      while (at < out.end[city] && !this.#wanted(out.arcs[at])) at++;
      if (forced[city] >= 0 || at === out.end[city]) continue;
      yield;
      if (search.deadline.passed()) break;
      search.assume(~out.arcs[at]);
      if (search.propagate()) count++;
      else misses++, search.retract(1 + count);
    }
    return count;
  }
}

/** For each column that may be full, looks for an optimal tour that lacks one of its edges. */
export function* searchEdges(
  priced: PricedGraph,
  witnesses: Witnesses,
  workLimit: number,
  deadline: Deadline,
): Resumable {
  const { tail, head, symmetry: { members } } = witnesses.quotient;
  const { graph } = priced;
  const columns = witnesses.columnsIn(graph);
  const used = (arc: number) => (witnesses.state[columns[arc]] ?? FAT) !== FAT;
  const degree = (city: number) =>
    columns.subarray(graph.first[city], graph.first[city + 1])
      .reduce((count, column) => count + +((witnesses.state[column] ?? FAT) !== FAT), 0);
  while (witnesses.maybeFull.length > 0 && workLimit > 0 && !deadline.passed()) {
    const [column] = witnesses.maybeFull;
    const low = members[tail[column]][0];
    const high = members[head[column]].at(-1)!;
    let outcome = "done";
    if (Math.min(degree(low), degree(high)) > 2) {
      const edge = [arcIndex(graph, low, high), arcIndex(graph, high, low)];
      const rest = keepPriced(priced, (arc) => used(arc) && !edge.includes(arc));
      const search = new AssignmentSearch(rest, witnesses.limit, deadline);
      outcome = yield* search.next(workLimit);
      workLimit -= search.work + graph.head.length;
      if (outcome === "tour") witnesses.add(search.tour.successor);
    }
    if (outcome === "stopped") return;
    if (outcome === "done") witnesses.confirm([column]);
  }
}
