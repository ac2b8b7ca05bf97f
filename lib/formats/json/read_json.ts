import type { InstanceRecord } from "../../model/record.ts";
import { type ByteReader, startsWith } from "../shared/byte_reader.ts";
import { InputError } from "../shared/input_error.ts";
import type { Failure, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { InstanceFinder } from "./instance_finder.ts";
import { isCommentByte, parseJson } from "./parse_json.ts";
import { isRecord, readRecord } from "./read_record.ts";

/** The records and instances of a JSON document, a run of documents, or JSON Lines. */
export async function* readJson(
  reader: ByteReader,
  options: ReadOptions,
  lines: boolean,
): AsyncGenerator<RawInstance | InstanceRecord | Failure> {
  const finder = new InstanceFinder(options);
  for await (const value of jsonValues(reader, lines)) {
    const records = Array.isArray(value) && value.some(isRecord) ? value : [value];
    if (value instanceof InputError || records.some(isRecord)) {
      yield* finder.flush();
      for (const json of records) yield recordOrFailure(json, options);
    } else yield* finder.take(value);
  }
  yield* finder.flush();
}

function recordOrFailure(json: unknown, options: ReadOptions): InstanceRecord | Failure {
  if (json instanceof InputError) return { failure: json };
  try {
    return readRecord(Object(json), options);
  } catch (failure) {
    const { name, source } = Object(json);
    const text = (value: unknown) => typeof value === "string" ? value : undefined;
    return { failure, name: text(name), source: text(source) };
  }
}

/** Where each value has a line of its own, a bad line gives an error and the rest go on. */
async function* jsonValues(reader: ByteReader, lines: boolean): AsyncGenerator<unknown> {
  while (await reader.nextContent()) {
    while (reader.end - reader.at < 10 && reader.lineEnd() < 0) await reader.more();
    if (startsWith(reader, "\xef\xbb\xbf")) {
      reader.at += 3; // Files joined end to end each bring their byte-order mark.
      continue;
    }
    if (startsWith(reader, ",") || startsWith(reader, ";")) {
      reader.at++; // Rows that were pasted without the brackets round them, or a statement's end.
      continue;
    }
    if (isCommentByte(reader.bytes[reader.at])) {
      await reader.skipLine();
      continue;
    }
    const { line } = reader;
    const oneLine: boolean = startsWith(reader, '{"format":') || (lines && !opensBlock(reader));
    try {
      yield await parseJson(reader, oneLine);
      lines = reader.line === line;
    } catch (error) {
      if (!(error instanceof InputError) || reader.failed) throw error;
      if (reader.line > line && !await recordFollows(reader)) throw error;
      yield error;
      if (reader.line === line) await reader.skipLine();
      if (!oneLine && !await recordFollows(reader) && await isIndented(reader)) return;
      lines = true;
    }
  }
}

/** A bracket alone on its line opens a value that is laid out over many. */
function opensBlock({ bytes, at }: ByteReader): boolean {
  return (bytes[at] | 32) === 123 && (bytes[at + 1] === 10 || bytes[at + 1] === 13);
}

async function recordFollows(reader: ByteReader): Promise<boolean> {
  return await reader.nextContent() && await reader.need(10) && startsWith(reader, '{"format":');
}

/** Whether the next line looks like the rest of a broken document, and not a value of its own. */
async function isIndented(reader: ByteReader): Promise<boolean> {
  if (!await reader.nextContent()) return false;
  return reader.place.column !== 1 || (reader.bytes[reader.at] | 32) !== 123;
}
