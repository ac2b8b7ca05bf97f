/** All that the checker takes from a certificate. Every claim is judged against this value. */
import type { Certificate } from "../model/certificate.ts";
import type { Arc, Graph } from "../model/graph.ts";
import { checkSize, Effort } from "./limits.ts";
import { replay } from "./replay.ts";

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
export function provedBy(graph: Graph, certificate: Certificate): Proved {
  checkSize(certificate, graph.n);
  const { lower, limit, standing } = replay(graph, certificate, new Effort());
  return { bound: lower, limit, standing, edges: [] };
}
