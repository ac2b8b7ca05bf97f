/**
 * The classes that regrets decide. An arc is kept if its regret is at most the record's `within`.
 * A kept arc is backbone if the best tour without it costs more than that.
 */
import { type Arc, filterArcs } from "../../model/graph.ts";
import { isClosingArc, isPath } from "../../model/input.ts";
import type { Classes, Instance } from "../../model/record.ts";

/** An arc or an edge that is not known to be fat. It is `used` if some optimal tour has it. */
interface Candidate {
  arc: Arc;
  used: boolean;
}

/** A copy of the record that is classified by its regrets, or itself if they would tell no more. */
export function withRegretClasses(record: Instance): Instance {
  const { regret, classification, input, n } = record;
  const margin = record.settings?.within ?? 0;
  if (regret?.optimum === undefined || (regret.upTo ?? margin) < margin) return record;
  if (classification?.undecided === 0 && !classification.edges?.undecided) return record;
  const arcs = [...regret.arcs, ...regret.undecided]
    .filter(([, , least]) => (least ?? Infinity) <= margin)
    .map((entry): Candidate => (
      { arc: [entry[0], entry[1]], used: (entry.at(-1) ?? Infinity) <= margin }
    ));
  const classes = classesOf(record, arcs, input.arcs, false);
  if (classification && classification.undecided <= classes.undecided) return record;
  const edges = regret.edges &&
    classesOf(record, arcs.filter(({ arc }) => arc[0] < arc[1]), input.arcs / 2, true);
  const kept = new Set(arcs.map(({ arc: [tail, head] }) => tail * n + head));
  return {
    ...record,
    classification: { optimum: regret.optimum, tour: regret.tour, ...classes, edges },
    graph: filterArcs(
      record.graph,
      (tail, head) => isClosingArc(input, tail, head) || kept.has(tail * n + head),
    ),
  };
}

function classesOf(
  record: Instance,
  candidates: Candidate[],
  total: number,
  ofEdges: boolean,
): Classes {
  const { n, input } = record;
  const regret = record.regret!;
  const margin = record.settings?.within ?? 0;
  // A tour takes one arc out of each city and one into it, or two edges at it.
  const needed = ofEdges ? 2 : 1;
  const slots = ([tail, head]: Arc) => [tail, ofEdges ? head : n + head];
  const [possible, inUse] = [new Int32Array(2 * n), new Int32Array(2 * n)];
  for (const { arc, used } of candidates) {
    for (const slot of slots(arc)) possible[slot]++, inUse[slot] += Number(used);
  }
  // A path with a free end may stop at a city, and so take none of the arcs there.
  const isFilled = (slot: number) =>
    !isPath(input) || (slot < n ? input.end : input.start) !== undefined;
  const hasLosses = ofEdges === !!regret.edges;
  const losses = new Map(
    (hasLosses ? [...regret.without, ...regret.undecidedWithout] : [])
      .map((entry) => [entry[0] * n + entry[1], entry]),
  );

  function classOf({ arc, used }: Candidate): "backbone" | "optional" | undefined {
    if (!used) return undefined;
    if (slots(arc).some((slot) => isFilled(slot) && possible[slot] <= needed)) return "backbone";
    if (!ofEdges && slots(arc).some((slot) => inUse[slot] > 1)) return "optional";
    const loss = losses.get(arc[0] * n + arc[1]);
    // With `upTo`, a loss is left out if it is large, and not only if it is 0.
    if (!loss) return hasLosses && regret.upTo === undefined ? "optional" : undefined;
    if ((loss[2] ?? Infinity) > margin) return "backbone";
    return (loss.at(-1) ?? Infinity) <= margin ? "optional" : undefined;
  }

  const [backbone, optional] = ["backbone", "optional"].map((wanted) =>
    candidates.filter((candidate) => classOf(candidate) === wanted).map(({ arc }) => arc)
  );
  const undecided = candidates.length - backbone.length - optional.length;
  return { backbone, optional, fat: total - candidates.length, undecided };
}
