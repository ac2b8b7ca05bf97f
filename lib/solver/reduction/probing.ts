/**
 * Further dual solutions, found by probing. The LP's own duals leave many reduced costs lower than
 * they could be. Forcing a little flow through a group of arcs asks for the duals that charge those
 * arcs most, and since only column bounds changed, those duals hold for every tour. Large groups
 * come first: where the bound is tight, one solve charges nearly every arc that is not tied.
 */
import { Random } from "../../model/random.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { Crossing } from "./crossing.ts";

/** The size of a group in each pass. */
const GROUPS = [1000, 100, 12];

/** The flow forced through a group in all. */
const FLOW = 2;

/** A pass ends when this many probes in a row have dropped less than this share of the arcs. */
const WINDOW = 8, LEAST_GAIN = 0.004;

/** Probes at the root, just visited, until the LP's work reaches `until`. False if no tour is left. */
export function* probe(crossing: Crossing, enough: number, until: number): Resumable<boolean> {
  const { tree } = crossing, { domain, lp } = tree, random = new Random(1);
  const used = new Set(tree.result.solution?.support);
  const going = () => domain.aliveCount > enough && lp.work < until && !tree.deadline.passed();
  for (const size of GROUPS) {
    const waiting = [...domain.alive.keys()].filter((arc) => domain.alive[arc] && !used.has(arc));
    random.shuffle(waiting);
    for (const counts = [domain.aliveCount]; waiting.length > 0 && going();) {
      const group = waiting.splice(-size).filter((arc) => domain.alive[arc]);
      if (group.length === 0) continue;
      lp.model.confine(group, Math.min(1, FLOW / group.length));
      const bound = yield* lp.probe();
      lp.model.confine(group, 0);
      if (bound && !crossing.apply(bound)) return false;
      counts.push(domain.aliveCount);
      const before = counts.at(-1 - WINDOW) ?? Infinity;
      if (domain.aliveCount > (1 - LEAST_GAIN) * before) break;
    }
  }
  return true;
}
