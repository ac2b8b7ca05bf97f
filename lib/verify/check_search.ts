/** Claims made by search: the classes of arcs and edges, and the count of optimal tours. */
import type { Arc } from "../model/graph.ts";
import type { Classes, Classification, Enumeration } from "../model/record.ts";
import { checked, demand, type Finding, isIndex, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";
import { SoleArcs } from "./sole_arcs.ts";
import type { Tally } from "./tally.ts";

/** The four classes must be disjoint and hold `total` members. */
function checkPartition(evidence: Evidence, classes: Classes, total: number): void {
  const { backbone, optional, fat, undecided } = classes;
  evidence.arcs([...backbone, ...optional]);
  demand(isIndex(fat, total + 1) && isIndex(undecided, total + 1), "a count is out of range");
  const sum = backbone.length + optional.length + fat + undecided;
  demand(sum === total, `the classes hold ${sum} members, not ${total}`);
}

export function checkCounts(evidence: Evidence, classes: Classification): Finding {
  const { input, record } = evidence, removed = input.arcs - evidence.count(record.graph!);
  checkPartition(evidence, classes, input.arcs);
  demand(classes.fat <= removed, `only ${removed} arcs are removed, not ${classes.fat}`);
  return checked("every arc is in one class");
}

/** `optimal` holds every tour that the record calls optimal, here and below. */
export function checkClassBackbone(evidence: Evidence, arcs: Arc[], optimal: Tally): Finding {
  const missed = arcs.find((arc) => optimal.uses(arc) < optimal.tours);
  demand(!missed, `an optimal tour omits arc ${missed?.join(" -> ")}`);
  const sole = evidence.standing && new SoleArcs(evidence.standing);
  const proved = arcs.filter((arc) => sole?.forces(arc)).length;
  return proved === arcs.length
    ? checked(`${proved} arcs are in every optimal tour`)
    : unchecked(`proved for ${proved} of ${arcs.length} arcs; otherwise rests on search alone`);
}

/** With `shown`, the tours are said to show every optional arc both used and omitted. */
export function checkOptional(
  evidence: Evidence,
  arcs: Arc[],
  optimal: Tally,
  shown: boolean,
): Finding {
  const unseen = arcs.filter((arc) => [0, optimal.tours].includes(optimal.uses(arc)));
  demand(!shown || !unseen[0], `the tours do not show that ${unseen[0]?.join(" -> ")} is optional`);
  const sole = new SoleArcs(evidence.record.graph!), forced = arcs.find((arc) => sole.forces(arc));
  demand(!forced, `arc ${forced?.join(" -> ")} has no rival`);
  if (unseen.length > 0) {
    return unchecked(`for ${unseen.length} of ${arcs.length} arcs, rests on search alone`);
  }
  const detail = `each of ${arcs.length} arcs is in one listed tour and not in another`;
  return arcs.length === 0 || optimal.dearest <= evidence.lower + evidence.within
    ? checked(detail)
    : unchecked(`${detail}; that those are optimal rests on search alone`);
}

export function checkEdges(evidence: Evidence, edges: Classes, optimal: Tally): Finding {
  const { backbone, optional, fat, undecided } = edges, { record, input } = evidence;
  checkPartition(evidence, edges, input.arcs / 2);
  demand([...backbone, ...optional].every(([a, b]) => a < b), "an edge is not [low, high]");
  const uses = ([a, b]: Arc): number => optimal.uses([a, b]) + optimal.uses([b, a]);
  const missed = backbone.find((edge) => uses(edge) < optimal.tours);
  demand(!missed, `an optimal tour omits edge ${missed?.join(" - ")}`);
  const listed = new Set([...backbone, ...optional].map(String));
  const used = optimal.keptArcs().map(([a, b]) => String(a < b ? [a, b] : [b, a]));
  const unlisted = new Set(used.filter((edge) => !listed.has(edge)));
  demand(unlisted.size <= undecided, "an optimal tour uses an edge that is counted as fat");
  demand(fat <= input.arcs - evidence.count(record.graph!), "more edges than arcs are fat");
  return unchecked("the edges agree with the listed tours, and otherwise rest on search alone");
}

export function checkTourCount(evidence: Evidence, enumeration: Enumeration): Finding {
  const { count, complete, tours } = enumeration;
  demand(typeof count === "string" && /^\d+$/.test(count), "the count is not a decimal string");
  demand(new Set(tours.map(String)).size === tours.length, "a tour is listed twice");
  demand(BigInt(count) >= tours.length, "more tours are listed than counted");
  demand(!complete || BigInt(count) > 0 || evidence.best === Infinity, "there is a tour");
  if (complete && BigInt(count) === 1n) {
    const optional = evidence.record.classification?.optional ?? [];
    demand(optional.length === 0, "one tour cannot have optional arcs");
  }
  if (!evidence.unique) return unchecked();
  demand(BigInt(count) <= 1, "the certificate leaves only one tour");
  return checked("the certificate leaves only one tour");
}
