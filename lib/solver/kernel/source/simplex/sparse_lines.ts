import {
  addressOf,
  copyFloats,
  copyInts,
  type Floats,
  floats,
  type Ints,
  ints,
} from "../base/arrays.ts";
import { type f64, type i32, memory } from "../base/builtins.ts";

/** The rows, or the columns, of a sparse matrix. It grows at its end, and keeps its storage. */
export class SparseLines {
  lines: i32 = 0;
  entries: i32 = 0;

  /** Line k is entries `start[k]` to `start[k + 1] - 1`. */
  readonly start: Ints;
  index: Ints = ints(0);
  value: Floats = floats(0);
  private capacity: i32 = 0;

  /** It starts empty, with room for so many lines. */
  constructor(lines: i32) {
    this.start = ints(lines + 2);
  }

  /** Keeps the first `lines` lines. */
  truncate(lines: i32): void {
    this.lines = lines;
    this.entries = this.start[lines];
  }

  /** Makes room for so many more entries. `push` does not. */
  reserve(count: i32): void {
    if (this.entries + count <= this.capacity) return;
    this.capacity = this.entries + this.entries / 2 + count;
    this.index = copyInts(ints(this.capacity), this.index, this.entries);
    this.value = copyFloats(floats(this.capacity), this.value, this.entries);
  }

  push(index: i32, value: f64): void {
    this.index[this.entries] = index;
    this.value[this.entries++] = value;
  }

  endLine(): void {
    this.start[++this.lines] = this.entries;
  }

  /** Replaces each index by its image. */
  renumber(image: Ints): void {
    const index = this.index;
    for (let at = 0, end = this.entries; at < end; at++) index[at] = image[index[at]];
  }

  /** Becomes the transpose of `other`, whose indices are below `lines`. */
  transpose(other: SparseLines, lines: i32): void {
    this.truncate(0);
    this.reserve(other.entries);
    const start = this.start, index = this.index, value = this.value;
    const otherIndex = other.index, otherValue = other.value, entries = other.entries;
    memory.fill(addressOf(start), 0, 4 * (lines + 2));
    for (let at = 0; at < entries; at++) start[otherIndex[at] + 2]++;
    for (let line = 2; line <= lines; line++) start[line] += start[line - 1];
    for (let line = 0, at = 0; line < other.lines; line++) {
      for (const end = other.start[line + 1]; at < end; at++) {
        const place = start[otherIndex[at] + 1]++;
        index[place] = line;
        value[place] = otherValue[at];
      }
    }
    this.lines = lines;
    this.entries = entries;
  }
}
