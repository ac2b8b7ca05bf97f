import { bytesOf } from "../formats/export/npy.ts";
import type { InstanceRecord } from "../model/record.ts";
import { hashOf } from "./fingerprint.ts";

/**
 * A hash of the question that a record just read asks, or undefined if it could not be read. It
 * leaves out the name and the warnings, on which no answer depends. The graph's arrays are hashed
 * as they are held, for speed, so a release that holds a graph in another form solves it again.
 */
export function instanceHash(record: InstanceRecord): string | undefined {
  const { error, graph, input, labels, coordinates, network } = record;
  if (error || !graph || !input) return undefined;
  const { decimals, arcs, start, end, dummy, forced, forbidden, fixed, required, index } = input;
  const question = [decimals, arcs, start, end, dummy, forced, forbidden, fixed, required, index];
  const arrays = graph.kind === "dense" ? [graph.cost] : [graph.first, graph.head, graph.cost];
  return hashOf([
    JSON.stringify([
      graph.kind,
      graph.n,
      question,
      labels,
      coordinates,
      ...network ? [network] : [],
    ]),
    ...arrays.map(bytesOf),
  ]).slice(0, 32);
}
