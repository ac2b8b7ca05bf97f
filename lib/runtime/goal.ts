import type { StageName } from "../model/record.ts";

/** How far to take a record: to a stage, or with `run` through all of them. */
export type Goal = StageName | "run";

/** A stage that adds a result to a record. */
export type SolveStage = Exclude<StageName, "parse">;

/** The stages that lead to each goal. Only `run` has both `classify` and `enumerate`. */
export const STAGES_FOR: Record<Goal, readonly SolveStage[]> = {
  parse: [],
  lower: ["lower"],
  upper: ["lower", "upper"],
  reduce: ["lower", "upper", "reduce"],
  classify: ["lower", "upper", "reduce", "classify"],
  enumerate: ["lower", "upper", "reduce", "enumerate"],
  run: ["lower", "upper", "reduce", "classify", "enumerate"],
};
