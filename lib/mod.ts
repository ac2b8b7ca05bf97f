/**
 * The public API: plain functions, and the same as stream stages. See `docs/library.md`.
 *
 * @module
 */
export { instances, type InstancesOptions } from "../pipelines/instances.ts";
export {
  classify,
  enumerate,
  limitCross,
  lowerBound,
  type StreamOptions,
  upperBound,
} from "../pipelines/stages.ts";
export { fromMatrix, keptArcs, solve, toJsonLine, tours } from "../pipelines/functions.ts";
export { type Verdict, verify } from "../pipelines/verification.ts";
export { generateInstances as generate, type GenerateOptions } from "./generate/generate.ts";
export type { Instance, InstanceRecord } from "./model/record.ts";
export { Metrics } from "./runtime/metrics.ts";
export type { StageOptions } from "./runtime/stage.ts";
