/** The solving stages. Each first runs the earlier steps that a record lacks. */
import type { InstanceRecord } from "../model/record.ts";
import type { StreamOptions } from "../runtime/options.ts";
import { solvingStage } from "../runtime/solving_stage.ts";

/** Adds `lower`, a cost that no tour is below. */
export function lowerBound(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("lower", options);
}

/** Adds `upper`, a tour and its cost, after `lower` if the record lacks it. */
export function upperBound(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("upper", options);
}

/**
 * Adds `reduction`, after the bounds that the record lacks, and leaves only the kept arcs in
 * `graph`. No optimal tour is lost.
 */
export function limitCross(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("reduce", options);
}

/**
 * Adds `classification`, the optimum and the class of each arc, after a reduction if the record
 * lacks one.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { classify, fromMatrix } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
 * for await (const record of ReadableStream.from([instance]).pipeThrough(classify())) {
 *   assertEquals(record.classification?.backbone, [[0, 1], [1, 2], [2, 0]]);
 * }
 * ```
 */
export function classify(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("classify", options);
}

/**
 * Adds `enumeration`, the optimal tours, after a reduction if the record lacks one. It does not
 * classify.
 */
export function enumerate(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("enumerate", options);
}

/**
 * Adds `regret`: how far above the optimum the best tour through each arc is, and the best without
 * each backbone arc. It needs the arcs that a reduction drops, so it makes none, and a reduced
 * record fails unless `upTo` is at most the `within` of its reduction.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, regret } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
 * for await (const record of ReadableStream.from([instance]).pipeThrough(regret())) {
 *   assertEquals(record.regret?.arcs.slice(0, 2), [[0, 1, 0], [0, 2, 12]]);
 * }
 * ```
 */
export function regret(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("regret", options);
}
