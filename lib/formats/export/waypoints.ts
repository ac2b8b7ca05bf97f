/** The cities that a leg passes under `--revisit`, found again in the record's network. */
import { GraphBuilder } from "../../model/graph.ts";
import type { InstanceRecord, Network } from "../../model/record.ts";
import { ShortestPaths } from "../instance/shortest_paths.ts";

/** A city that a leg passes. */
export interface Waypoint {
  name: string;
  point?: [x: number, y: number];
}

/** The nodes that each leg asked for so far passes. The K best tours share most of their legs. */
const known = new WeakMap<Network, { paths: ShortestPaths; legs: Map<number, number[]> }>();

/** In order, without the leg's own ends. */
export function waypointsOf(
  { n, network, labels, coordinates }: InstanceRecord,
  from: number,
  to: number,
): Waypoint[] {
  if (!network) return [];
  if (!known.has(network)) {
    const { arcs } = network;
    const builder = new GraphBuilder(n + network.labels.length, new Float64Array(), arcs.length);
    for (const arc of arcs) builder.add(...arc);
    known.set(network, { paths: new ShortestPaths(builder.build()), legs: new Map() });
  }
  const { paths, legs } = known.get(network)!;
  if (!legs.has(from * n + to)) legs.set(from * n + to, nodesBetween(paths, from, to));
  return legs.get(from * n + to)!.map((node) =>
    node < n
      ? { name: labels?.[node] ?? String(node), point: coordinates?.points[node] }
      : { name: network.labels[node - n], point: network.points?.[node - n] }
  );
}

function nodesBetween(paths: ShortestPaths, from: number, to: number): number[] {
  const nodes: number[] = [];
  if (paths.from(from, [to])[0] === Infinity) return nodes;
  for (let node = paths.before[to]; node !== from; node = paths.before[node]) nodes.push(node);
  return nodes.reverse();
}
