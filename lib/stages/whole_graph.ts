/** The costs that a reduced record has lost, from its source. */
import { eachArc } from "../formats/shared/each_arc.ts";
import { arcCost, type Graph } from "../model/graph.ts";
import { graphChecksum, graphHash } from "../model/graph_hash.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";

/** Whether a stage may have dropped arcs. A record of an earlier release has no mark for that. */
export function hasLostArcs({ graphLimit, checksum, reduction }: InstanceRecord): boolean {
  return graphLimit !== undefined || (checksum === undefined && reduction !== undefined);
}

/**
 * The graph of `source`, which is the record's instance as it has just been read again. Throws an
 * Error for the user if it is no longer the one that was solved.
 */
async function checkedGraph(
  record: Instance,
  source: Instance,
  warnings: string[],
): Promise<Graph> {
  const { checksum, certificate } = record;
  const { graph } = source;
  const outline = ({ n, graph, labels, input }: Instance) =>
    JSON.stringify([n, graph.n, labels, input.arcs, input.decimals]);
  const isSame = outline(record) === outline(source) &&
    eachArc(record.graph).every(([tail, head, cost]) => arcCost(graph, tail, head) === cost) &&
    (checksum
      ? checksum === graphChecksum(graph)
      : !certificate || certificate.hash === await graphHash(graph));
  if (!isSame) throw new Error(`${record.source} has changed since it was solved; solve it again`);
  if (!checksum && !certificate) {
    warnings.push("the record has no checksum, so a change to a fat arc's cost would not be seen");
  }
  return graph;
}

/** The graph with every arc, which is read by `reread` if the record has lost some. */
export async function wholeGraph(
  record: Instance,
  reread: () => Promise<Instance>,
  warnings: string[],
): Promise<Graph> {
  return hasLostArcs(record) ? await checkedGraph(record, await reread(), warnings) : record.graph;
}
