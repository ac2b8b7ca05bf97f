/**
 * Further dual solutions, found by probing. The LP's own duals leave many reduced costs lower than
 * they could be. Forcing a little flow through a group of arcs asks for the duals that charge those
 * arcs most, and since only column bounds changed, those duals hold for every tour. Large groups
 * come first: where the bound is tight, one solve charges nearly every arc that is not tied.
 */
import { Random } from "../../model/random.ts";
import type { Resumable } from "../../model/resumable.ts";
import { PROBE_FLOW, PROBE_GROUPS, PROBE_LEAST_GAIN, PROBE_WINDOW } from "../parameters.ts";
import type { Crossing } from "./crossing.ts";

/**
 * Probes at the root, just visited, until the LP's work reaches `until`. False if no tour is left.
 */
export function* probe(crossing: Crossing, enough: number, until: number): Resumable<boolean> {
  const { tree } = crossing;
  const { domain, lp } = tree;
  const random = new Random(1);
  const used = new Set(tree.result.solution?.support);
  const going = () => domain.aliveCount > enough && lp.work < until && !tree.deadline.passed();
  for (const size of PROBE_GROUPS) {
    const waiting = [...domain.alive.keys()].filter((arc) => domain.alive[arc] && !used.has(arc));
    random.shuffle(waiting);
    for (const counts = [domain.aliveCount]; waiting.length > 0 && going();) {
      const group = waiting.splice(-size).filter((arc) => domain.alive[arc]);
      if (group.length === 0) continue;
      lp.model.confine(group, Math.min(1, PROBE_FLOW / group.length));
      const bound = yield* lp.probe();
      lp.model.confine(group, 0);
      if (bound && !crossing.apply(bound)) return false;
      counts.push(domain.aliveCount);
      const before = counts.at(-1 - PROBE_WINDOW) ?? Infinity;
      if (domain.aliveCount > (1 - PROBE_LEAST_GAIN) * before) break;
    }
  }
  return true;
}
