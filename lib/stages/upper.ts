import type { InstanceRecord } from "../model/record.ts";
import type { StreamOptions } from "../runtime/options.ts";
import { solvingStage } from "../runtime/solving_stage.ts";

/**
 * Adds `upper`, a tour and its cost, after `lower` if the record lacks it.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, upperBound } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
 * for await (const record of ReadableStream.from([instance]).pipeThrough(upperBound())) {
 *   assertEquals(record.upper?.tour, [0, 1, 2]);
 * }
 * ```
 */
export function upperBound(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("upper", options);
}
