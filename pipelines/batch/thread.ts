/** A worker thread of `local_solver.ts`: the chain for one instance, up to its stored form. */
import { failedRecord, type Result, toResult } from "../../lib/batch/result.ts";
import type { BatchTask } from "../../lib/batch/task.ts";
import type { InstanceRecord } from "../../lib/model/record.ts";
import { oneRecord } from "../../lib/batch/one_record.ts";
import { serve } from "../../lib/runtime/serve.ts";
import { advance, charge } from "../../lib/runtime/stage.ts";
import { read } from "../read.ts";

/** A record that took `ms` to read, as an object or as a line of JSON. */
type Received = { record: InstanceRecord | string; ms: number };
type Parsed = { record: InstanceRecord; ms: number };

export type ThreadJob = BatchTask & ({ path: string } | Received);

serve<ThreadJob, Result | undefined>(async (job) => {
  const parsed = "path" in job ? await onlyInstance(job.path, job) : await received(job);
  if (!parsed) return undefined;
  const { record, ms } = parsed;
  return toResult(record, { parse: { ms }, ...await advance(record, job.goal, job.options) });
});

/** Nothing, unless the file holds just one instance. */
async function onlyInstance(path: string, { options }: BatchTask): Promise<Parsed | undefined> {
  let only: Parsed | undefined;
  for await (const parsed of read(path, options)) {
    if (only) return undefined;
    only = parsed;
  }
  return only;
}

async function received({ record, ms }: Received): Promise<Parsed> {
  if (typeof record === "string") {
    const unread = { name: "job", source: "queue", n: 0 };
    record = await oneRecord([new TextEncoder().encode(record)])
      .catch((error) => failedRecord(unread, "parse", error));
  }
  charge(record, ms);
  return { record, ms };
}
