import { arcCost, forEachArc, type Graph } from "../../model/graph.ts";
import type { Instance } from "../../model/record.ts";

/** Names a city that is cut off from the others, if there is one. */
export function findCutOff({ graph, labels }: Instance): string | undefined {
  const name = (city: number) => labels ? `${city} (${labels[city]})` : `${city}`;
  const { n } = graph;
  const leaves = new Uint8Array(n);
  const arrives = new Uint8Array(n);
  forEachArc(graph, (tail, head) => leaves[tail] = arrives[head] = 1);
  if (leaves.includes(0)) return `no usable arc leaves city ${name(leaves.indexOf(0))}`;
  if (arrives.includes(0)) return `no usable arc enters city ${name(arrives.indexOf(0))}`;
  const beyond = firstUnreached(graph, false);
  if (beyond >= 0) return `city ${name(beyond)} cannot be reached from city ${name(0)}`;
  const behind = firstUnreached(graph, true);
  if (behind >= 0) return `city ${name(0)} cannot be reached from city ${name(behind)}`;
}

function firstUnreached(graph: Graph, backwards: boolean): number {
  const seen = new Uint8Array(graph.n);
  const queue = [0];
  const lists: number[][] = graph.kind === "sparse" ? Array.from(seen, () => []) : [];
  if (graph.kind === "sparse") {
    forEachArc(graph, (tail, head) => backwards ? lists[head].push(tail) : lists[tail].push(head));
  }
  seen[0] = 1;
  for (const city of queue) {
    if (queue.length === graph.n) break;
    for (const other of lists[city] ?? seen.keys()) {
      if (seen[other]) continue;
      if (arcCost(graph, backwards ? other : city, backwards ? city : other) === Infinity) continue;
      seen[other] = 1;
      queue.push(other);
    }
  }
  return seen.indexOf(0);
}
