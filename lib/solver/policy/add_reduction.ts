import { fromUnits } from "../../model/costs.ts";
import { arcCost, filterArcs, forEachArc, type Graph } from "../../model/graph.ts";
import { optionName } from "../../model/option_name.ts";
import type { Instance } from "../../model/record.ts";
import { Proof } from "../pricing/proof.ts";
import { shrinkGraph } from "./graph_limit.ts";
import { inTime } from "./in_time.ts";
import { measureStructure } from "./measure_structure.ts";
import { incumbentOf } from "./read_bounds.ts";
import { Reducing } from "./reducing.ts";
import { surveyArcs } from "./shown_arcs.ts";
import { solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { setInfeasible, setStatus } from "./status.ts";
import type { SolveStep } from "./step.ts";
import { takeWithin } from "./take_within.ts";
import { setLower, setUpper } from "./write_bounds.ts";
import { provesLess, setCertificate } from "./write_certificate.ts";

/** Drops the arcs that cross the limit, and first tightens the bounds that were left to `auto`. */
export const addReduction: SolveStep = function* (record, options, context) {
  const { deadline } = context;
  takeWithin(record, options, context);
  if (record.reduction && !record.structure && record.reduction.fat === 0) {
    // Time ran out before it was measured.
    record.structure = deadline.remaining() > 0
      ? yield* inTime(measureStructure(record), deadline)
      : undefined;
  }
  if (record.reduction) {
    if (!options.certify || record.certificate || !record.upper) return undefined;
    const option = optionName(context, "certify");
    throw new Error(`the record is already reduced; ${option} must start from the instance`);
  }
  context.watch(() => standingOf(record));
  const structure = yield* inTime(measureStructure(record), deadline);
  if (structure) record.structure = structure;
  const proof = options.certify || record.certificate ? new Proof() : undefined;
  const { input, upper } = record;
  const solver = upper && structure && (yield* solverFor(record, context));
  if (solver) {
    const best = incumbentOf(record);
    const given = best.tour;
    const job = new Reducing(record, solver, best, options, proof);
    const { search } = job;
    context.watch(() =>
      standingOf(record, { best, bound: job.search.bound, arcsLeft: job.arcsLeft })
    );
    const reduced = (yield* inTime(job.run(), deadline)) ?? search.lp?.root.graph;
    search.lp?.endProof();
    const { duals } = solver;
    if (!best.tour && best.proved) {
      setInfeasible(record);
      return solver.counters;
    }
    // A first certificate can vouch for no more than these duals prove.
    const mustVouch = proof && !record.certificate;
    if (provesLess(solver, record) ? mustVouch : proof || job.method === "subtour") {
      setLower(record, duals, job.method, job.boundStopped);
    }
    if (job.free && (best.tour !== given || (best.proved && job.searched))) {
      setUpper(record, best, best.proved ? "exact" : search.lp ? "improve" : "search", false);
    }
    if (proof) yield* setCertificate(record, solver, job.limit, proof);
    if (reduced && reduced.cost.length < reduced.n * (reduced.n - 1)) {
      const kept = options.tau === undefined ? reduced : spare(record, reduced, options.tau);
      shrinkGraph(record, kept, job.limit);
    }
    const { lp, witnesses, tours } = search;
    // A recorded tree decides arcs alone, and may have closed nodes that tell edges apart.
    const handedOn = proof && witnesses ? { tours: witnesses.tours } : { lp, witnesses, tours };
    context.workspace.bind(record.graph);
    context.workspace.set("search", handedOn, deadline);
  }
  const { kept: count, backbone } = surveyArcs(record, record.graph);
  record.reduction = { kept: count, fat: input.arcs - count, backbone };
  if (deadline.expired || !upper) record.reduction.stopped = true;
  setStatus(record);
  return { ...solver?.counters, arcsIn: input.arcs, arcsOut: count };
};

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
