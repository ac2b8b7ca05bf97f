import { type Position, readInstances } from "../formats/read_instances.ts";
import type { ReadOptions } from "../formats/shared/raw_instance.ts";
import type { InstanceRecord } from "../model/record.ts";
import type { PolledSignal } from "./context.ts";
import { roundMs } from "./metrics.ts";
import { sliceIsOver, turnEventLoop } from "./time_slice.ts";

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A record just read. */
export interface Parsed {
  record: InstanceRecord;
  /** The busy time that reading took, which counts towards the time limit. */
  ms: number;
  /** False if an earlier run made the record, and so has already given its warnings. */
  fresh: boolean;
}

interface ReadRecordsOptions {
  /** The path or name of the source. */
  source: string;
  options?: ReadOptions;
  from?: Position;
  /** Ends the reading. The instance that it cuts short is left out, and is no error. */
  signal?: PolledSignal;
}

/** The work of the parse stage: the records that the bytes hold, each timed. */
export async function* readRecords(
  bytes: Bytes,
  { source, options, from, signal }: ReadRecordsOptions,
): AsyncGenerator<Parsed> {
  const clock = { start: performance.now() };
  const chunks = offTheClock(bytes, clock, signal);
  for await (const record of readInstances(chunks, source, options, from)) {
    if (signal?.aborted) return;
    const ms = roundMs(performance.now() - clock.start);
    const fresh = !record.metrics.parse;
    record.metrics.parse ??= { ms };
    yield { record, ms, fresh };
    clock.start = performance.now();
  }
}

/** The chunks. The time spent waiting for each is added to `clock.start`, and so is not counted. */
async function* offTheClock(
  bytes: Bytes,
  clock: { start: number },
  signal?: PolledSignal,
): AsyncGenerator<Uint8Array> {
  let asked = performance.now();
  for await (const chunk of bytes) {
    if (sliceIsOver()) await turnEventLoop();
    if (signal?.aborted) throw new Error("stopped");
    clock.start += performance.now() - asked;
    yield chunk;
    asked = performance.now();
  }
  clock.start += performance.now() - asked;
}
