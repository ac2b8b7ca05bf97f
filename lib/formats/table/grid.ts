/** All cells of a table as numbers, with the little text that is needed to make sense of them. */
import { type ByteReader, SPACE } from "../shared/byte_reader.ts";
import { CostList } from "../shared/cost_list.ts";
import { InputError } from "../shared/input_error.ts";
import { checkCities, MAX_DENSE_CITIES, MAX_ROW_CELLS, MAX_TABLE_ROWS } from "../shared/limits.ts";
import { isUnreadable } from "../shared/number_text.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { CellNumbers } from "./cell_numbers.ts";
import { detachedUnit, matrixUnit, opensComment, type Sample, SAMPLE_ROWS } from "./sample.ts";
import { type CellSink, longRow } from "./scan_cells.ts";
import { splitUnit } from "./units.ts";

/** Columns that may stand beside a matrix: margins, an index, labels and totals. */
const SPARE_COLUMNS = 4;

export interface Row {
  line: number;
  /** Where its cells start in the grid's list. Text and empty cells are Infinity there. */
  start: number;
  /** Its cells, empty ones included. */
  width: number;
  /** One past its last cell that is not empty. */
  filled: number;
  /** How many cells stand for a cost, be it "no arc" or unreadable, and how many hold other text. */
  costs: number;
  texts: number;
  /** By column: its first two cells that are not empty, and its first few of other text. */
  kept: Map<number, { text: string; isCost: boolean }>;
  /** For `CellNumbers.settle`. */
  hints: number;
}

function newRow(start: number): Row {
  return { line: 0, start, width: 0, filled: 0, costs: 0, texts: 0, kept: new Map(), hints: 0 };
}

/** The first cell that is not empty. */
export function firstText(row: Row): string {
  return row.kept.values().next().value?.text ?? "";
}

/** Its first cell that stands for a value and has none, as a place and a text. */
export function unreadableIn(
  { kept, line }: Row,
): { line: number; column: number; text: string } | undefined {
  const [at, cell] = [...kept].find(([, { text }]) => isUnreadable(text)) ?? [];
  return cell && { line, column: at! + 1, text: cell.text };
}

/** The column of its first cell that is not empty. */
export function leadOf(row: Row): number {
  return row.kept.keys().next().value ?? Infinity;
}

export class Grid implements CellSink {
  readonly list = new CostList();
  /** The rows but for comments and rules. A row of empty cells has `filled` 0. */
  rows: Row[] = [];
  /** The rows that open like comments, and may yet be those of cities such as "#3 Quay". */
  hashed: Row[] = [];
  readonly numbers: CellNumbers;
  readonly sample: Sample;
  readonly options: ReadOptions;
  /** Texts that open like a comment, but are labels, since a header has them. */
  readonly #labels: Set<string>;
  readonly #detachedUnit?: string;
  #row = newRow(0);
  #inComment = false;
  #isHashed = false;
  #widest = 0;
  #lines = 0;

  constructor(sample: Sample, options: ReadOptions) {
    this.sample = sample;
    this.options = options;
    this.numbers = new CellNumbers(options, matrixUnit(sample));
    this.#detachedUnit = detachedUnit(sample, options);
    const later = sample.rows.flatMap(({ cells }) => cells.slice(1).filter(opensComment));
    this.#labels = new Set(later.filter((cell) => /[\p{L}\d]/u.test(cell)));
  }

