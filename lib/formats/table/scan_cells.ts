/** Splits a table into cells as its bytes arrive. */
import { parse } from "@std/csv";
import { type ByteReader, CR, LF, QUOTE, SPACE, TAB } from "../shared/byte_reader.ts";
import { InputError } from "../shared/input_error.ts";
import { MAX_ROW_CELLS } from "../shared/limits.ts";

/** Takes the cells of a table in order. Empty lines are left out. */
export interface CellSink {
  /** May take further cells of the current row straight from the reader. */
  takeRun?(reader: ByteReader): void;
  /** `text` is trimmed, and without its quotes. */
  cell(text: string): void;
  /** Ends the row that began in `line`. True stops the scan. */
  endRow(line: number): boolean | void;
}

/** Feeds `sink` to the end of the stream. A `separator` of SPACE means any run of blanks. */
export async function scanCells(
  reader: ByteReader,
  separator: number,
  sink: CellSink,
): Promise<void> {
  const scanner = new CellScanner(reader, separator, sink);
  while (!scanner.scanWindow()) await reader.extend();
}

/** As {@link scanCells}, a whole row at a time. `take` returns true to stop the scan. */
export function scanRows(
  reader: ByteReader,
  separator: number,
  take: (cells: string[], line: number) => boolean | void,
): Promise<void> {
  let cells: string[] = [];
  return scanCells(reader, separator, {
    cell(text: string): void {
      if (cells.push(text) > MAX_ROW_CELLS) throw longRow(reader.line);
    },
    endRow(line: number): boolean | void {
      const row = cells;
      cells = [];
      return take(row, line);
    },
  });
}

/** The error for a row of too many cells. */
export function longRow(line?: number): InputError {
  const message = `a row is past the limit of ${MAX_ROW_CELLS} cells`;
  return new InputError(message, line === undefined ? undefined : { line });
}

/** Invisible characters that come with pasted text, and the end-of-file mark of DOS. */
const BLANK = "[\\s\u200b\u200e\u200f\u2060\x1a]";
const PADDING = new RegExp(`^${BLANK}+|(?<!${BLANK})${BLANK}+$`, "g");

class CellScanner {
  readonly #reader: ByteReader;
  readonly #separator: number;
  readonly #sink: CellSink;
  readonly #endsCell = new Uint8Array(256);
  /** The line in which the current row began, or 0 between rows. */
  #line = 0;
  /** Whether the current row may be a comment, in which a quote need not be closed. */
  #loose = false;

  constructor(reader: ByteReader, separator: number, sink: CellSink) {
    this.#reader = reader;
    this.#separator = separator;
    this.#sink = sink;
    for (const byte of [separator, LF, CR]) this.#endsCell[byte] = 1;
    // A printed NumPy array has brackets round its rows.
    if (separator === SPACE) { for (const byte of [TAB, 91, 93]) this.#endsCell[byte] = 1; }
  }

  /** True when the scan is over, and false when more bytes are needed. */
  scanWindow(): boolean {
    const reader = this.#reader;
    const { bytes, end } = reader;
    const endsCell = this.#endsCell;
    for (;;) {
      if (this.#line > 0) this.#sink.takeRun?.(reader);
      const from = this.#pastBlanks(reader.at);
      if (this.#line === 0) this.#loose = "#%/".includes(String.fromCharCode(bytes[from]));
      const closing = bytes[from] === QUOTE ? this.#closingQuote(from) : -1;
      let to = closing < 0 ? from : this.#pastBlanks(closing, this.#separator !== SPACE);
      while (to < end && endsCell[bytes[to]] === 0) to++;
      if (to === end && !reader.ended) return false;
      const last = to === end || bytes[to] === LF || bytes[to] === CR;
      // Rows that were pasted from code may end in a semicolon.
      const stop = last && this.#separator !== 59 && from < to && bytes[to - 1] === 59
        ? to - 1
        : to;
      if (from < stop || (this.#separator !== SPACE && (this.#line > 0 || !last))) {
        this.#line ||= reader.line;
        this.#sink.cell(closing < 0 ? this.#plain(from, stop) : this.#quoted(from, closing));
      }
      reader.at = last ? to : to + 1;
      if (!last) continue;
      const line = this.#line;
      this.#line = 0;
      if ((line > 0 && this.#sink.endRow(line)) || to === end) return true;
      reader.newLine();
    }
  }

  #pastBlanks(at: number, skip = true): number {
    const { bytes } = this.#reader;
    while (skip && (bytes[at] === SPACE || (bytes[at] === TAB && this.#separator !== TAB))) at++;
    return at;
  }

  /**
   * Just past the quote that closes the cell at `from`; the window's end if that may yet come; or
   * -1 if the cell merely begins with a quoted word.
   */
  #closingQuote(from: number): number {
    const { bytes, end, ended, line } = this.#reader;
    for (let at = from + 1; at < end; at++) {
      if (this.#loose && (bytes[at] === LF || bytes[at] === CR)) return -1;
      if (bytes[at] !== QUOTE || bytes[++at] === QUOTE) continue;
      const next = this.#pastBlanks(at, this.#separator !== SPACE);
      return next === end || this.#endsCell[bytes[next]] === 1 ? at : -1;
    }
    if (ended) throw new InputError("a quote opens here and is never closed", { line });
    return end;
  }

  #plain(from: number, to: number): string {
    const { bytes } = this.#reader;
    const text = this.#reader.text(from, to);
    const visible = (byte: number) => byte > SPACE && byte < 128;
    return visible(bytes[from]) && visible(bytes[to - 1]) ? text : text.replace(PADDING, "");
  }

  #quoted(from: number, to: number): string {
    const reader = this.#reader;
    const inner = reader.text(from + 1, to - 1);
    if (!/["\r\n]/.test(inner)) return inner.replace(PADDING, "");
    reader.line += inner.match(/\r\n?|\n/g)?.length ?? 0;
    return parse(`"${inner}"`)[0][0].replace(/\r\n?/g, "\n").replace(PADDING, "");
  }
}
