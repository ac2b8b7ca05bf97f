import type { Deadline } from "../../../model/deadline.ts";
import type { Graph } from "../../../model/graph.ts";
import type { RootLp } from "../../lp/root_lp.ts";
import type { DualBound } from "../../pricing/dual_bound.ts";
import type { SubsetRecursion } from "../../search/subset_recursion.ts";
import type { Witnesses } from "../../search/witnesses.ts";
import type { LpSearch } from "./lp_search.ts";

interface Findings {
  assignment: DualBound;
  /** The LP as the Held-Karp bound left it. */
  subtour: RootLp;
  /** What reduced the instance to this graph: a search on the LP, and what that has decided. */
  search: { lp?: LpSearch; witnesses?: Witnesses };
  /** Fewer arcs to price than the whole graph's, good for the assignment bound up to `limit`. */
  shortlist: { arcs: Graph; limit: number };
}

/** What one step found about a record's graph, kept so that the next need not find it again. */
export class Workspace {
  /** It has just the tours within its limit, whichever arcs are dropped after it has run. */
  subsets?: SubsetRecursion;
  #graph?: Graph;
  #findings: Partial<Findings> = {};
  /** The findings that a deadline cut short. */
  #partial: Partial<Record<keyof Findings, boolean>> = {};

  /** Makes it this graph's workspace. What it held of any other graph is let go. */
  bind(graph: Graph): void {
    if (graph === this.#graph) return;
    this.subsets = undefined;
    this.shrinkTo(graph);
  }

  /** The same for a part of its graph that has every tour which later steps can ask for. */
  shrinkTo(graph: Graph): void {
    if (graph === this.#graph) return;
    this.#graph = graph;
    this.#findings = {};
    this.#partial = {};
  }

  /** A finding, if there is one. One that was cut short serves only when the time is up. */
  get<Name extends keyof Findings>(name: Name, deadline: Deadline): Findings[Name] | undefined {
    return !this.#partial[name] || deadline.passed() ? this.#findings[name] : undefined;
  }

  /** Lets go of a finding that its taker will change. */
  forget(name: keyof Findings): void {
    delete this.#findings[name];
  }

  /** Keeps a finding that was made under `deadline`. */
  set<Name extends keyof Findings>(name: Name, value: Findings[Name], deadline: Deadline): void {
    this.#findings[name] = value;
    this.#partial[name] = deadline.expired;
  }
}
