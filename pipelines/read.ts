import type { ReadOptions } from "../lib/formats/shared/raw_instance.ts";
import { readInstances } from "../lib/formats/read_instances.ts";
import type { InstanceRecord } from "../lib/model/record.ts";
import { fileBytes } from "../lib/runtime/file_bytes.ts";
import { roundMs } from "../lib/runtime/metrics.ts";
import { charge } from "../lib/runtime/stage.ts";

/** A record just read. */
export interface Parsed {
  record: InstanceRecord;
  /** The busy time that reading took. In this thread it already counts towards the time limit. */
  ms: number;
  /** False if an earlier run made the record, and so has already given its warnings. */
  fresh: boolean;
}

/** The parse stage: what the file `source` holds, or what `bytes` holds under that name. */
export async function* read(
  source: string,
  options: ReadOptions = {},
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array> = fileBytes(source),
): AsyncGenerator<Parsed> {
  let start = performance.now();
  async function* offTheClock(): AsyncGenerator<Uint8Array> {
    let asked = performance.now();
    for await (const chunk of bytes) {
      start += performance.now() - asked;
      yield chunk;
      asked = performance.now();
    }
    start += performance.now() - asked;
  }
  for await (const record of readInstances(offTheClock(), source, options)) {
    const ms = roundMs(performance.now() - start);
    const fresh = !record.metrics.parse;
    record.metrics.parse ??= { ms };
    charge(record, ms);
    yield { record, ms, fresh };
    start = performance.now();
  }
}
