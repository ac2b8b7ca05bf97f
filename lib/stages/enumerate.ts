import type { InstanceRecord } from "../model/record.ts";
import type { StreamOptions } from "../runtime/options.ts";
import { solvingStage } from "../runtime/solving_stage.ts";

/**
 * Adds `enumeration`, the optimal tours, after a reduction if the record lacks one. It does not
 * classify.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { enumerate, fromMatrix } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
 * for await (const record of ReadableStream.from([instance]).pipeThrough(enumerate())) {
 *   assertEquals(record.enumeration?.count, "1");
 * }
 * ```
 */
export function enumerate(
  options: StreamOptions = {},
): TransformStream<InstanceRecord, InstanceRecord> {
  return solvingStage("enumerate", options);
}
