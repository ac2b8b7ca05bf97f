/**
 * The backbone, the fat and all the optimal tours of an asymmetric travelling salesman instance, as
 * stream stages and as plain functions. `docs/library.md` is the manual.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { classify, limitCross, lowerBound, parse, serialize, upperBound } from "limitcross";
 *
 * const bytes = new Blob(["0,1,5\n4,0,1\n1,6,0\n"]).stream()
 *   .pipeThrough(parse()).pipeThrough(lowerBound()).pipeThrough(upperBound())
 *   .pipeThrough(limitCross()).pipeThrough(classify()).pipeThrough(serialize());
 * assertEquals((await new Response(bytes).json()).classification.optimum, 3);
 * ```
 *
 * @module
 */
export { instances, type InstancesOptions, parse } from "./stages/instances.ts";
export {
  classify,
  enumerate,
  limitCross,
  lowerBound,
  regret,
  upperBound,
} from "./stages/solving.ts";
export { serialize, type SerializeOptions } from "./stages/serialize.ts";

export { fromMatrix, type MatrixOptions } from "./library/from_matrix.ts";
export { generateInstances as generate, type GenerateOptions } from "./generate/generate.ts";
export { solve, type SolveOneOptions } from "./library/solve.ts";
export { tours } from "./library/tours.ts";
export { type KeptArc, keptArcs, type KeptArcsOptions } from "./library/kept_arcs.ts";
export { verify } from "./library/verify.ts";
export { toJsonLine } from "./formats/record/write_record.ts";
export { Metrics, type StageMetrics } from "./runtime/metrics.ts";

export type { ListedArc } from "./formats/export/listed_arcs.ts";
export type { InputOptions } from "./formats/shared/raw_instance.ts";
export type { Certificate } from "./model/certificate.ts";
export type { Arc, Graph } from "./model/graph.ts";
export type {
  ArcBounds,
  ArcName,
  ArcValue,
  Classes,
  Classification,
  Constraints,
  Coordinates,
  Enumeration,
  Frequency,
  Input,
  Instance,
  InstanceRecord,
  Lower,
  Network,
  OpenSearch,
  ParseOptions,
  Reduction,
  Regret,
  Settings,
  StageName,
  Structure,
  Upper,
} from "./model/record.ts";
export type { ControlOptions, Goal, StageOptions, StreamOptions } from "./runtime/options.ts";
export type { Progress } from "./runtime/progress.ts";
export type { SolveOptions } from "./solver/policy/steps/step.ts";
export type { Verdict, VerifyOptions } from "./stages/verify.ts";
export type { Claim } from "./verify/claim.ts";
