import type { Counters, InstanceRecord } from "../model/record.ts";
import { contextOf } from "./context.ts";
import { account, type Metrics } from "./metrics.ts";
import type { Item } from "./output.ts";
import { type Outlet, stage, type StageDefinition } from "./stage.ts";

export interface OutputDefinition<Output>
  extends Omit<StageDefinition<never, Output>, "transform"> {
  /** The stage's name in the metrics. Absent if `write` counts its own work. */
  name?: string;
  metrics?: Metrics;
  /** Puts out all that the record gives. */
  write(record: InstanceRecord, outlet: Outlet<Output>): Promise<Counters | void> | void;
}

/** The last stage of a chain, which turns records into something else. */
export function outputStage<Output>(
  { name, metrics, write, ...hooks }: OutputDefinition<Output>,
): TransformStream<InstanceRecord, Output> {
  return stage({
    ...hooks,
    async transform(record, outlet): Promise<void> {
      const { outcome, onWritten } = contextOf(record);
      const start = performance.now() - outlet.blockedMs;
      const counters = await write(record, outlet);
      const work = { ms: performance.now() - outlet.blockedMs - start, ...counters };
      if (name) account(metrics ?? outcome, name, work, outlet.blockedMs);
      if (!onWritten) return;
      await outlet.wanted();
      onWritten();
    },
  });
}

/** Ends a command's chain with one value a record, for the main thread to show or store. */
export function toItems<Value>(
  valueOf: (record: InstanceRecord) => Value,
): TransformStream<InstanceRecord, Item<Value>> {
  return outputStage({
    name: "write",
    write: (record, outlet) => outlet.push({ kind: "item", value: valueOf(record) }),
  });
}

/** Puts out each of `outputs` when it is wanted. */
export async function pushAll<Output>(
  outlet: Outlet<Output>,
  outputs: Iterable<Output>,
): Promise<void> {
  for (const output of outputs) {
    await outlet.wanted();
    if (outlet.cancelled) return;
    outlet.push(output);
  }
}
