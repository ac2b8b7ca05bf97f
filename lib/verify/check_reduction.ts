/** Claims about the instance's identity, the kept arcs and the reduction. */
import type { Certificate } from "../model/certificate.ts";
import { type Arc, arcCost, countArcs, forEachArc, type Graph } from "../model/graph.ts";
import { innerTotal, isClosingArc } from "../model/input.ts";
import type {
  Classification,
  Input,
  Instance,
  InstanceRecord,
  Reduction,
} from "../model/record.ts";
import { tourCost } from "../model/tour.ts";
import { checked, demand, type Finding, isIndex, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";
import { provedBy } from "./proved.ts";
import { SoleArcs } from "./sole_arcs.ts";

/** `hash` is the instance's, and is needed only for a record with a certificate. */
export function checkInstance(record: InstanceRecord, instance: Instance, hash?: string): Finding {
  const { graph } = instance;
  const { n } = graph;
  const question = ({ required, ...input }: Input): string =>
    JSON.stringify([
      [input.arcs, input.decimals, input.start, input.end, input.dummy, input.cities],
      // An older record does not list the fixed arcs.
      [input.forced, input.forbidden, input.fixed ?? instance.input.fixed],
      [required?.edges, required?.bonus, required?.ceiling],
    ]);
  demand(record.n === instance.n && record.graph?.n === n, `the instance has ${instance.n} cities`);
  demand(record.certificate?.hash === hash, "the certificate is for another instance");
  demand(question(record.input!) === question(instance.input), "the input differs");
  demand(JSON.stringify(record.labels) === JSON.stringify(instance.labels), "the labels differ");
  const { coordinates = instance.coordinates } = record;
  demand(JSON.stringify(coordinates) === JSON.stringify(instance.coordinates), "the places differ");
  demand(
    JSON.stringify(record.network) === JSON.stringify(instance.network),
    "the networks differ",
  );
  let previous = -1;
  forEachArc(record.graph, (tail, head, cost) => {
    demand(isIndex(head, n) && tail * n + head > previous, "the kept arcs are out of order");
    previous = tail * n + head;
    if (cost !== arcCost(graph, tail, head) || cost === Infinity) {
      demand(false, `arc ${tail} -> ${head} differs from the instance's`);
    }
  });
  return checked(`${hash ? "the hash and " : ""}the costs of the kept arcs match the source`);
}

export function checkCertificate(evidence: Evidence, certificate: Certificate): Finding {
  const { assumed, within, ceiling } = evidence;
  if (certificate.tour !== undefined) evidence.tour(certificate.tour);
  demand(
    certificate.limit >= Math.min(evidence.best + within, assumed + within, ceiling),
    "the limit is below the upper bound",
  );
  evidence.proved = provedBy(evidence.graph, certificate, evidence.effort);
  evidence.certified = true;
  return checked("its sets, cuts and steps are valid");
}

/** Why a claim about the reduction is unchecked. */
function unproved({ certified }: Evidence): Finding {
  return unchecked(certified ? "rests on the assumed upper bound" : "has no certificate");
}

/** How many arcs of `graph` the record does not keep: in all, and less the closing arcs. */
function dropped(evidence: Evidence, graph: Graph): { all: number; counted: number } {
  const found = { all: countArcs(graph), counted: evidence.count(graph) };
  forEachArc(evidence.record.graph!, (tail, head) => {
    if (arcCost(graph, tail, head) === Infinity) return;
    found.all--;
    if (!isClosingArc(evidence.input, tail, head)) found.counted--;
  });
  return found;
}

function demandKept(evidence: Evidence, graph: Graph, why: string): void {
  forEachArc(graph, (tail, head) => {
    if (!evidence.keeps(tail, head)) demand(false, `arc ${tail} -> ${head} is removed, but ${why}`);
  });
}

/** Every record claims that its graph holds every optimal tour, closing arcs and all. */
export function checkGraph(evidence: Evidence): Finding {
  const { record, certified, proved, standing } = evidence;
  if (record.reduction === undefined && record.classification === undefined) {
    demandKept(evidence, evidence.graph, "the record has no reduction");
    return checked("no arc is removed");
  }
  const { all } = dropped(evidence, standing);
  const limitIsProved = checkGraphLimit(evidence);
  if (all === 0) {
    return limitIsProved
      ? checked("the kept arcs hold every optimal tour")
      : unchecked("the kept arcs hold every optimal tour, but graphLimit is above the proof's");
  }
  const recorded = certified &&
    record.certificate!.searches?.some(({ proves }) => proves === "arcs");
  if (evidence.searched && !recorded) {
    return unchecked(`the removal of ${all} arcs rests on search alone`);
  }
  if (certified) demandKept(evidence, proved.standing, "the certificate leaves it standing");
  return unproved(evidence);
}

/** Holds `graphLimit` against the tours that the record shows, and says whether the proof covers it. */
function checkGraphLimit(evidence: Evidence): boolean {
  const { record: { graph, graphLimit }, input, proved, ceiling } = evidence;
  if (graphLimit === undefined) return true;
  demand(Number.isFinite(graphLimit), "graphLimit is not a number");
  const limit = innerTotal(input, graphLimit);
  for (const order of evidence.listedTours) {
    const { successor, cost } = evidence.tour(order);
    demand(
      cost > limit || tourCost(graph!, successor) === cost,
      "a tour within graphLimit is lost",
    );
  }
  return Math.min(limit, ceiling) <= proved.limit;
}

export function checkRemovals(evidence: Evidence, { kept, fat }: Reduction): Finding {
  const { record, input, certified, proved, searched } = evidence;
  const left = evidence.count(record.graph!);
  demand(isIndex(kept, input.arcs + 1), "the count of kept arcs is out of range");
  demand(fat === input.arcs - kept, `kept and fat arcs do not add up to ${input.arcs}`);
  demand(searched ? left <= kept : left === kept, `the graph has ${left} arcs, not ${kept}`);
  const { counted } = dropped(evidence, proved.standing);
  if (certified) {
    if (!searched) demandKept(evidence, proved.standing, "the certificate leaves it standing");
    demand(left + counted <= kept, `the certificate does not prove ${fat} arcs fat`);
  }
  return fat === 0 || (evidence.covered && left + counted <= kept)
    ? checked(`${fat} arcs are in no optimal tour`)
    : unproved(evidence);
}

export function checkBackbone(evidence: Evidence, backbone: Arc[]): Finding {
  const kept = new SoleArcs(evidence.record.graph!);
  const sole = new SoleArcs(evidence.proved.standing);
  evidence.arcs(backbone);
  for (const arc of backbone) {
    const alone = kept.forces(arc) && (!evidence.certified || sole.forces(arc));
    demand(alone, () => `arc ${arc.join(" -> ")} has rivals`);
  }
  return backbone.every((arc) => evidence.covered && sole.forces(arc))
    ? checked(`${backbone.length} arcs are in every optimal tour`)
    : unproved(evidence);
}

/** For the arcs that `classify` calls fat, which are those that the record's graph lacks. */
export function checkSearchedFat(evidence: Evidence, { fat }: Classification): Finding {
  const removed = evidence.input.arcs - evidence.count(evidence.record.graph!);
  demand(isIndex(fat, removed + 1), `only ${removed} arcs are removed, not ${fat}`);
  const { counted } = dropped(evidence, evidence.standing);
  return counted === 0 ? checked(`${removed} arcs are in no optimal tour`) : unchecked(
    `proved for ${removed - counted} of ${removed} arcs; otherwise rests on search alone`,
  );
}
