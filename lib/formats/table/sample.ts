/** Looks at the first rows of a table to tell how its cells are separated. */
import { isWkt, splitPoint } from "../places/point_cell.ts";
import { type ByteReader, SPACE, TAB } from "../shared/byte_reader.ts";
import { InputError } from "../shared/input_error.ts";
import { MAX_ROW_CELLS } from "../shared/limits.ts";
import { isNoArcWord, isUnreadable } from "../shared/number_text.ts";
import type { LeftOut, ReadOptions } from "../shared/raw_instance.ts";
import { CellNumbers } from "./cell_numbers.ts";
import { longRow, scanCells } from "./scan_cells.ts";
import { mayHaveUnit, sharedUnit } from "./units.ts";

export interface TextRow {
  line: number;
  cells: string[];
}

/** The first rows that are not blank, comments included. */
export interface Sample {
  /** SPACE stands for any run of blanks. */
  separator: number;
  rows: TextRow[];
  /** Whether these are all the rows. */
  whole: boolean;
  /** The bytes that they take. */
  bytes: number;
  /** Whether some cell may be a number with a unit, or a unit after a number. */
  units: boolean;
}

/** Rows in a sample, which bounds the titles above a table. Comments do not count. */
export const SAMPLE_ROWS = 50;
const SAMPLE_CHARACTERS = 2000;
const SAMPLE_CELLS = 100;
const MAX_COMMENT_ROWS = 10_000;

/** In order of preference. */
const SEPARATORS = [..."\t;|,"].map((separator) => separator.charCodeAt(0));

