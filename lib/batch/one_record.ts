import { readInstances } from "../formats/read_instances.ts";
import type { InstanceRecord } from "../model/record.ts";

/** The one record in `bytes`, checked as any input is. Throws an Error if there is not just one. */
export async function oneRecord(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<InstanceRecord> {
  let found: InstanceRecord | undefined;
  for await (const record of readInstances(ReadableStream.from(bytes), UNREAD)) {
    if (record.source === UNREAD) throw new Error(record.error?.message ?? "expected a record");
    if (found) throw new Error("expected one record, found more");
    found = record;
  }
  if (!found) throw new Error("expected a record, found none");
  return found;
}

/** A record keeps its own source, so whatever comes back with this one was not a record. */
const UNREAD = "\0.jsonl";
