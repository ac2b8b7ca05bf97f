import { type Arc, filterArcs, forEachArc, type Graph } from "../../model/graph.ts";
import { shownTotal, shownTour } from "../../model/input.ts";
import type { Classes, Classification, Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import type { PricedGraph } from "../pricing/priced_graph.ts";
import { AssignmentSearch } from "../search/assignment_search.ts";
import { decideInBulk } from "../search/decide_in_bulk.ts";
import { PlateauWalk } from "../search/plateau_walk.ts";
import { WitnessSearch } from "../search/witness_search.ts";
import { FAT, USED, Witnesses } from "../search/witnesses.ts";
import { classifyEdges } from "./classify_edges.ts";
import { proveOptimum } from "./prove_optimum.ts";
import { incumbentOf, limitFor } from "./read_bounds.ts";
import { isShown, surveyArcs } from "./shown_arcs.ts";
import type { Solver } from "./solver.ts";
import { setGraph, solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { isDecided, setStatus } from "./status.ts";
import type { SolveStep } from "./step.ts";

/** Decides every arc, and leaves in the record's graph only those not known to be fat. */
export const addClassification: SolveStep = function* (record, options, context) {
  const { deadline } = context;
  const had = record.classification;
  const { input } = record;
  if (had && isDecided(had) && (had.witnesses || !options.witnesses)) return undefined;
  if (had && deadline.remaining() === 0) return undefined;
  const incumbent = incumbentOf(record);
  let witnesses: Witnesses | undefined = undefined;
  context.watch(() => standingOf(record, { best: incumbent, arcsLeft: witnesses?.undecided }));
  const solver = yield* solverFor(record, context);
  const best = yield* proveOptimum(record, solver, incumbent);
  if (record.status === "infeasible") return solver.counters;
  if (best) {
    const limit = limitFor(record, best.cost);
    const priced = yield* solver.priced(limit);
    witnesses = new Witnesses(priced.graph, limit);
    witnesses.add(best.successor);
    yield* findWitnesses(solver, priced, witnesses);
  }
  const graph = witnesses
    ? filterArcs(witnesses.graph, (_tail, _head, _cost, arc) => witnesses.state[arc] !== FAT)
    : record.graph;
  const edges = record.structure?.symmetric &&
    (yield* classifyEdges(record, solver, graph, witnesses));
  const found: Classification = {
    ...best && { optimum: shownTotal(input, best.cost), tour: shownTour(input, best.successor) },
    ...arcClasses(record, graph, witnesses),
    ...edges && { edges },
  };
  if (options.witnesses) {
    found.witnesses = witnesses?.tours.map((tour) => shownTour(input, tour)) ?? [];
  }
  if (!had || found.undecided <= had.undecided) {
    record.classification = found;
    if (record.n > 1) setGraph(record, graph, context);
    addToStructure(record, found);
  }
  setStatus(record);
  return { ...solver.counters, witnesses: witnesses?.tours.length ?? 0 };
};

/** Decides the arcs of `priced`, which is the witnesses' graph. */
function* findWitnesses(solver: Solver, priced: PricedGraph, witnesses: Witnesses): Resumable {
  const { deadline } = solver;
  const { limit } = witnesses;
  if (witnesses.undecided === 0 || deadline.passed()) return;
  const witnessSearch = new WitnessSearch(new AssignmentSearch(priced, limit, deadline), witnesses);
  yield* witnessSearch.run(solver.searchWorkLimit);
  witnesses.dropUnless((arc) => witnessSearch.isActive(arc));
  solver.count("nodes", witnessSearch.search.nodes);
  if (witnesses.undecided === 0 || deadline.passed()) return;
  const plateauWalk = new PlateauWalk(witnesses, deadline);
  yield* plateauWalk.walk();
  if (witnesses.undecided === 0 || deadline.passed()) return;
  const tree = yield* solver.tree(priced);
  try {
    yield* decideInBulk(tree, witnesses, plateauWalk);
  } finally {
    solver.release(tree);
  }
}

/** `graph` holds the arcs not known to be fat. */
function arcClasses(record: Instance, graph: Graph, witnesses?: Witnesses): Classes {
  const { kept, backbone } = surveyArcs(record, graph);
  const optional: Arc[] = [];
  if (witnesses) {
    const used = filterArcs(
      witnesses.graph,
      (_tail, _head, _cost, arc) => witnesses.state[arc] === USED,
    );
    forEachArc(used, (tail, head) => {
      const rivalled = used.first[tail + 1] - used.first[tail] > 1;
      if (rivalled && isShown(record, tail, head)) optional.push([tail, head]);
    });
  }
  const undecided = kept - backbone.length - optional.length;
  return { backbone, optional, fat: record.input.arcs - kept, undecided };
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
