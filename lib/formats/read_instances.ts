import { failedRecord } from "../model/failure.ts";
import { optionName } from "../model/option_name.ts";
import { FORMAT, type InstanceRecord } from "../model/record.ts";
import { readLearningLines } from "./benchmarks/read_learning_lines.ts";
import { readSolomon } from "./benchmarks/read_solomon.ts";
import { holdsCode, readCode } from "./code/read_code.ts";
import { detectFormat, type Format } from "./detect_format.ts";
import { buildInstance } from "./instance/build_instance.ts";
import { review } from "./instance/review.ts";
import { withConstraints } from "./instance/with_constraints.ts";
import { readJson } from "./json/read_json.ts";
import { readNpy } from "./npy/read_npy.ts";
import { ByteReader } from "./shared/byte_reader.ts";
import type { Failure, RawInstance, ReadOptions } from "./shared/raw_instance.ts";
import { unwrap } from "./shared/unwrap.ts";
import { readTable } from "./table/read_table.ts";
import { readTsplib } from "./tsplib/read_tsplib.ts";
import { readXml, readZip } from "./zip/read_zip.ts";

type ReadItem = RawInstance | InstanceRecord | Failure;

/** A place in a source. */
export interface Position {
  /** From 1. */
  line: number;
  /** The instances that come before it. */
  index: number;
}

/**
 * The instances or records in `bytes`, in any format of `docs/formats.md`, each as soon as it has
 * arrived. Bad input, or a source that fails, gives a record with the status `error`.
 *
 * @param source The file's path, which lends its name to instances that have none.
 * @param from Where `bytes` starts in the source, if lines of JSON came before it.
 */
export async function* readInstances(
  bytes: AsyncIterable<Uint8Array>,
  source: string,
  options: ReadOptions = {},
  from: Position = { line: 1, index: 0 },
): AsyncGenerator<InstanceRecord> {
  const outer = new ByteReader(bytes);
  const { stem, extension } = fileName(source);
  let reader = outer;
  let { index } = from;
  let stacked = false;
  outer.line = from.line;
  const toRecord = (item: ReadItem): InstanceRecord => {
    if ("format" in item) return item;
    const many = stacked || index > 0 || ("stacked" in item && item.stacked);
    const name = item.name || (many ? `${stem}-${index}` : stem);
    const legacy = reader.legacyText && legacyText(options);
    if ("failure" in item) {
      const record = errorRecord(name, item.source ?? source, item.failure);
      if (legacy) record.warnings = [legacy];
      return record;
    }
    try {
      if (legacy && (item.labels || /[^ -~]/.test(item.name ?? ""))) {
        (item.warnings ??= []).push(legacy);
      }
      const built = buildInstance(review(item, many ? 0 : reader.offset, options), options);
      if (many) built.input.index = index;
      return withConstraints(
        { format: FORMAT, name, source, status: "ok", ...built, metrics: {} },
        options,
      );
    } catch (failure) {
      return errorRecord(name, source, failure);
    }
  };
  try {
    if (index === 0) reader = await unwrap(outer, options.encoding);
    const format = index === 0 ? await formatOf(reader, extension, options) : "json-lines";
    stacked = format === "json-lines";
    for await (const item of READERS[format](reader, options, stacked)) {
      yield toRecord(item);
      index++;
      reader.nextInstance();
    }
  } catch (failure) {
    yield toRecord({ failure });
  } finally {
    if (reader !== outer) await reader.close();
    await outer.close();
  }
}

type Reader = (reader: ByteReader, options: ReadOptions, lines: boolean) => AsyncIterable<ReadItem>;

const READERS: Record<Format, Reader> = {
  "tsplib": readTsplib,
  "npy": readNpy,
  "zip": readZip,
  "xml": readXml,
  "solomon": readSolomon,
  "learning": readLearningLines,
  "code": readCode,
  "table": readTable,
  "json": readJson,
  "json-lines": readJson,
};

async function formatOf(
  reader: ByteReader,
  extension: string,
  options: ReadOptions,
): Promise<Format> {
  const format = await detectFormat(reader, extension);
  if (format === "solomon" && (options.range ?? options.columns)) return "table";
  if (format !== "code") return format;
  return !options.labels && await holdsCode(reader, options) ? "code" : "table";
}

function legacyText(options: ReadOptions): string {
  const advice = `; if they look garbled, name its code page with ${
    optionName(options, "encoding")
  }`;
  return "the file is not UTF-8, so its labels were read as Windows-1252" +
    (options.encoding === undefined ? advice : "");
}

/** The name that a source lends to its one instance. */
export function nameOfSource(source: string): string {
  return fileName(source).stem;
}

function fileName(source: string): { stem: string; extension: string } {
  if (source === "-") return { stem: "stdin", extension: "" };
  const base = source.replace(/^.*[/\\]/s, "").replace(/\.gz$/i, "");
  const [, stem, extension = ""] = /^(.*?)(?:(?<=.)\.([a-z]\w*))?$/is.exec(base)!;
  return { stem: stem || "instance", extension: extension.toLowerCase() };
}

function errorRecord(name: string, source: string, failure: unknown): InstanceRecord {
  return failedRecord({ name, source, n: 0 }, "parse", failure);
}
