/** All that the checker takes from a certificate. Every claim is judged against this value. */
import type { Certificate, Search } from "../model/certificate.ts";
import type { Arc, Graph } from "../model/graph.ts";
import { demand } from "./claim.ts";
import { checkSize, type Effort } from "./limits.ts";
import { replay, replaySearch } from "./replay.ts";

/** Facts about the instance's graph, in its costs. They hold whatever the record says. */
export interface Proved {
  /** No tour costs less. Infinity if there is no tour. */
  bound: number;
  /** `standing` and `edges` speak of the tours that cost at most this. */
  limit: number;
  /** Those tours use only these arcs. */
  standing: Graph;
  /** Each of those tours uses each of these edges, one way or the other. As `[low, high]`. */
  edges: Arc[];
}

/** What is known without a certificate. */
export function nothingProved(graph: Graph): Proved {
  return { bound: -Infinity, limit: Infinity, standing: graph, edges: [] };
}

/** Throws if the certificate is not valid, or is past the checker's limits. */
export function provedBy(graph: Graph, certificate: Certificate, effort: Effort): Proved {
  checkSize(certificate, graph.n);
  const { lower, limit, standing } = replay(graph, certificate, effort);
  const proved: Proved = { bound: lower, limit, standing, edges: [] };
  const { searches = [] } = certificate;
  demand(Array.isArray(searches), "the searches are not a list");
  if (graph.n > 1) searches.forEach((search) => addSearch(proved, search, effort));
  return proved;
}

/** A search starts from the arcs that stand, so it says nothing of tours above their limit. */
function addSearch(proved: Proved, search: Search, effort: Effort): void {
  const { proves, edges } = search;
  const left = replaySearch(proved.standing, search, effort);
  const limit = Math.min(search.limit, proved.limit);
  if (proves === "edges") {
    demand(left.bound > limit, "a search for edges leaves a tour that may lack one");
    for (const edge of edges!) proved.edges.push(edge);
    proved.limit = limit;
    return;
  }
  demand(proves === "bound" || proves === "arcs", "a search proves something unknown");
  proved.bound = Math.max(proved.bound, Math.min(left.bound, limit + 1));
  const { bound = -Infinity } = search;
  demand(proved.bound >= bound, "a search does not prove the bound that it states");
  if (proves === "arcs") Object.assign(proved, { limit, standing: left.graph });
}
