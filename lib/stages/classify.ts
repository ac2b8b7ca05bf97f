import type { InstanceRecord } from "../model/record.ts";
import type { StreamOptions } from "../runtime/options.ts";
import { solvingStage } from "../runtime/solving_stage.ts";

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
