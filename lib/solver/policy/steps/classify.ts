import type { Graph } from "../../../model/graph.ts";
import { shownTotal, shownTour } from "../../../model/input.ts";
import type { Classification, Instance } from "../../../model/record.ts";
import { witnessImages } from "../../search/witness_images.ts";
import { ONLY_USED, type Witnesses } from "../../search/witnesses.ts";
import { inTime } from "../../structures/deadlines.ts";
import { arcClasses, edgeClasses, surveyArcs } from "../record/classes.ts";
import { shrinkGraph } from "../record/limits.ts";
import { isDecided, setStatus } from "../record/status.ts";
import { decideArcs } from "../strategies/decide_arcs.ts";
import { OptimumSearch } from "../strategies/optimum_search.ts";
import { goOnFromRecord, keepInRecord, packSearch } from "./open_search.ts";
import {
  addSearches,
  canonicalTour,
  certifiedSearchFor,
  mayVary,
  optimalTours,
  proveOptimum,
  solverFor,
} from "./record_search.ts";
import type { SolveOptions, SolveStep } from "./step.ts";

/**
 * Decides every arc, and leaves in the record's graph only those not known to be fat.
 *
 * The reduction's tree, where it is at hand, changes no verdict but may meet other tours first. So
 * that a pipe of stages gives the same record, it is not used where witnesses are listed.
 */
export const classifyStep: SolveStep = function* (record, options, context) {
  const { classification: had, input } = record;
  const { deadline } = context;
  if (had && isDecided(had) && (had.witnesses || !options.witnesses)) return undefined;
  if (had && deadline.remaining() === 0) return undefined;
  const solver = yield* solverFor(record, context);
  const target = optimalTours(record);
  const certify = isToBeCertified(record, options);
  const search = certify
    ? yield* certifiedSearchFor(record, solver, target)
    : new OptimumSearch(solver, target);
  const listsWitnesses = certify || options.certify || options.witnesses;
  if (!listsWitnesses) search.takeOver();
  yield* goOnFromRecord(record, search, "arcs");
  const optimal = yield* proveOptimum(record, search, context);
  if (record.status === "infeasible") return solver.counters;
  if (optimal) yield* inTime(decideArcs(search), deadline);

  const { witnesses } = search;
  const graph = witnesses || record.upper ? search.activeArcs() : record.graph;
  const open = yield* packSearch(search);
  const proofs = yield* search.proofs("arcs");
  const classes = yield* arcClasses(record, graph, deadline, witnesses);
  const showsAnother = optimal && classes.undecided === 0 && mayVary(record, search);
  const best = showsAnother ? yield* canonicalTour(solver, graph, optimal) : optimal;
  const found: Classification = {
    ...best && { optimum: shownTotal(input, best.cost), tour: shownTour(input, best.successor) },
    ...classes,
    ...record.structure?.symmetric &&
      { edges: yield* edgeClasses(record, graph, deadline, witnesses) },
    ...listsWitnesses && { witnesses: witnesses ? shownWitnesses(record, graph, witnesses) : [] },
  };
  if (!had || found.undecided <= had.undecided) {
    record.classification = found;
    yield* addSearches(record, search, target.limit(), proofs);
    if (record.n > 1) shrinkGraph(record, graph, target.limit());
    context.workspace.shrinkTo(record.graph);
    addToStructure(record, found);
    setStatus(record);
    yield* keepInRecord(record, search, open);
  }
  return { ...solver.counters, witnesses: witnesses?.tours.length ?? 0 };
};

/** A certificate can be added to only while it accounts for every arc that the graph has lost. */
function isToBeCertified(record: Instance, options: SolveOptions): boolean {
  const { certificate, classification, reduction, graph } = record;
  if (!certificate || graph.n === 1) return false;
  if (certificate.searches?.some(({ proves }) => proves === "arcs")) return true;
  // Narrowing `within` takes a classification away, but not what it did to the graph.
  return !!options.certify && !classification && surveyArcs(record, graph).kept === reduction?.kept;
}

function shownWitnesses({ input }: Instance, graph: Graph, witnesses: Witnesses): number[][] {
  const used = witnesses.arcsIn(graph, ONLY_USED);
  return witnessImages(witnesses, used).map((tour) => shownTour(input, tour));
}

function addToStructure({ structure, lower, upper }: Instance, found: Classification): void {
  if (!structure) return;
  const { optimum, backbone, fat } = found;
  if (optimum && lower && upper) {
    structure.lowerGap = (optimum - lower.value) / Math.abs(optimum);
    structure.upperGap = (upper.value - optimum) / Math.abs(optimum);
  }
  structure.backbone = backbone.length;
  structure.fat = fat;
}
