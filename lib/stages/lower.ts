import type { InstanceRecord } from "../model/record.ts";
import type { StreamOptions } from "../runtime/options.ts";
import { solvingStage } from "../runtime/solving_stage.ts";

/**
 * Adds `lower`, a cost that no tour is below.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, lowerBound } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
 * for await (const record of ReadableStream.from([instance]).pipeThrough(lowerBound())) {
 *   assertEquals(record.lower?.value, 3);
 * }
 * ```
 */
export function lowerBound(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("lower", options);
}
