/**
 * Heuristic separation of combs (Grötschel and Padberg, 1979), which hold for directed tours
 * because they hold for undirected ones. Any set of nodes is a handle; its best teeth are the
 * boundary edges above 1/2, with one changed to make their number odd. Handles tried are the
 * components of the edges that are well away from 0 and 1, at falling thresholds. Merging tight
 * sets and looking again gives larger teeth.
 */
import { COMB_VIOLATION, HANDLE_MARGINS } from "../../parameters.ts";
import { combCut, type Row } from "../../pricing/row.ts";
import type { Support } from "./support.ts";

/** Uses up `support`, which must obey all subtour cuts. */
export function separateCombs(support: Support): Row[] {
  const cuts: Row[] = [];
  for (let level = 0; level < 5; level++) {
    for (const margin of HANDLE_MARGINS) {
      for (const handle of support.components((x) => x > margin && x < 1 - margin)) {
        const cut = handle.length >= 3 && blossom(support, handle);
        if (cut) cuts.push(cut);
      }
    }
    if (!mergeTightPairs(support, level === 0)) break;
  }
  return cuts;
}

/** Merges the ends of edges of flow 1: at first only to shorten paths, later to grow teeth. */
function mergeTightPairs(support: Support, pathsOnly: boolean): boolean {
  const { nodes, edges } = support;
  const before = nodes.size;
  const isWhole = (x: number) => x > 1 - 1e-6;
  const merged = new Set<number>();
  for (const node of nodes) {
    const whole = [...edges[node]].filter(([, x]) => isWhole(x)).map(([other]) => other);
    if (nodes.size <= 6 || whole.length === 0) continue;
    if (whole.length === 2) support.merge(whole[0], node);
    else if (!pathsOnly && !merged.has(node) && closesTriangle(support, node, whole[0])) {
      merged.add(whole[0]);
      support.merge(whole[0], node);
    }
  }
  return pathsOnly || nodes.size < before;
}

/** Whether merging `a` and `b` gives an edge of high flow to a common neighbour. */
function closesTriangle({ edges }: Support, a: number, b: number): boolean {
  return [...edges[a]].some(([other, x]) => x + (edges[b].get(other) ?? -1) > 0.7);
}

function blossom(support: Support, handle: number[]): Row | undefined {
  const within = new Set(handle);
  const boundary: { ends: number[]; flow: number }[] = [];
  for (const node of handle) {
    for (const [other, flow] of support.edges[node]) {
      if (!within.has(other)) boundary.push({ ends: [node, other], flow });
    }
  }
  boundary.sort((a, b) => b.flow - a.flow);
  let count = boundary.filter(({ flow }) => flow > 0.5).length;
  if (count % 2 === 0) {
    count += count < boundary.length && (boundary[count - 1]?.flow ?? 1) + boundary[count].flow > 1
      ? 1
      : -1;
  }
  const distance = boundary.reduce((sum, { flow }, k) => sum + (k < count ? 1 - flow : flow), 0);
  if (count < 3 || distance > 1 - COMB_VIOLATION) return undefined;
  // Two teeth that share a node give way to a handle with that node on its other side.
  let teeth = boundary.slice(0, count).map(({ ends }) => ends);
  for (const node of teeth.flat()) {
    const rest = teeth.filter((ends) => !ends.includes(node));
    if (teeth.length - rest.length < 2) continue;
    teeth = rest;
    if (!within.delete(node)) within.add(node);
  }
  const straddles = ([a, b]: number[]) => within.has(a) !== within.has(b);
  if (teeth.length < 3 || teeth.length % 2 === 0 || !teeth.every(straddles)) return undefined;
  return combCut(support.n, support.cities([...within]), teeth.map((ends) => support.cities(ends)));
}
