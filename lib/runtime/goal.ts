import type { StageName } from "../model/record.ts";
import type { SolveOptions } from "../solver/policy/steps/step.ts";

/** How far to take a record: to a stage, or with `run` through all of them. */
export type Goal = StageName | "run";

/** A stage that adds a result to a record. */
export type SolveStage = Exclude<StageName, "parse">;

/** The stages that lead to each goal. Only `run` has both `classify` and `enumerate`. */
const STAGES_FOR: Record<Goal, readonly SolveStage[]> = {
  parse: [],
  lower: ["lower"],
  upper: ["lower", "upper"],
  reduce: ["lower", "upper", "reduce"],
  classify: ["lower", "upper", "reduce", "classify"],
  enumerate: ["lower", "upper", "reduce", "enumerate"],
  regret: ["lower", "upper", "regret"],
  run: ["lower", "upper", "reduce", "classify", "enumerate"],
};

/**
 * The steps that lead to a goal, each with the stage of a command's chain that takes it. The `best`
 * tours need arcs that a reduction drops, so they are listed before it.
 */
export function stepsFor(goal: Goal, { best }: SolveOptions): { step: SolveStage; at: Goal }[] {
  const steps = STAGES_FOR[goal].map((step) => ({ step, at: step }));
  if (best === undefined || !STAGES_FOR[goal].includes("enumerate")) return steps;
  const later = goal === "run" ? steps.slice(2, -1) : [];
  return [...steps.slice(0, 2), { step: "enumerate", at: "reduce" }, ...later];
}
