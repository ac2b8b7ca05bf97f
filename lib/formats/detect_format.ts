import type { ByteReader } from "./shared/byte_reader.ts";
import { InputError } from "./shared/input_error.ts";
import { startsWith } from "./shared/unwrap.ts";

export type Format = "tsplib" | "json" | "json-lines" | "npy" | "table";

const HEAD_BYTES = 4096;
const LATIN = new TextDecoder("windows-1252");

const JSON_START = /^(\{|\[\s*([[\]{"]|-?\d|null|NaN|Infinity|$))/;
const PRINTED_ARRAY = /^\[\[ *[-\w.+]+ +[-\w]/;
const TSPLIB_LINE =
  /^[ \t]*(DIMENSION[ \t]*[:=]?[ \t]*\d+[ \t]*$|[A-Z_]+_SECTION\b|EDGE_WEIGHT_(TYPE|FORMAT)\b)/im;
const TSPLIB_START = /^(NAME|TYPE|COMMENT|DIMENSION)\s*:/i;
const TABLE_EXTENSION = /^(csv|tsv|tab|txt)$/;

const FOREIGN: [magic: string, what: string][] = [
  ["PK\x03\x04", "a zip archive (.zip, .xlsx, .ods or .npz); unpack it, or save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"],
  ["PAR1", "a Parquet file; save it as CSV or .npy"],
  ["MATLAB 5.0", "a MATLAB file; save the matrix with writematrix"],
  ["\x89HDF", "an HDF5 file; save the matrix as .npy"],
  ["BZh9", "a bzip2 file; unpack it, or use gzip"],
  ["\xfd7zXZ", "an xz file; unpack it, or use gzip"],
  ["\x28\xb5\x2f\xfd", "a Zstandard file; unpack it, or use gzip"],
];

/** Tells the format by the first bytes, which stay unread. It never waits past a line of JSON. */
export async function detectFormat(reader: ByteReader, extension: string): Promise<Format> {
  if (startsWith(reader, "\x93NUM")) return "npy";
  const lines = extension === "jsonl" || extension === "ndjson";
  const head = await reader.lookAhead(async () => {
    if (!await reader.nextContent()) throw new InputError("the file is empty");
    const bracket = (reader.bytes[reader.at] | 32) === 123;
    while (reader.end - reader.at < HEAD_BYTES && !(bracket && reader.lineEnd() >= 0)) {
      if (!await reader.more()) break;
    }
    const end = Math.min(reader.end, reader.at + HEAD_BYTES);
    return LATIN.decode(reader.bytes.subarray(reader.at, end));
  });
  if (PRINTED_ARRAY.test(head)) return "table";
  if (JSON_START.test(head.replace(/^(?:(?:\/\/|```).*[\r\n]+)+/, ""))) {
    return lines ? "json-lines" : "json";
  }
  const foreign = FOREIGN.find(([magic]) => startsWith(reader, magic));
  if (foreign) throw new InputError(`the file is ${foreign[1]}`);
  if (head.startsWith("ustar", 257)) throw new InputError("the file is a tar archive; unpack it");
  if (/^\{"format":/m.test(head)) return "json-lines";
  if (head.includes("\0")) {
    throw new InputError("expected TSPLIB, CSV, JSON or .npy, found binary data of another kind");
  }
  if (TSPLIB_LINE.test(head)) return "tsplib";
  if (TSPLIB_START.test(head) && !TABLE_EXTENSION.test(extension)) return "tsplib";
  // JSON with a broken start is still best explained by the reader of JSON.
  if (!/[{[]/.test(head)) return "table";
  return lines ? "json-lines" : extension === "json" ? "json" : "table";
}
