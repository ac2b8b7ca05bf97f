/** The steps as they are run: each stage's own work, and what follows any of them. */
import type { Deadline } from "../../../model/deadline.ts";
import { innerTotal } from "../../../model/input.ts";
import type { Instance, StageName } from "../../../model/record.ts";
import type { Resumable } from "../../../model/resumable.ts";
import { costSize } from "../../pricing/reduced_cost_fixing.ts";
import { type Questions, type RegretProblem, TreeRegrets } from "../../regret/by_branch_and_cut.ts";
import { TreeHelper, type TreeProblem, type TreeTask } from "../../search/shared_tree.ts";
import { Incumbent } from "../../structures/incumbent.ts";
import { incumbentOf } from "../record/bounds.ts";
import { countToursInHand } from "../record/status.ts";
import { proveNoAssignment } from "../strategies/certified_search.ts";
import { eachBestTour } from "./best_tours.ts";
import { classifyStep } from "./classify.ts";
import { eachOptimalTour, enumerateStep } from "./enumerate.ts";
import { lowerStep } from "./lower.ts";
import { addSearches, certifiedSearchFor, solverFor } from "./record_search.ts";
import { reduceStep } from "./reduce.ts";
import { regretStep } from "./regret.ts";
import type { SolveStep, StepContext, TourStep } from "./step.ts";
import { upperStep } from "./upper.ts";

export const addLower: SolveStep = withFollowUp(lowerStep);
export const addUpper: SolveStep = withFollowUp(upperStep);
export const addReduction: SolveStep = withFollowUp(reduceStep);
export const addClassification: SolveStep = withFollowUp(classifyStep);
export const addEnumeration: SolveStep = withFollowUp(enumerateStep);
export const addRegret: SolveStep = withFollowUp(regretStep);

/** The step of each solving stage. */
export const STEPS: Record<Exclude<StageName, "parse">, SolveStep> = {
  lower: addLower,
  upper: addUpper,
  reduce: addReduction,
  classify: addClassification,
  enumerate: addEnumeration,
  regret: addRegret,
};

/** Yields the tours that `enumerate` would list. Afterwards the record has their count, and no list. */
export const eachTour: TourStep = function* (record, options, context) {
  if (record.status === "infeasible") return undefined;
  return yield* (options.best === undefined ? eachOptimalTour : eachBestTour)(
    record,
    options,
    context,
  );
};

/** Does the tasks of one problem, as a helper. It stops early at the deadline, with what it has. */
export type TaskServer = (task: object, deadline: Deadline) => Resumable<object>;

/** The helper's side of `Helpers`: sets up for a problem that some step has hired it for. */
export function serveProblem(problem: object): TaskServer {
  const known = problem as TreeProblem | RegretProblem;
  if (known.kind === "tree") {
    const helper = new TreeHelper(known);
    return (task, deadline) => helper.run(task as TreeTask, deadline);
  }
  const regrets = TreeRegrets.forHelper(known);
  return (task, deadline) => regrets.help(task as { questions: Questions }, deadline);
}

/** The step, on a record that may have a tour. With `certify`, one that has none gets the proof. */
function withFollowUp(step: SolveStep): SolveStep {
  return function* (record, options, context) {
    const wasOpen = record.status !== "infeasible";
    const counters = wasOpen ? yield* step(record, options, context) : undefined;
    if (counters) countToursInHand(record, options.maxTours);
    // An earlier stage's certificate has the proof, and a reduction without one has lost it.
    const needsProof = record.certificate ? wasOpen : !record.reduction;
    if (record.status !== "infeasible" || !options.certify || !needsProof) return counters;
    yield* proveNoTour(record, context);
    return counters ?? {};
  };
}

function* proveNoTour(record: Instance, context: StepContext): Resumable {
  const { graph, input, lower, certificate } = record;
  const solver = yield* solverFor(record, context, {});
  const limit = Math.min(
    incumbentOf(record).ceiling,
    certificate?.limit ?? (yield* costSize(graph)),
  );
  if (solver.assignment.base === Infinity) {
    // The proof must also cover a bound that was found before, when time was short.
    const covered = Math.max(limit, innerTotal(input, lower?.value ?? -Infinity));
    return yield* addSearches(record, { solver, isRestored: false }, covered, [
      yield* proveNoAssignment(solver, covered),
    ]);
  }
  const target = { best: new Incumbent(limit), limit: () => limit };
  const search = yield* certifiedSearchFor(record, solver, target);
  yield* search.prove();
  yield* addSearches(record, search, limit, yield* search.proofs("bound"));
}
