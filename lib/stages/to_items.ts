import type { InstanceRecord } from "../model/record.ts";
import type { Item } from "../runtime/output.ts";
import { outputStage } from "../runtime/output_stage.ts";

/** Ends a command's chain with one value a record, for the main thread to show or store. */
export function toItems<Value>(
  valueOf: (record: InstanceRecord) => Value | Promise<Value>,
): TransformStream<InstanceRecord, Item<Value>> {
  return outputStage({
    name: "write",
    write: async (record, outlet) => outlet.push({ kind: "item", value: await valueOf(record) }),
  });
}
