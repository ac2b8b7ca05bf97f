import { arcCost, filterArcs, type Graph } from "../../model/graph.ts";
import { shownTotal, shownTour } from "../../model/input.ts";
import type { Classification, Instance } from "../../model/record.ts";
import { witnessImages } from "../search/witness_images.ts";
import { NOT_FAT, ONLY_USED, type Witnesses } from "../search/witnesses.ts";
import { arcClasses, edgeClasses } from "./classes.ts";
import { decideArcs } from "./decide_arcs.ts";
import { shrinkGraph } from "./graph_limit.ts";
import { inTime } from "./in_time.ts";
import { OptimumSearch } from "./optimum_search.ts";
import type { SolveOptions } from "./options.ts";
import { proveEdges } from "./prove_edges.ts";
import { optimalTours, proveOptimum, resume, tourToShow } from "./prove_optimum.ts";
import { bestKnown } from "./read_bounds.ts";
import { endSearch, keepToProof, recordedSearch } from "./recorded_search.ts";
import { surveyArcs } from "./shown_arcs.ts";
import { solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { countToursInHand, isDecided, setStatus } from "./status.ts";
import type { SolveStep } from "./step.ts";
import { addSearches } from "./write_certificate.ts";

/**
 * Decides every arc, and leaves in the record's graph only those not known to be fat.
 *
 * The reduction's tree, where it is at hand, changes no verdict but may meet other tours first. So
 * that the record is the same without it, no tour that it led to is shown.
 */
export const addClassification: SolveStep = function* (record, options, context) {
  const had = record.classification;
  const { input } = record;
  const { deadline } = context;
  if (had && isDecided(had) && (had.witnesses || !options.witnesses)) return undefined;
  if (had && deadline.remaining() === 0) return undefined;
  const incumbent = bestKnown(record);
  context.watch(() => standingOf(record));
  const solver = yield* solverFor(record, context);
  const target = optimalTours(record, incumbent);
  const certify = isToBeCertified(record, options);
  const showsTours = options.witnesses || options.certify || certify;
  const search = certify
    ? yield* recordedSearch(record, solver, target)
    : new OptimumSearch(solver, target);
  if (!showsTours) resume(search);
  context.watch(() => {
    const arcsLeft = search.lp?.arcsLeft(target.limit());
    return standingOf(record, { best: incumbent, bound: search.bound, arcsLeft });
  });
  let best = yield* proveOptimum(record, search);
  if (record.status === "infeasible") return solver.counters;
  if (best) {
    context.watch(() =>
      standingOf(record, { best: incumbent, arcsLeft: search.witnesses?.undecidedArcs })
    );
    yield* inTime(decideArcs(search), deadline);
  }
  const { witnesses } = search;
  if (certify && witnesses) keepToProof(search, witnesses);
  const graph = witnesses ? witnesses.arcsIn(solver.graph, NOT_FAT) : heldArcs(record, search);
  const searches = certify ? [endSearch(search, "arcs")] : [];
  if (certify && witnesses?.undecided === 0) searches.push(...yield* proveEdges(solver, witnesses));
  if (best && !showsTours) best = yield* tourToShow(record, search, graph);
  const found: Classification = {
    ...best && { optimum: shownTotal(input, best.cost), tour: shownTour(input, best.successor) },
    ...yield* arcClasses(record, graph, deadline, witnesses),
    ...record.structure?.symmetric &&
      { edges: yield* edgeClasses(record, graph, deadline, witnesses) },
    ...showsTours && { witnesses: witnesses ? shownWitnesses(record, graph, witnesses) : [] },
  };
  if (!had || found.undecided <= had.undecided) {
    record.classification = found;
    if (certify) yield* addSearches(record, solver, target.limit(), searches);
    if (record.n > 1) shrinkGraph(record, graph, target.limit());
    context.workspace.bind(record.graph);
    addToStructure(record, found);
  }
  countToursInHand(record);
  setStatus(record);
  return { ...solver.counters, witnesses: witnesses?.tours.length ?? 0 };
};

/** A search that starts from the arcs that an earlier one left is recorded just if that was. */
function isToBeCertified(record: Instance, options: SolveOptions): boolean {
  const { certificate, classification, reduction, graph } = record;
  if (!certificate || graph.n === 1) return false;
  if (certificate.searches?.some(({ proves }) => proves === "arcs")) return true;
  // Narrowing `within` takes a classification away, but not what it did to the graph.
  return !!options.certify && !classification && surveyArcs(record, graph).kept === reduction?.kept;
}

/** After a search that was stopped: the arcs that an open node or the best tour holds. */
function heldArcs({ graph, upper }: Instance, { lp, target }: OptimumSearch): Graph {
  if (!lp || !upper) return graph;
  const held = lp.activeArcs(target.limit());
  const tour = target.best.tour?.successor;
  if (held === graph) return graph;
  return filterArcs(
    graph,
    (tail, head) => tour?.[tail] === head || arcCost(held, tail, head) < Infinity,
  );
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
