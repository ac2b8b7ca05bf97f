import type { Step } from "../../model/certificate.ts";
import { fromUnits } from "../../model/costs.ts";
import {
  arcIndex,
  filterArcs,
  forEachArc,
  type Graph,
  type SparseGraph,
} from "../../model/graph.ts";
import { innerTotal } from "../../model/input.ts";
import { optionName } from "../../model/option_name.ts";
import type { Instance } from "../../model/record.ts";
import { awaited, type Resumable } from "../../model/resumable.ts";
import { boundValue } from "../pricing/dual_bound.ts";
import { Proof } from "../reduction/proof.ts";
import { measureStructure } from "./measure_structure.ts";
import { incumbentOf } from "./read_bounds.ts";
import { Reducing } from "./reducing.ts";
import { surveyArcs } from "./shown_arcs.ts";
import { setGraph, solverFor } from "./solver_for.ts";
import { standingOf } from "./standing_of.ts";
import { setInfeasible, setStatus } from "./status.ts";
import type { SolveStep } from "./step.ts";
import { takeWithin } from "./take_within.ts";
import { setLower, setUpper } from "./write_bounds.ts";

/** Drops the arcs that cross the limit, and first tightens the bounds that were left to `auto`. */
export const addReduction: SolveStep = function* (record, options, context) {
  const { deadline } = context;
  takeWithin(record, options, context);
  if (record.reduction) {
    if (!options.certify || record.certificate || !record.upper) return undefined;
    const option = optionName(context, "certify");
    throw new Error(`the record is already reduced; ${option} must start from the instance`);
  }
  record.structure = measureStructure(record);
  context.watch(() => standingOf(record));
  const proof = options.certify ? new Proof() : undefined;
  const { input, upper } = record;
  const solver = upper && (yield* solverFor(record, context));
  let kept = record.graph;
  if (solver) {
    const best = incumbentOf(record);
    const job = new Reducing(record, solver, best, options, proof);
    context.watch(() => standingOf(record, job));
    const reduced = yield* job.run();
    const { duals } = solver;
    if (!best.tour && best.proved) {
      setInfeasible(record);
      return solver.counters;
    }
    const weaker = boundValue(duals) < innerTotal(input, record.lower!.value);
    if (proof || (job.strong && !weaker)) {
      setLower(record, duals, job.strong ? "subtour" : "assignment", job.boundStopped);
    }
    if (job.tightened) setUpper(record, best, best.proved ? "exact" : job.tightened, false);
    if (proof) yield* certify(record, proof, proof.duals(duals), job.limit, job.steps);
    if (reduced && reduced.head.length < record.n * (record.n - 1)) {
      kept = options.tau === undefined ? reduced : spare(record, reduced, options.tau);
    }
  }
  setGraph(record, kept, context);
  const { kept: count, backbone } = surveyArcs(record, kept);
  record.reduction = { kept: count, fat: input.arcs - count, backbone };
  if (deadline.expired || !upper) record.reduction.stopped = true;
  setStatus(record);
  return { ...solver?.counters, arcsIn: input.arcs, arcsOut: count };
};

function* certify(
  record: Instance,
  { sets, parityCuts }: Proof,
  lower: ReturnType<Proof["duals"]>,
  limit: number,
  steps: Step[],
): Resumable {
  const { graphHash } = yield* awaited(import("../../model/graph_hash.ts"));
  const { tour } = record.upper!;
  const hash = yield* awaited(graphHash(record.graph));
  record.certificate = { hash, ...tour && { tour }, limit, sets, lower, steps };
  if (parityCuts.length > 0) record.certificate.parityCuts = parityCuts;
}

/** The paper's threshold: a city keeps all its arcs out if one that stays costs more than `tau`. */
function spare({ graph, input }: Instance, reduced: SparseGraph, tau: number): Graph {
  const whole = new Uint8Array(graph.n);
  const most = fromUnits(tau, input.decimals);
  forEachArc(reduced, (tail, _head, cost) => whole[tail] |= +(cost > most));
  if (!whole.includes(1)) return reduced;
  return filterArcs(graph, (tail, head) => whole[tail] === 1 || arcIndex(reduced, tail, head) >= 0);
}
