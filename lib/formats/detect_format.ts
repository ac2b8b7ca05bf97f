import { holdsLearningLines } from "./benchmarks/read_learning_lines.ts";
import { SOLOMON_HEADER } from "./benchmarks/read_solomon.ts";
import { type ByteReader, startsWith } from "./shared/byte_reader.ts";
import { InputError } from "./shared/input_error.ts";

export type Format =
  | "tsplib"
  | "json"
  | "json-lines"
  | "npy"
  | "zip"
  | "xml"
  | "solomon"
  | "learning"
  | "code"
  | "table";

const HEAD_BYTES = 4096;
const LATIN = new TextDecoder("windows-1252");

const JSON_START = /^(\{|\[\s*([[\]{"]|-?\d|null|NaN|Infinity|$))/;
/** Brackets where code has them: first in a line, after an equals sign, or after other brackets. */
const CODE_SIGN =
  /(=|<-).*[[{(]|(^|[[{(]|\w\(\s*\w*)[ \t]*[[{(]|[-,:]\s*\[|\w *\{\s*[-\d{]|^[ \t]*param\b.*:/m;
const TSPLIB_LINE =
  /^[ \t]*(DIMENSION[ \t]*[:=]?[ \t]*\d+[ \t]*$|[A-Z_]+_SECTION\b|EDGE_WEIGHT_(TYPE|FORMAT)\b)/im;
const TSPLIB_START = /^(NAME|TYPE|COMMENT|DIMENSION)\s*:/i;
const TABLE_EXTENSION = /^(csv|tsv|tab|txt)$/;

const FOREIGN: [magic: string, what: string][] = [
  [
    "\xd0\xcf\x11\xe0",
    "an old or encrypted Excel workbook; save it as .xlsx with no password, or as CSV",
  ],
  ["PAR1", "a Parquet file; save it as CSV or .npy"],
  ["MATLAB 5.0", "a MATLAB file; save the matrix with writematrix"],
  ["\x89HDF", "an HDF5 file; save the matrix as .npy"],
  ["BZh9", "a bzip2 file; unpack it, or use gzip"],
  ["\xfd7zXZ", "an xz file; unpack it, or use gzip"],
  ["\x28\xb5\x2f\xfd", "a Zstandard file; unpack it, or use gzip"],
];

/**
 * Tells the format by the first bytes, which stay unread. It never waits past a line of JSON. Text
 * that it takes for "code" may yet turn out to be a table.
 */
export async function detectFormat(reader: ByteReader, extension: string): Promise<Format> {
  if (startsWith(reader, "\x93NUM")) return "npy";
  if (startsWith(reader, "PK\x03\x04")) return "zip";
  const lines = extension === "jsonl" || extension === "ndjson";
  const head = await reader.lookAhead(async () => {
    if (!await reader.nextContent()) throw new InputError("the file is empty");
    for (;;) {
      const end = Math.min(reader.end, reader.at + HEAD_BYTES);
      const text = LATIN.decode(reader.bytes.subarray(reader.at, end));
      if (text.length === HEAD_BYTES || hasLineOfJson(text) || !await reader.more()) return text;
    }
  });
  const body = head.replace(/^(?:(?:\/\/|```).*[\r\n]+)+/, "");
  if (JSON_START.test(body)) {
    if (lines) return "json-lines";
    return isOtherLanguage(body) ? "code" : "json";
  }
  const foreign = FOREIGN.find(([magic]) => startsWith(reader, magic));
  if (foreign) throw new InputError(`the file is ${foreign[1]}`);
  if (head.startsWith("ustar", 257)) throw new InputError("the file is a tar archive; unpack it");
  if (/^\{"format":/m.test(head)) return "json-lines";
  if (head.includes("\0")) {
    throw new InputError("expected text, .xlsx, .npy or .npz, found binary data of another kind");
  }
  if (/^<(\?xml|!--|!DOCTYPE|gpx|kml)/.test(head)) return "xml";
  if (SOLOMON_HEADER.test(head)) return "solomon";
  if (await holdsLearningLines(reader, head)) return "learning";
  if (TSPLIB_LINE.test(head)) return "tsplib";
  if (TSPLIB_START.test(head) && !TABLE_EXTENSION.test(extension)) return "tsplib";
  // JSON with a broken start is still best explained by the reader of JSON.
  if (/[{[]/.test(head) && lines) return "json-lines";
  if (/[{[]/.test(head) && extension === "json") return "json";
  return CODE_SIGN.test(head) ? "code" : "table";
}

/** The text up to the end of the line in which its first bracket closes, or else all of it. */
function firstValue(text: string): string {
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(/[[\]{}\r\n]/g)) {
    depth += "[{".includes(sign) ? 1 : "]}".includes(sign) ? -1 : 0;
    if (depth <= 0 && sign <= "\r") return text.slice(0, index + 1);
  }
  return text;
}

/** Whether enough has come to tell JSON from code: a line with a key, or all of the first value. */
function hasLineOfJson(text: string): boolean {
  if (!/^[[{]/.test(text)) return false;
  return /^[[\s]*\{\s*".*[\r\n]/.test(text) || firstValue(`${text} `).length <= text.length;
}

/** Whether a text that starts as JSON does has, in its first value, what only other languages have. */
function isOtherLanguage(text: string): boolean {
  if (/^[[\s]*\{\s*("|\}|$)/.test(text)) return false;
  const value = firstValue(text).replace(/(#|\/\/|```).*/g, "");
  if (value[0] === "{") return /^\{\s*([{['\d-]|\w+\s*:\s*\[)/.test(value);
  if (value.includes('"')) return false;
  if (/^\[[^[\]]*\]\s*,/.test(value)) return true; // A row, without the brackets round all.
  // Numbers or rows with no comma between them, a semicolon in the first row, or an operator.
  if (/[\d.]\s+[-\d]|\]\s*[[*/]|^[^\]]*;|[|(']|\.\.\./.test(value)) return true;
  // The last word may be cut short.
  const words = value.slice(0, Math.max(value.lastIndexOf(","), value.lastIndexOf("]"))).match(
    /[a-z][\w.+-]*/gi,
  ) ?? [];
  return words.some((word) => !/^(null|true|false|None|NaN|Infinity|inf|[eE][-+]?\d+)$/.test(word));
}
