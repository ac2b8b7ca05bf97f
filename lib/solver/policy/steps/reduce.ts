import { fromUnits } from "../../../model/costs.ts";
import { arcCost, filterArcs, forEachArc, type Graph } from "../../../model/graph.ts";
import { OptionError } from "../../../model/option_name.ts";
import type { Instance } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { inTime } from "../../structures/deadlines.ts";
import { incumbentOf, setLower, setUpper } from "../record/bounds.ts";
import { provesLess, setCertificate } from "../record/certificate.ts";
import { surveyArcs } from "../record/classes.ts";
import { limitFor, lostArcs, shrinkGraph } from "../record/limits.ts";
import { measureStructure } from "../record/measure_structure.ts";
import { setInfeasible, setStatus } from "../record/status.ts";
import { RecordedSearch } from "../strategies/certified_search.ts";
import { OptimumSearch } from "../strategies/optimum_search.ts";
import { ArcReduction } from "../strategies/reduction.ts";
import { goOnFromRecord, keepInRecord, packSearch } from "./open_search.ts";
import { progressAt, solverFor } from "./record_search.ts";
import type { SolveOptions, SolveStep, StepContext } from "./step.ts";

/** Drops the arcs that cross the limit, and first tightens the bounds that were left to `auto`. */
export const reduceStep: SolveStep = function* (record, options, context) {
  const { deadline } = context;
  const { input, upper, reduction } = record;
  takeMargin(record, options);
  context.watch(() => progressAt(record));
  // A reduction that time left with no `structure` has dropped nothing, so that can be made up.
  if (!reduction || (!record.structure && reduction.fat === 0 && deadline.remaining() > 0)) {
    const structure = yield* inTime(measureStructure(record), deadline);
    if (structure) record.structure = structure;
  }
  if (reduction) {
    if (!options.certify || record.certificate || !upper) return undefined;
    throw new OptionError((name) =>
      `the record is already reduced; ${name("certify")} must start from the instance`
    );
  }
  const search = upper && record.structure && (yield* dropArcs(record, options, context));
  const counters = search?.solver.counters;
  if (record.status === "infeasible") return counters;
  const { kept, backbone } = surveyArcs(record, record.graph);
  record.reduction = { kept, fat: input.arcs - kept, backbone };
  if (deadline.expired || !upper) record.reduction.stopped = true;
  setStatus(record);
  // A recorded tree that has decided arcs is of no use without its proof, which has ended.
  const open = search && !(search.proof && search.witnesses) && (yield* packSearch(search));
  if (search) yield* keepInRecord(record, search, open ? { ...open, proof: undefined } : undefined);
  return { ...counters, arcsIn: input.arcs, arcsOut: kept };
};

/** Shrinks the record's graph, and writes the bounds and the certificate that it was shrunk by. */
function* dropArcs(
  record: Instance,
  { certify, reducer, tau }: SolveOptions,
  context: StepContext,
): Resumable<OptimumSearch> {
  const { input, lower, settings, certificate } = record;
  // It works alone and is not paused, so that the arcs which stay are the same on every run.
  const solver = yield* solverFor(record, context, {});
  const best = incumbentOf(record);
  const given = best.tour;
  const mayTighten = !settings?.lower && tau === undefined;
  const mayImprove = !settings?.upper && !!given && (mayTighten || lower!.method === "subtour");
  const limitAt = (cost: number) => limitFor(record, cost);
  const limit = () => limitAt((mayImprove ? best.tour : given)?.cost ?? best.ceiling);
  const recorded = certify || certificate ? new RecordedSearch(solver, { best, limit }) : undefined;
  const search = recorded ?? new OptimumSearch(solver, { best, limit });
  const plan = {
    method: lower!.method,
    mayTighten,
    mayImprove,
    reducer,
    limitAt,
    arcs: input.arcs,
  };
  if (reducer !== "reduced-cost" && tau === undefined) yield* goOnFromRecord(record, search);
  const job = new ArcReduction(search, plan);
  context.watch(() => progressAt(record, { best, bound: search.bound, arcsLeft: job.arcsLeft }));
  const reduced = (yield* inTime(job.run(), solver.deadline)) ?? search.lp?.root.graph;
  search.recordTree();
  if (!best.tour && best.proved) {
    setInfeasible(record);
    return search;
  }

  // A first certificate can vouch for no more than these duals prove.
  const takesBound = provesLess(solver.duals, record)
    ? recorded && !certificate
    : recorded || job.method === "subtour";
  if (takesBound) setLower(record, solver.duals, job.method, job.boundStopped);
  if (mayImprove && (best.tour !== given || (best.proved && job.searched))) {
    setUpper(record, best, best.proved ? "exact" : search.lp ? "improve" : "search", false);
  }
  if (recorded) yield* setCertificate(record, solver.duals, limit(), recorded.proof);
  if (reduced && reduced.cost.length < reduced.n * (reduced.n - 1)) {
    shrinkGraph(record, tau === undefined ? reduced : spare(record, reduced, tau), limit());
  }
  context.workspace.shrinkTo(record.graph);
  search.handOn();
  return search;
}

/** The paper's threshold: a city keeps all its arcs out if one that stays costs more than `tau`. */
function spare({ graph, input }: Instance, reduced: Graph, tau: number): Graph {
  const whole = new Uint8Array(graph.n);
  const most = fromUnits(tau, input.decimals);
  forEachArc(reduced, (tail, _head, cost) => whole[tail] |= +(cost > most));
  if (!whole.includes(1)) return reduced;
  return filterArcs(
    graph,
    (tail, head) => whole[tail] === 1 || arcCost(reduced, tail, head) < Infinity,
  );
}

/** Makes `--within` the record's. It can narrow after a reduction, but not widen. */
function takeMargin(record: Instance, { within }: SolveOptions): void {
  const had = record.settings?.within ?? 0;
  if (within === undefined || within === had) return;
  if (record.reduction && within > had) {
    throw lostArcs(record, (name) => `for ${name("within", within)};`);
  }
  (record.settings ??= {}).within = within;
  if (record.classification?.tour) {
    // The graph may have lost the upper bound's tour, which later stages start from.
    const { optimum, tour } = record.classification;
    record.upper = { value: optimum!, method: "exact", tour, bound: optimum, gap: 0, optimum };
  }
  if (!record.classification && !record.enumeration) return;
  delete record.classification;
  // The best tours do not depend on what counts as optimal.
  if (!record.enumeration?.costs) delete record.enumeration;
  delete record.structure?.backbone;
  delete record.structure?.fat;
  setStatus(record);
}
