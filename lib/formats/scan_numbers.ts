/** The hot loops that take numbers from bytes into a typed array. */
import { type ByteReader, CR, LF, SPACE } from "./byte_reader.ts";
import type { CostList } from "./cost_list.ts";
import { unexpected } from "./input_error.ts";
import { parseCost, plainNumber, POINT } from "./number_text.ts";

/**
 * Takes integers of up to nine digits, each followed by `separator`, until `list` has `stop`
 * numbers or anything else comes. The list must have room.
 */
export function scanIntegers(
  reader: ByteReader,
  separator: number,
  list: CostList,
  stop: number,
): void {
  const { bytes } = reader, { values } = list;
  let at = reader.at | 0, length = list.length | 0;
  while (length < stop) {
    let next = at, byte = bytes[next];
    while (byte === 32) byte = bytes[next = next + 1 | 0];
    const first = next;
    let value = 0;
    while (byte >= 48 && byte <= 57) {
      value = Math.imul(value, 10) + byte - 48 | 0;
      byte = bytes[next = next + 1 | 0];
    }
    if (byte !== separator || next === first || next - first > 9) break;
    values[length] = value;
    length = length + 1 | 0;
    at = next + 1 | 0;
  }
  reader.at = at;
  list.length = length;
}

/** How to read a run of numbers with blanks or line ends between them. */
export interface NumberRun {
  /** The most numbers to keep. Further ones are only counted. */
  most: number;
  /** Whether the number at this place in the run lies on the diagonal, and may be any text. */
  onDiagonal(index: number): boolean;
  /** Whether this word ends the run. */
  isEnd(word: string): boolean;
  noArc?: string | number;
}

/** Reads the run into `list`, up to the word that ends it. Resolves to how many numbers it had. */
export async function readNumberRun(
  reader: ByteReader,
  list: CostList,
  run: NumberRun,
): Promise<number> {
  const extra = { count: 0 };
  while (!scanWindow(reader, list, run, extra) && !reader.ended) await reader.extend();
  return list.length + extra.count;
}

/** True if the run ended in this window. */
function scanWindow(reader: ByteReader, list: CostList, run: NumberRun, extra: { count: number }) {
  const { bytes, end } = reader;
  list.reserve(Math.min(run.most - list.length, end - reader.at));
  for (let separator = SPACE;;) {
    scanIntegers(reader, separator, list, run.most);
    if (bytes[reader.at] === LF) {
      reader.newLine();
      continue;
    }
    if (!reader.skipBlanks()) return false;
    const from = reader.at;
    let to = from;
    while (to < end && bytes[to] !== SPACE && (bytes[to] > CR || bytes[to] < 9)) to++;
    if (to === end && !reader.ended) return false;
    let value = plainNumber(bytes, from, to, POINT);
    if (Number.isNaN(value)) {
      const word = reader.text(from, to), full = list.length === run.most;
      value = parseCost(word.replace(/(?<=\d)[,;]$/, ""), run.noArc);
      if (Number.isNaN(value)) {
        if (full || run.isEnd(word)) return true;
        if (!run.onDiagonal(list.length)) throw unexpected("a number", word, reader.place);
        value = Infinity;
      }
    }
    if (list.length < run.most) list.push(value);
    else extra.count++;
    if (bytes[to] === 9 || bytes[to] === SPACE) separator = bytes[to++];
    reader.at = to;
  }
}
