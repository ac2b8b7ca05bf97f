import type { InstanceRecord } from "../model/record.ts";
import type { StreamOptions } from "../runtime/options.ts";
import { solvingStage } from "../runtime/solving_stage.ts";

/**
 * Adds `reduction`, after the bounds that the record lacks, and leaves only the kept arcs in
 * `graph`. No optimal tour is lost.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, limitCross } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
 * for await (const record of ReadableStream.from([instance]).pipeThrough(limitCross())) {
 *   assertEquals(record.reduction?.kept, 3);
 * }
 * ```
 */
export function limitCross(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("reduce", options);
}