  takeRun(reader: ByteReader): void {
    const row = this.#row;
    const { list } = this;
    const before = list.length;
    if (row.costs === 0 || row.kept.size < 2 || this.#inComment) return;
    this.numbers.takeRun(reader, this.sample.separator, list);
    if (list.length === before) return;
    row.costs += list.length - before;
    row.filled = row.width = list.length - row.start;
  }

  cell(text: string): void {
    const row = this.#row;
    const { list, numbers } = this;
    const blanks = this.sample.separator === SPACE;
    if (row.width === 0 && !this.#inComment && opensComment(text) && !this.#labels.has(text)) {
      this.#isHashed = true;
      this.#inComment = (blanks && !/\w/.test(text)) || this.hashed.length > MAX_DENSE_CITIES;
    }
    this.#inComment ||= blanks && (text === "#" || text === "//");
    if (this.#inComment) return;
    const unit = this.#detachedUnit;
    if (unit && row.costs > 0 && /^\D/.test(text) && splitUnit(`1${text}`)?.unit === unit) return;
    const value = text === "" ? Infinity : numbers.read(text, list.length);
    const isCost = !isNaN(value);
    const unreadable = !isCost && isUnreadable(text);
    if (
      blanks && !isCost && !unreadable && row.width === 1 && row.texts === 1 &&
      !/^[x*.]$/i.test(text)
    ) {
      return void (row.kept.get(0)!.text += ` ${text.slice(0, 100)}`); // A label of several words.
    }
    if (list.length > (MAX_DENSE_CITIES + SPARE_COLUMNS) ** 2) {
      throw new InputError(`the table is past the limit of ${MAX_DENSE_CITIES} cities`);
    }
    if (row.width > MAX_ROW_CELLS) throw longRow();
    list.push(isCost ? value : Infinity);
    row.width++;
    if (text === "") return;
    if (row.kept.size === 0) numbers.doubt();
    if (row.kept.size < (isCost ? 2 : 5)) row.kept.set(row.width - 1, { text, isCost });
    row[isCost || unreadable ? "costs" : "texts"]++;
    row.filled = row.width;
  }

  endRow(line: number): void {
    const row = this.#row;
    const { list, rows } = this;
    const isRule = row.kept.size > 0 && [...row.kept.values()].every(({ text }) => RULE.test(text));
    const spare = row.filled === 0 && rows.length >= this.#widest + SAMPLE_ROWS;
    if (row.width === 0 || isRule || spare) list.length = row.start;
    else if (this.#isHashed) this.hashed.push({ ...row, line, hints: this.numbers.hints });
    else rows.push({ ...row, line, hints: this.numbers.hints });
    this.#checkLength(line);
    if (this.#isHashed) row.filled = 0;
    if (
      row.filled === this.#widest && rows.length < SAMPLE_ROWS &&
      list.values.length < row.filled ** 2
    ) {
      // Two rows agree on the width, so make room for a matrix of that size at once.
      if (row.filled > MAX_DENSE_CITIES + SPARE_COLUMNS) checkCities(row.filled, "dense", { line });
      list.reserve(row.width * (row.filled + 2));
    }
    this.#widest = Math.max(this.#widest, row.filled);
    this.#row = newRow(list.length);
    this.#inComment = this.#isHashed = false;
    this.numbers.hints = 0;
  }

  /** Only a matrix that is wrapped, after a line with its count, has far more rows than cities. */
  #checkLength(line: number): void {
    const { rows, list } = this;
    const counts = (row: Row) =>
      row.filled === 1 && list.get(row.start) ** 2 >= MAX_DENSE_CITIES && row.costs === 1;
    const tooMany = rows.length === MAX_DENSE_CITIES + 2 * SAMPLE_ROWS &&
      !(this.options.as && this.#widest === 1) &&
      !rows.slice(0, SAMPLE_ROWS).some(counts);
    if (!tooMany && ++this.#lines <= MAX_TABLE_ROWS) return;
    const limit = tooMany
      ? `${MAX_DENSE_CITIES} rows for a matrix; a list of arcs needs a header such as from,to,cost`
      : `${MAX_TABLE_ROWS} lines`;
    throw new InputError(`the table is past the limit of ${limit}`, { line });
  }

  /** All cells of a row near the top. */
  cellsOf(row: Row): string[] | undefined {
    return this.sample.rows.find(({ line }) => line === row.line)?.cells;
  }
}

/** A line drawn under a header, as in Markdown. */
const RULE = /^:?[-=+]{4,}:?$|^:?--+:$|^:--+$|^---$/;
