/** Certifies an `infeasible`, whichever step has found it. */
import { innerTotal } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import type { Resumable } from "../../model/resumable.ts";
import { Proof } from "../pricing/proof.ts";
import { costSize } from "../pricing/reduced_cost_fixing.ts";
import { Incumbent } from "../structures/incumbent.ts";
import { incumbentOf } from "./read_bounds.ts";
import { endSearch, recordedSearch } from "./recorded_search.ts";
import { solverFor } from "./solver_for.ts";
import type { SolveStep, StepContext } from "./step.ts";
import { addSearches } from "./write_certificate.ts";

/** The step, and the proof of an `infeasible` that it finds or is given. */
export function provingNoTour(step: SolveStep): SolveStep {
  return function* (record, options, context) {
    const counters = record.status === "infeasible" ? {} : yield* step(record, options, context);
    const provable = record.certificate || !record.reduction;
    if (provable && record.status === "infeasible") yield* proveNoTour(record, context);
    return counters;
  };
}

function* proveNoTour(record: Instance, context: StepContext): Resumable {
  const solver = yield* solverFor(record, context);
  const size = yield* costSize(record.graph);
  const limit = Math.min(incumbentOf(record).ceiling, record.certificate?.limit ?? size);
  const { base, crowded } = solver.assignment;
  if (base === Infinity) {
    // The proof must also cover a bound that was found before, when time was short.
    const covered = Math.max(limit, innerTotal(record.input, record.lower?.value ?? -Infinity));
    const proof = noAssignment(record.graph.n, crowded, size + Math.max(covered, 0) + 1);
    return yield* addSearches(record, solver, covered, [proof.search("bound", covered)]);
  }
  const search = yield* recordedSearch(record, solver, {
    best: new Incumbent(limit),
    limit: () => limit,
  });
  yield* search.prove();
  yield* addSearches(record, solver, limit, [endSearch(search, "bound")]);
}

/**
 * Hall's argument as duals: more tails than `crowded` has heads must each pay the `price` of one.
 * Without such a set, some city has no arc out or in.
 */
function noAssignment(n: number, crowded: Int32Array | undefined, price: number): Proof {
  const proof = new Proof();
  const headDual = Array<number>(n).fill(0);
  for (const head of crowded ?? []) headDual[head] = -price;
  proof.steps.push(crowded ? { rule: "duals", scale: 1, headDual, cuts: [] } : { rule: "degree" });
  return proof;
}