/** What opens a comment. */
export const COMMENT_MARK = /^(#+|%+|\/\/|```)\s*/;

/** Whether a row that starts with this cell looks like a comment. Excel's errors do not. */
export function opensComment(cell: string): boolean {
  return COMMENT_MARK.test(cell) && !isNoArcWord(cell) && !isUnreadable(cell);
}

/** Whether a row of a list is only a rule, an end mark, or the count that a database prints. */
export function isFurniture(cells: string[]): boolean {
  return cells.every((cell) => /^([-=+:─┼]{3,})?$/.test(cell)) ||
    /^(EOF|END|-1|\(\d+ rows?( affected)?\)|\d+ rows? (in set.*|selected\.?))$/i.test(
      cells.join(" ").trim(),
    );
}

/** A row that a list leaves out. It could have been an entry if these columns all hold numbers. */
export function leftOutRow(cells: string[], line: number, columns: number[]): LeftOut {
  const numbers = +columns.every((at) =>
    /^[-+−]?[.,]?\d/.test(cells[at]) || !!splitPoint(cells[at])
  );
  const isProse = /^\W+$/.test(cells[0]) && cells.length > Math.max(...columns) + 2;
  return {
    kind: opensComment(cells[0]) ? "comment" : "row",
    line,
    text: cells[0],
    numbers: isProse ? 0 : numbers,
  };
}

/** Whether a row has the two cells with letters that a header of arcs or of places must have. */
export function mayBeHeader(cells: string[]): boolean {
  const isWorded = (cell: string) => /[^\d.,\s-]/.test(cell);
  return cells.length <= 200 && cells.findIndex(isWorded) !== cells.findLastIndex(isWorded);
}

/**
 * The rows under the separator that leaves the fewest digits outside numbers. Nothing is consumed
 * but the lines before line `top`.
 */
export async function sampleTable(
  reader: ByteReader,
  options: ReadOptions,
  top = 0,
): Promise<Sample> {
  const declared = await declaredSeparator(reader);
  while (reader.line < top && await reader.need(1)) {
    await reader.skipLine();
    if (reader.at < reader.end) reader.newLine();
  }
  if (declared) return await sampleWith(reader, declared);
  const blanks = await sampleWith(reader, SPACE);
  const samples: Sample[] = [];
  const head = reader.bytes.subarray(
    reader.at,
    blanks.rows.length > 0 ? reader.at + blanks.bytes : reader.end,
  );
  for (const separator of SEPARATORS.filter((separator) => head.includes(separator))) {
    const sample = await sampleWith(reader, separator);
    if (splits(sample)) samples.push(sample);
  }
  const isPoints = isWkt(blanks.rows.at(-1)?.cells.join(" ") ?? "");
  if (samples.length === 0) return isPoints ? await sampleWith(reader, TAB) : blanks;
  const texts = (sample: Sample) => {
    const numbers = new CellNumbers({ noArc: options.noArc }, matrixUnit(sample));
    return tableCells(sample).filter((cell) =>
      isNaN(numbers.read(cell)) && (sample.separator === SPACE || !splitPoint(cell))
    );
  };
  const tabs = samples[0].separator === TAB ? samples[0] : undefined;
  if (tabs && isAligned(tabs) && samples.length === 1) return blanks;
  // Blanks also split a label such as "Stop 1", which must not count in their favour.
  if (!tabs || texts(tabs).some((cell) => /^[^\p{L}]*\d +\d[^\p{L}]*$/u.test(cell))) {
    samples.push(blanks);
  }
  if (samples.length === 1) return samples[0];
  const lost = samples.map((sample) => {
    const digits = (cells: string[]) => cells.join("").replace(/\D+/g, "").length;
    const all = digits(tableCells(sample));
    return all > 0 ? digits(texts(sample)) / all : 1;
  });
  return samples[lost.indexOf(Math.min(...lost))];
}

/** The unit of a matrix's cells. The first row and column may be labels, and have no say. */
export function matrixUnit(sample: Sample): string | undefined {
  if (!sample.units) return undefined;
  const rows = tableRows(sample);
  const from = rows.length > 2 ? 1 : 0;
  return sharedUnit(rows.slice(from).flatMap((cells) => cells.slice(from, SAMPLE_CELLS)));
}

/** The unit that stands as a word of its own after most numbers, where blanks part the cells. */
export function detachedUnit(sample: Sample, { noArc }: ReadOptions): string | undefined {
  if (sample.separator !== SPACE || !sample.units || matrixUnit(sample)) return undefined;
  const isWord = (cell = "") =>
    /^\p{L}/u.test(cell) && !isNoArcWord(cell) && cell !== noArc && !/^x$/i.test(cell);
  const cells = tableRows(sample).map((row) => row.slice(0, SAMPLE_CELLS));
  const joined = cells.flatMap((row) =>
    row.map((cell, at) => /\d$/.test(cell) && isWord(row[at + 1]) ? cell + row[at + 1] : cell)
  );
  return sharedUnit(joined);
}

/** The sample's rows but for comments. */
export function plainRows({ rows }: Sample): TextRow[] {
  return rows.filter(({ cells }) => !opensComment(cells[0]));
}

/** The same as cells. If hardly any are left, what looked like comments is the table. */
function tableRows(sample: Sample): string[][] {
  const plain = plainRows(sample);
  const isData = ({ cells }: TextRow) => /^#\w/.test(cells[0]);
  const hashed = sample.rows.filter(isData);
  return (hashed.length > 2 && plain.length <= hashed.length ? sample.rows : plain).map((
    { cells },
  ) => cells);
}

function tableCells(sample: Sample): string[] {
  return tableRows(sample).flatMap((cells) => cells.slice(0, SAMPLE_CELLS));
}

function splits(sample: Sample): boolean {
  const rows = tableRows(sample);
  return rows.filter((cells) => cells.length > 1).length >= Math.min(2, rows.length);
}

/** Whether tabs line the columns up, as many as it takes, and so do not mark empty cells. */
function isAligned(sample: Sample): boolean {
  const rows = tableRows(sample).filter((cells) => cells.length > 1).slice(1);
  const widths = new Set(rows.map((cells) => cells.length));
  const filled = new Set(rows.map((cells) => cells.filter(Boolean).length));
  const lastIsShort = rows.slice(0, -1).every((cells) => cells.length === rows.at(-1)!.length + 1);
  return widths.size > 1 && filled.size === 1 && !lastIsShort;
}

/** Takes Excel's first line `sep=;`. */
async function declaredSeparator(reader: ByteReader): Promise<number | undefined> {
  await reader.need(8);
  const head = String.fromCharCode(...reader.bytes.subarray(reader.at, reader.at + 8));
  const separator = /^"?sep=([\t -!#-/:-@^|~])"?[\r\n]/i.exec(head)?.[1];
  if (separator) await reader.skipLine();
  return separator?.charCodeAt(0);
}

function sampleWith(reader: ByteReader, separator: number): Promise<Sample> {
  const sample: Sample = { separator, rows: [], whole: true, bytes: 0, units: false };
  const { offset } = reader;
  let cells: string[] = [];
  let plain = 0;
  let characters = 0;
  let comments = 0;
  const endRow = (line: number): boolean => {
    const count = cells.filter(Boolean).length;
    const enough = characters > SAMPLE_CHARACTERS && plain > 1;
    if (count > 0) sample.rows.push({ line, cells });
    if (count === 0 || opensComment(cells[0])) comments++;
    else {
      plain++;
      characters += cells.reduce((sum, { length }) => sum + length, 0);
    }
    cells = [];
    sample.bytes = reader.offset - offset;
    sample.whole = !enough && plain < SAMPLE_ROWS && comments < MAX_COMMENT_ROWS;
    return !sample.whole;
  };
  const cell = (text: string): void => {
    sample.units ||= mayHaveUnit(text, separator === SPACE ? cells.at(-1) : undefined);
    if (cells.push(text) > MAX_ROW_CELLS) throw longRow(reader.line);
  };
  return reader.lookAhead(async () => {
    // A fault may come of the wrong separator. If not, it comes again when the table is read.
    await scanCells(reader, separator, { cell, endRow }).catch((error) => {
      if (!(error instanceof InputError) || reader.failed || cells.length > MAX_ROW_CELLS) {
        throw error;
      }
    });
    return sample;
  });
}
