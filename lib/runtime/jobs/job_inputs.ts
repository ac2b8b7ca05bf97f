/** Cuts what the paths hold into jobs, leaving as much of the parsing as it can to the workers. */
import { DelimiterStream } from "@std/streams";
import { ByteReader, LF, startsWith } from "../../formats/shared/byte_reader.ts";
import type { InputOptions } from "../../formats/shared/raw_instance.ts";
import { FORMAT } from "../../model/record.ts";
import { mayWait } from "../files/file_info.ts";
import { filesUnder, type WalkOptions } from "../files/walk.ts";
import { readRecords } from "../read_records.ts";
import type { JobInput } from "./job.ts";
import { lookAhead } from "./look_ahead.ts";
import { StoppableSource } from "./stoppable_source.ts";

/** Files that often hold many instances, which one worker should not have to itself. */
const COLLECTION = /^-$|^\/(dev|proc)\/|\.(jsonl?|ndjson|np[yz])(\.gz)?$/i;

/** How the records that this program writes begin. */
const RECORD_START = `{"format":${FORMAT},"name":"`;

/** A longer record is parsed as it arrives, so that its text is never held whole. */
const LONGEST_LINE = 2 ** 23;

export interface JobInputOptions extends WalkOptions {
  /** After it, no file is begun. A pipe of records is still read for as long as it gives. */
  signal: AbortSignal;
}

/** The inputs in order. Standard input with nothing in it has none. */
export async function* jobInputs(
  paths: string[],
  options: InputOptions,
  { signal, ...walk }: JobInputOptions,
): AsyncGenerator<JobInput> {
  for (const path of paths) {
    if (mayWait(path)) {
      yield* split(path, options, signal);
      continue;
    }
    const { only, all } = await lookAhead(filesUnder([path], walk));
    for await (const source of all) {
      if (signal.aborted) break;
      const shared = (only && paths.length === 1) || COLLECTION.test(source);
      yield* shared ? split(source, options, signal) : [{ source }];
    }
  }
}

/** The source's records as lines. From the first line that is anything else, it is parsed here. */
async function* split(
  source: string,
  options: InputOptions,
  signal: AbortSignal,
): AsyncGenerator<JobInput> {
  const bytes = new StoppableSource(source, signal);
  const reader = new ByteReader(bytes);
  const from = { line: 1, index: 0 };
  let failure: unknown;
  await reader.need(RECORD_START.length).catch((error) => failure = error);
  if (!failure && reader.end === 0 && source === "-") return;
  const chunks = reader.rest();
  const unparsed: (Uint8Array[] | AsyncIterable<Uint8Array>)[] = [chunks];
  let splitting = startsWith(reader, RECORD_START);

  /** Ends at a line that is too long, so that the splitter does not hold it whole. */
  async function* toSplit(): AsyncGenerator<Uint8Array> {
    for (let length = 0; splitting && length < LONGEST_LINE;) {
      const next = await chunks.next().catch((error) => void (failure = error));
      if (!next || next.done) return;
      const end = next.value.lastIndexOf(LF);
      length = (end < 0 ? length : -end) + next.value.length;
      yield next.value.slice(); // The source fills its buffer again.
    }
  }

  async function* rest(): AsyncGenerator<Uint8Array> {
    for (const part of unparsed) yield* part;
    if (failure) throw failure;
  }

  if (splitting) {
    const splitter = new DelimiterStream(Uint8Array.of(LF), { disposition: "suffix" });
    const lines = ReadableStream.from(toSplit()).pipeThrough(splitter);
    for await (const line of lines.values({ preventCancel: true })) {
      if (bytes.overdue) return;
      splitting = isRecordLine(line);
      if (!splitting) {
        unparsed.unshift([line], lines);
        break;
      }
      yield { source, line: from.line++, index: from.index++, bytes: line.slice(0, -1) };
    }
  } else bytes.expectNoRecords();

  const reading = { source, options: { ...options, asFlags: true }, from, signal: bytes };
  for await (const parsed of readRecords(rest(), reading)) {
    // The same signal may have ended the writer in the middle of an instance.
    if (!(signal.aborted && parsed.fresh && parsed.record.error)) yield parsed;
  }
}

function isRecordLine(line: Uint8Array): boolean {
  const start = String.fromCharCode(...line.subarray(0, RECORD_START.length));
  return start === RECORD_START && line.at(-1) === LF;
}
