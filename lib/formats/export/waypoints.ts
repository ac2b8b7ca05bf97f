/** The cities that a leg passes under `--revisit`, found again in the record's network. */
import { GraphBuilder } from "../../model/graph.ts";
import type { InstanceRecord } from "../../model/record.ts";
import { ShortestPaths } from "../instance/shortest_paths.ts";

/** A city that a leg passes. */
export interface Waypoint {
  name: string;
  point?: [x: number, y: number];
}

/** Gives the cities that a leg passes, in order and without its own ends. */
export function waypointsIn(
  { n, network, labels, coordinates }: InstanceRecord,
): (from: number, to: number) => Waypoint[] {
  if (!network) return () => [];
  const { arcs } = network;
  const builder = new GraphBuilder(n + network.labels.length, new Float64Array(), arcs.length);
  for (const arc of arcs) builder.add(...arc);
  const paths = new ShortestPaths(builder.build());
  const waypoint = (node: number): Waypoint =>
    node < n
      ? { name: labels?.[node] ?? String(node), point: coordinates?.points[node] }
      : { name: network.labels[node - n], point: network.points?.[node - n] };
  return (from, to) => {
    const passed: Waypoint[] = [];
    if (paths.from(from, [to])[0] === Infinity) return passed;
    for (let node = paths.before[to]; node !== from; node = paths.before[node]) {
      passed.push(waypoint(node));
    }
    return passed.reverse();
  };
}
