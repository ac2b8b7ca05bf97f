import type { InstanceRecord } from "../model/record.ts";
import { withReadable } from "../runtime/stage.ts";
import { instances, type InstancesOptions } from "./instances.ts";

/**
 * Turns the bytes of one source into its instances and records, in any format that the commands
 * read. Bad input gives a record with the status `error`.
 *
 * @example A record's line is read back
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, parse, toJsonLine } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1], [2, 0]]);
 * for await (const record of new Blob([toJsonLine(instance)]).stream().pipeThrough(parse())) {
 *   assertEquals(record.graph, instance.graph);
 * }
 * ```
 */
export function parse(
  options: InstancesOptions = {},
): TransformStream<Uint8Array, InstanceRecord> {
  const bytes = new TransformStream<Uint8Array, Uint8Array>();
  return withReadable(bytes, instances(bytes.readable, options));
}
