/** The rules that need no costs. Each returns the arcs left standing, which keep every tour. */
import type { CitySet } from "../model/certificate.ts";
import {
  type Arc,
  countArcs,
  filterArcs,
  forEachArc,
  type Graph,
  GraphBuilder,
} from "../model/graph.ts";
import { checkSet, has } from "./city_sets.ts";
import type { Effort } from "./limits.ts";
import { NONE, SEVERAL, SoleArcs } from "./sole_arcs.ts";

function noArcs(graph: Graph): Graph {
  return new GraphBuilder(graph.n, graph.cost, 0).build();
}

/** Drops the rivals of forced arcs, and arcs that would close a short cycle, to a fixed point. */
export function degreeRule(graph: Graph, effort: Effort): Graph {
  for (;;) {
    effort.pass(graph);
    const next = degreePass(graph);
    if (next === graph || countArcs(next) === countArcs(graph)) return next;
    graph = next;
  }
}

function degreePass(graph: Graph): Graph {
  const { n } = graph;
  const sole = new SoleArcs(graph);
  if (sole.after.includes(NONE) || sole.before.includes(NONE)) return noArcs(graph);
  const forced: Arc[] = [];
  sole.after.forEach((head, tail) => head !== SEVERAL && forced.push([tail, head]));
  sole.before.forEach((tail, head) => tail !== SEVERAL && forced.push([tail, head]));
  if (forced.length === 0) return graph;

  // Each end of a path of forced arcs knows the other end, and the first city knows its size.
  const after = new Int32Array(n).fill(NONE);
  const before = after.slice();
  const otherEnd = after.map((_, city) => city);
  const size = new Int32Array(n).fill(1);
  for (const [tail, head] of forced) {
    if (after[tail] === head) continue;
    if (after[tail] !== NONE || before[head] !== NONE) return noArcs(graph);
    after[tail] = head, before[head] = tail;
    const first = otherEnd[tail];
    const last = otherEnd[head];
    if (first === head && size[first] < n) return noArcs(graph);
    otherEnd[first] = last, otherEnd[last] = first;
    size[first] += size[head];
  }
  return filterArcs(graph, (tail, head) => {
    if (after[tail] !== NONE || before[head] !== NONE) return after[tail] === head;
    return otherEnd[tail] !== head || size[head] === n;
  });
}

/** A tour leaves the set. If the ways out share a tail or a head, its other arcs are dropped. */
export function exitRule(graph: Graph, inside: CitySet): Graph {
  const { bits } = checkSet(inside, graph.n);
  const leaves = (tail: number, head: number): boolean => has(bits, tail) && !has(bits, head);
  let onlyTail = NONE;
  let onlyHead = NONE;
  forEachArc(graph, (tail, head) => {
    if (!leaves(tail, head)) return;
    onlyTail = onlyTail === NONE || onlyTail === tail ? tail : SEVERAL;
    onlyHead = onlyHead === NONE || onlyHead === head ? head : SEVERAL;
  });
  if (onlyTail === NONE) return noArcs(graph);
  return filterArcs(
    graph,
    (tail, head) => leaves(tail, head) || (tail !== onlyTail && head !== onlyHead),
  );
}
