import type { InstanceRecord } from "../model/record.ts";
import type { StreamOptions } from "../runtime/options.ts";
import { solvingStage } from "../runtime/solving_stage.ts";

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
