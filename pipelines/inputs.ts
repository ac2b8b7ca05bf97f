/** Cuts what the paths hold into jobs, leaving as much of the parsing as it can to the workers. */
import { ByteReader, CR, LF } from "../lib/formats/shared/byte_reader.ts";
import type { ReadOptions } from "../lib/formats/shared/raw_instance.ts";
import { startsWith } from "../lib/formats/shared/unwrap.ts";
import type { WalkOptions } from "../lib/runtime/walk.ts";
import { FORMAT } from "../lib/model/record.ts";
import { fileBytes } from "../lib/runtime/file_bytes.ts";
import { lookAhead } from "../lib/runtime/look_ahead.ts";
import { files } from "./instances.ts";
import { read } from "./read.ts";
import type { Input } from "./task.ts";

/** Files that often hold many instances, which one worker should not have to itself. */
const COLLECTION = /^-$|^\/(dev|proc)\/|\.(jsonl?|ndjson|npy)(\.gz)?$/i;

/** How the records that this program writes begin. */
const RECORD_START = `{"format":${FORMAT},"name":"`;

/** A longer record is parsed as it arrives, so that its text is never held whole. */
const LONGEST_LINE = 2 ** 23;

/** The inputs in order. Standard input with nothing in it has none. */
export async function* inputs(
  paths: string[],
  options: ReadOptions,
  walk?: WalkOptions,
): AsyncGenerator<Input> {
  const { only, all } = await lookAhead(files(paths, walk));
  for await (const source of all) {
    yield* only || COLLECTION.test(source) ? split(source, options) : [{ source }];
  }
}

async function* split(source: string, options: ReadOptions): AsyncGenerator<Input> {
  const reader = new ByteReader(fileBytes(source));
  let taken = 0, failure: unknown;
  try {
    for (let end; (end = await recordEnd(reader)) >= 0; taken++) {
      yield { source, line: reader.line, index: taken, bytes: reader.bytes.slice(reader.at, end) };
      reader.at = end;
      while (await reader.need(1) && [LF, CR].includes(reader.bytes[reader.at])) reader.newLine();
    }
    if (reader.at === reader.end && (taken > 0 || source === "-")) return;
  } catch (error) {
    failure = error;
  }

  // Stand-ins for the lines taken, so that the rest keeps its line numbers and its indices.
  async function* rest(): AsyncGenerator<Uint8Array> {
    const standIns = '{"format":0}\n'.repeat(taken) + "\n".repeat(reader.line - 1 - taken);
    if (taken > 0) yield new TextEncoder().encode(standIns);
    if (failure) throw failure;
    yield* reader.rest();
  }
  let index = 0;
  for await (const parsed of read(source, options, rest())) if (index++ >= taken) yield parsed;
}

/** Where the record that starts here ends in the reader's window, or -1 if none does. */
async function recordEnd(reader: ByteReader): Promise<number> {
  await reader.need(RECORD_START.length);
  if (!startsWith(reader, RECORD_START)) return -1;
  for (let seen = 0; seen < LONGEST_LINE;) {
    const length = reader.bytes.subarray(reader.at, reader.end).indexOf(LF, seen);
    if (length >= 0) return reader.at + length;
    seen = reader.end - reader.at;
    if (!await reader.more()) break;
  }
  return -1;
}
