import type { Arc } from "../model/graph.ts";
import { isPath } from "../model/input.ts";
import type { Enumeration } from "../model/record.ts";
import { checked, demand, type Finding, unchecked } from "./claim.ts";
import type { Evidence } from "./evidence.ts";
import type { Tally } from "./tally.ts";

/** Holds the tours through each arc against the count, the classes and the tours that are shown. */
export function checkFrequencies(evidence: Evidence, part: Enumeration, optimal: Tally): Finding {
  const { frequencies = [], complete } = part;
  const { instance: { n }, input, record: { classification: classes } } = evidence;
  demand(complete && !part.costs, "frequencies need a complete count of the optimal tours");
  const count = evidence.tourCount(part.count);
  evidence.arcs(frequencies.map(([tail, head]): Arc => [tail, head]));
  const uses = new Map<string, bigint>();
  const outs = new Array<bigint>(n).fill(0n);
  const ins = new Array<bigint>(n).fill(0n);
  for (const [tail, head, digits] of frequencies) {
    demand(/^[1-9]\d*$/.test(digits), "a frequency is not a positive integer");
    const tours = evidence.tourCount(digits);
    uses.set(`${[tail, head]}`, tours);
    outs[tail] += tours;
    ins[head] += tours;
  }
  const arcsATour = n === 1 || isPath(input) ? n - 1 : n;
  const total = outs.reduce((sum, tours) => sum + tours, 0n);
  const fits = total === count * BigInt(arcsATour) &&
    [...outs, ...ins].every((sum) => sum <= count);
  demand(fits, "the frequencies do not add up to the count");
  const usesOf = (arc: Arc): bigint => uses.get(`${arc}`) ?? 0n;
  const rare = optimal.keptArcs().find((arc) => usesOf(arc) < optimal.uses(arc));
  demand(!rare, `more tours are shown through arc ${rare?.join(" -> ")} than are counted`);
  const misclassed = classes?.backbone.find((arc) => usesOf(arc) < count) ??
    classes?.optional.find((arc) => usesOf(arc) === 0n || usesOf(arc) === count);
  demand(!misclassed, `the frequency of arc ${misclassed?.join(" -> ")} does not fit its class`);
  return evidence.unique && count === 1n && optimal.tours === 1
    ? checked("they are the arcs of the only tour left standing")
    : unchecked(
      "they agree with the count and the tours shown, and otherwise rest on search alone",
    );
}
