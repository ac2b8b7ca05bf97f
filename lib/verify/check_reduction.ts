/** Claims about the instance's identity, the kept arcs and the reduction. */
import type { Certificate } from "../model/certificate.ts";
import { type Arc, arcCost, forEachArc, type Graph } from "../model/graph.ts";
import { isClosingArc } from "../model/input.ts";
import type { Input, Instance, InstanceRecord, Reduction } from "../model/record.ts";
import { checked, demand, type Finding, isIndex, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";
import { replay } from "./replay.ts";
import { SoleArcs } from "./sole_arcs.ts";

/** `hash` is the instance's, and is needed only for a record with a certificate. */
export function checkInstance(record: InstanceRecord, instance: Instance, hash?: string): Finding {
  const { graph } = instance, { n } = graph;
  const question = ({ arcs, decimals, start, end, required }: Input): string =>
    JSON.stringify([
      arcs,
      decimals,
      start,
      end,
      required?.edges,
      required?.bonus,
      required?.ceiling,
    ]);
  demand(record.n === n && record.graph?.n === n, `the instance has ${n} cities`);
  demand(record.certificate?.hash === hash, "the certificate is for another instance");
  demand(question(record.input!) === question(instance.input), "the input differs");
  demand(JSON.stringify(record.labels) === JSON.stringify(instance.labels), "the labels differ");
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
  evidence.proof = replay(evidence.graph, certificate);
  return checked("its sets, cuts and steps are valid");
}

/** Why a claim is unchecked when no arcs are proved to hold every optimal tour. */
function unproved({ proof }: Evidence): Finding {
  return unchecked(proof ? "rests on the assumed upper bound" : "has no certificate");
}

/** How many counted arcs of `graph` the record does not keep. */
function dropped(evidence: Evidence, graph: Graph, allowed: boolean, why: string): number {
  let count = 0;
  forEachArc(graph, (tail, head) => {
    if (evidence.keeps(tail, head)) return;
    if (!allowed) demand(false, `arc ${tail} -> ${head} is removed, but ${why}`);
    if (!isClosingArc(evidence.input, tail, head)) count++;
  });
  return count;
}

export function checkUnreduced(evidence: Evidence): Finding {
  dropped(evidence, evidence.graph, false, "the record has no reduction");
  return checked("no arc is removed");
}

/** Only `classify` may take away arcs that the reduction kept. A narrower `within` voids its classes. */
export function wasClassified({ classification, structure }: InstanceRecord): boolean {
  return classification !== undefined || structure?.fat !== undefined;
}

export function checkRemovals(evidence: Evidence, { kept, fat }: Reduction): Finding {
  const { record, input, proof } = evidence, searched = wasClassified(record);
  const left = evidence.count(record.graph!);
  demand(isIndex(kept, input.arcs + 1), "the count of kept arcs is out of range");
  demand(kept + fat === input.arcs, `kept and fat arcs do not add up to ${input.arcs}`);
  demand(searched ? left <= kept : left === kept, `the graph has ${left} arcs, not ${kept}`);
  if (!proof) return unproved(evidence);
  const later = dropped(evidence, proof.standing, searched, "the certificate leaves it standing");
  demand(left + later <= kept, `the certificate does not prove ${fat} arcs fat`);
  return evidence.standing ? checked(`${fat} arcs are in no optimal tour`) : unproved(evidence);
}

export function checkBackbone(evidence: Evidence, backbone: Arc[]): Finding {
  const { record, proof } = evidence, kept = new SoleArcs(record.graph!);
  const sole = proof ? new SoleArcs(proof.standing) : kept;
  evidence.arcs(backbone);
  for (const arc of backbone) {
    demand(sole.forces(arc) && kept.forces(arc), () => `arc ${arc.join(" -> ")} has rivals`);
  }
  if (!evidence.standing && backbone.length > 0) return unproved(evidence);
  return checked(`${backbone.length} arcs are in every optimal tour`);
}

/** For the arcs that `classify` calls fat, of which the certificate covers some. */
export function checkSearchedFat(evidence: Evidence): Finding {
  const { standing, input, record } = evidence, fat = input.arcs - evidence.count(record.graph!);
  if (fat === 0) return checked("no arc is called fat");
  if (!standing) return unchecked();
  const later = dropped(evidence, standing, true, "");
  return later === 0
    ? checked(`${fat} arcs are in no optimal tour`)
    : unchecked(`proved for ${fat - later} of ${fat} arcs; otherwise rests on search alone`);
}
