/** Splits the source of any language into the few kinds of token that a matrix is written with. */
import { type ByteReader, CR, LF, SPACE } from "../shared/byte_reader.ts";
import type { TextPlace } from "../shared/input_error.ts";
import { plainNumber, POINT } from "../shared/number_text.ts";

/** Takes the tokens in order. Comments are left out. */
export interface TokenSink {
  /** Takes a plain number, or returns false to have it as a word. */
  number(value: number): boolean;
  /** @param calls Whether a bracket follows at once, as after the name of a function. */
  word(text: string, place: TextPlace, calls: boolean): void;
  /** What stood between quotes. */
  text(text: string, place: TextPlace): void;
  /** A bracket or a separator. A line end is "\n", and a transposing quote is "'". */
  mark(mark: string, line: number): void;
}

const MARKS = "[]{}(),;|=:";
const ENDS_WORD = new Uint8Array(256).map((_, byte) =>
  +(byte <= SPACE || `${MARKS}"'#%\``.includes(String.fromCharCode(byte)))
);
const [HASH, PERCENT, APOSTROPHE, STAR, SLASH, COLON, LESS, BACKSLASH] = Array.from(
  "#%'*/:<\\",
  (sign) => sign.charCodeAt(0),
);
/** The bytes that decide what a token is: `#define `. */
const LOOK_AHEAD = 8;

/** Feeds `sink` to the end of the stream, or until `enough` says so between two chunks. */
export async function scanTokens(
  reader: ByteReader,
  sink: TokenSink,
  enough: () => boolean = () => false,
): Promise<void> {
  const scanner = new Scanner(reader, sink);
  while (!scanner.scanWindow() && !enough()) await reader.extend();
}

class Scanner {
  readonly #reader: ByteReader;
  readonly #sink: TokenSink;
  /** The two bytes that close the comment that is open, as one number; or 0. */
  #commentEnd = 0;
  /** Whether the last token was a closing bracket, with no blank after it. */
  #closed = false;

  constructor(reader: ByteReader, sink: TokenSink) {
    this.#reader = reader;
    this.#sink = sink;
  }

  /** True when the scan is over, and false when more bytes are needed. */
  scanWindow(): boolean {
    const reader = this.#reader;
    const end = reader.ended ? reader.end : reader.end - LOOK_AHEAD;
    while (reader.at < end) if (!this.#step()) return false;
    if (reader.ended) this.#sink.mark("\n", reader.line);
    return reader.ended;
  }

  /** Takes one token or blank. False if it has not all arrived. */
  #step(): boolean {
    const reader = this.#reader;
    const { bytes, at } = reader;
    const byte = bytes[at];
    const next = bytes[at + 1];
    const closed = this.#closed;
    this.#closed = false;
    if (byte === LF || byte === CR) {
      if (!this.#commentEnd) this.#sink.mark("\n", reader.line);
      reader.newLine();
    } else if (this.#commentEnd) {
      if (256 * byte + next === this.#commentEnd) this.#commentEnd = 0;
      reader.at += this.#commentEnd ? 1 : 2;
    } else if (byte <= SPACE) reader.at++;
    else if (byte >= 48 && byte <= 57) return this.#word();
    else if (byte === 0xc2 && next === 0xa0) reader.at += 2;
    else if (byte === SLASH && next === STAR) {
      [this.#commentEnd, reader.at] = [256 * STAR + SLASH, at + 2];
    } else if (
      (byte === PERCENT || byte === HASH) &&
      /^.[{=] *[\r\n]/.test(reader.text(at, Math.min(at + LOOK_AHEAD, reader.end)))
    ) {
      // A block comment: MATLAB's %{ to %}, Octave's #{ to #}, or Julia's #= to =#.
      [this.#commentEnd, reader.at] = [next === 61 ? 256 * next + byte : 256 * byte + 125, at + 2];
    } else if (byte === HASH && reader.text(at, Math.min(at + 8, reader.end)) === "#define ") {
      this.#sink.word("#define", reader.place, false);
      reader.at += 8;
    } else if (
      byte === HASH || byte === PERCENT || byte === 96 || (byte === SLASH && next === SLASH)
    ) {
      return this.#skipLine();
    } else if (byte === APOSTROPHE && closed) this.#mark("'", 1);
    else if (byte === APOSTROPHE || byte === 34) return this.#text();
    else if (byte === LESS && next === 45) this.#mark("=", 2);
    else if (byte === COLON && next === 61) this.#mark(":=", 2);
    else if (ENDS_WORD[byte]) this.#mark(String.fromCharCode(byte), 1);
    else return this.#word();
    return true;
  }

  #mark(mark: string, length: number): void {
    this.#sink.mark(mark, this.#reader.line);
    this.#reader.at += length;
    this.#closed = mark === "]" || mark === ")";
  }

  #skipLine(): boolean {
    const end = this.#reader.lineEnd();
    if (end >= 0) this.#reader.at = end;
    return end >= 0;
  }

  #word(): boolean {
    const reader = this.#reader;
    const { bytes, at, end } = reader;
    let to = at;
    for (; to < end; to++) {
      if (bytes[to] === COLON && bytes[to + 1] === COLON) to++;
      else if (bytes[to] === LESS && bytes[to + 1] === 45) break;
      else if (ENDS_WORD[bytes[to]] || (bytes[to] === 0xc2 && bytes[to + 1] === 0xa0)) break;
      else if (
        to > at && bytes[to] === SLASH && (bytes[to + 1] === SLASH || bytes[to + 1] === STAR)
      ) break;
    }
    if (to + 1 >= end && !reader.ended) return false;
    const value = plainNumber(bytes, at, to, POINT);
    if (Number.isNaN(value) || !this.#sink.number(value)) {
      const word = reader.text(at, to);
      const calls = Number.isNaN(value) && (bytes[to] === 40 || (bytes[to] | 32) === 123);
      this.#sink.word(word, reader.place, calls);
      this.#closed = word === ".";
    }
    reader.at = to;
    return true;
  }

  /** A quote that its line does not close is an apostrophe in prose. */
  #text(): boolean {
    const reader = this.#reader;
    const { bytes, at, end } = reader;
    let to = at + 1;
    for (; to < end && bytes[to] !== bytes[at] && bytes[to] !== LF && bytes[to] !== CR; to++) {
      if (bytes[to] === BACKSLASH && bytes[to + 1] >= SPACE) to++;
    }
    if (to >= end && !reader.ended) return false;
    const closes = to < end && bytes[to] === bytes[at];
    if (closes) this.#sink.text(reader.text(at + 1, to).replace(/\\(["'\\])/g, "$1"), reader.place);
    reader.at = closes ? to + 1 : at + 1;
    return true;
  }
}
