import { instanceHash } from "../lib/batch/instance_hash.ts";
import { toResult } from "../lib/batch/result.ts";
import type { InstanceRecord } from "../lib/model/record.ts";
import { routeOf } from "../lib/runtime/context.ts";
import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { stage } from "../lib/runtime/stage.ts";
import { toItems } from "../lib/stages/to_items.ts";
import { solving } from "./solving.ts";

/** `batch` and `worker`: each record as it is stored. */
export const pipeline: Pipeline = (records) => {
  // Taken before any arc is removed. The chain holds one record at a time.
  let instance: string | undefined;
  const hashing = stage<InstanceRecord, InstanceRecord>({
    transform(record, outlet): void {
      instance = instanceHash(record);
      outlet.push(record);
    },
  });
  return solving(records.pipeThrough(hashing)).pipeThrough(
    toItems((record) => ({ ...toResult(record, routeOf(record).outcome.work), instance })),
  );
};
