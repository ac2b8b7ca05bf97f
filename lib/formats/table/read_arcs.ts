/** A table with one arc a row. */
import { chooseField, costRank, findArcEnds } from "../arc_words.ts";
import { type ByteReader, SPACE } from "../byte_reader.ts";
import { InputError, unexpected } from "../input_error.ts";
import { countShared } from "../match_labels.ts";
import { NamedArcs } from "../named_arcs.ts";
import type { RawInstance, ReadOptions } from "../raw_instance.ts";
import { CellNumbers } from "./cell_numbers.ts";
import { COMMENT_MARK, opensComment, type Sample, type TextRow } from "./sample.ts";
import { scanCells } from "./scan_cells.ts";

export interface ArcColumns {
  /** The last line before the arcs. */
  line: number;
  header: string[];
  tail: number;
  head: number;
  cost: number;
  warnings: string[];
}

/** What `export --to arcs` writes, for any number of instances. */
const EXPORTED = "name,from,to,cost,class";

/** Where a list of arcs has its columns, or undefined if the table is not one. */
export function findArcColumns(sample: Sample, options: ReadOptions): ArcColumns | undefined {
  if (options.labels) return undefined;
  const numbers = new CellNumbers(options), isCost = (cell = "") => !isNaN(numbers.read(cell));
  const plain = sample.rows.filter(({ cells }) => !opensComment(cells[0]));
  for (const { line, cells } of sample.rows) {
    const below = plain.filter((row) => row.line > line).map((row) => row.cells);
    const header = [cells[0].replace(COMMENT_MARK, ""), ...cells.slice(1)];
    if (sample.separator === SPACE && header[0] === "") header.shift();
    // R leaves out the corner above its row names.
    const rowNames = new Set(below.map(([name]) => name).filter((name) => /^\d+$/.test(name)));
    const longer = below.every((row) => row.length === header.length + 1 && row.at(-1));
    if (below.length > 2 && longer && rowNames.size === below.length) {
      header.unshift("");
    }
    const ends = header.length < 100 ? findArcEnds(header) : undefined;
    if (!ends || isMatrix(header, below, sample.whole)) continue;
    if (below.length > 0 && below.every((row) => row.length < header.findLastIndex(Boolean) + 1)) {
      continue;
    }
    const named = [...header.keys()].filter((at) => header[at] !== "" && !ends.includes(at));
    const usable = named.filter((at) =>
      costRank(header[at]) < Infinity || below.every((row) => isCost(row[at]))
    );
    if (named.length === 0 && below.every((row) => row.length < 3)) {
      throw unexpected("a column of costs, as in from,to,cost", header.join(), { line });
    }
    const choices = usable.length > 0 && options.field === undefined ? usable : named;
    const warnings: string[] = [], names = choices.map((at) => header[at]);
    const cost = choices[chooseField(names, options.field, warnings)] ?? Math.max(...ends) + 1;
    return { line, header, tail: ends[0], head: ends[1], cost, warnings };
  }
  return headerless(plain, isCost);
}

/** A matrix can have labels such as Start and End, or i and j. */
function isMatrix(header: string[], below: string[][], whole: boolean): boolean {
  const firsts = below.map((row) => row.find(Boolean)!), labels = header.filter(Boolean);
  const shared = countShared(labels.filter((label) => isNaN(+label)), firsts);
  if (shared >= 2 && new Set(firsts).size === firsts.length) return true;
  const square = below.length === labels.length || (!whole && below.length < labels.length);
  const zero = (cell?: string) => !cell || cell === "-" || +cell.replace(",", ".") === 0;
  return square && below.length > 0 && below.every((row, at) => zero(row[at]));
}

/** Rows of two names and a cost, after titles or a line of counts. A list of points is not that. */
function headerless(rows: TextRow[], isCost: (cell: string) => boolean): ArcColumns | undefined {
  const top = rows.findLastIndex(({ cells }) => cells.length !== 3 || !isCost(cells[2])) + 1;
  const arcs = rows.slice(top).map(({ cells }) => cells), tails = arcs.map(([tail]) => tail);
  const named = arcs.every(([tail, head]) => !isCost(tail) && !isCost(head));
  const whole = arcs.every(([tail, head]) => +tail % 1 === 0 && +head % 1 === 0 && tail && head);
  const heads = new Set(arcs.map(([, head]) => head));
  const linked = new Set(tails).size < tails.length || tails.every((tail) => heads.has(tail));
  if (top > 2 || !(named ? arcs.length > 1 : whole && arcs.length > 4 && linked)) return undefined;
  const warnings = ["no header names the columns, so they were read as from, to, cost"];
  return { line: rows[top].line - 1, header: [], tail: 0, head: 1, cost: 2, warnings };
}

/** The instance in a list of arcs, or each of those that `export --to arcs` wrote. */
export async function* readArcs(
  reader: ByteReader,
  separator: number,
  columns: ArcColumns,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  const exported = columns.header.join() === EXPORTED;
  let table = new ArcTable(columns, separator, options), cells: string[] = [], name = "";
  let finished: RawInstance | undefined, stacked = false;
  const endRow = (line: number): boolean => {
    const row = cells;
    cells = [];
    if (line <= columns.line || row.join() === columns.header.join()) return false;
    if (exported && row[0] !== "" && row[0] !== name) {
      if (name) {
        [finished, stacked] = [{ ...table.build(), name, stacked: true, directed: true }, true];
      }
      [table, name] = [new ArcTable(columns, separator, options), row[0]];
    }
    table.add(row, line);
    return finished !== undefined;
  };
  const cell = (text: string): void => {
    if (cells.push(text) < 2 ** 16) return;
    throw new InputError("the row is too long for a list of arcs", { line: reader.line });
  };
  for (;; finished = undefined) {
    await scanCells(reader, separator, { cell, endRow });
    if (!finished) return yield { ...table.build(), name, stacked, directed: exported };
    yield finished;
  }
}

class ArcTable {
  readonly #named = new NamedArcs();
  readonly #numbers: CellNumbers;
  readonly #columns: ArcColumns;
  readonly #separator: number;
  /** Rows that are comments, unless what opens them turns out to be a city. */
  readonly #doubtful: TextRow[] = [];
  readonly #hashed = new Set<string>();

  constructor(columns: ArcColumns, separator: number, options: ReadOptions) {
    this.#columns = columns;
    this.#separator = separator;
    this.#numbers = new CellNumbers(options);
  }

  add(cells: string[], line: number): void {
    const { head, cost } = this.#columns;
    if (cells.every((cell) => /^(:?-{3,}:?)?$/.test(cell))) return;
    if (/^(EOF|END|-1)$/i.test(cells[0]) && cells.length === 1) return;
    if (opensComment(cells[head] ?? "")) this.#hashed.add(cells[head]);
    if (!opensComment(cells[0])) this.#addArc(cells, line);
    else if (cells.length > cost) this.#doubtful.push({ cells, line });
  }

  #addArc(cells: string[], line: number): void {
    const { tail, head, cost, header } = this.#columns, { costs } = this.#named.arcs;
    const width = header.length || 3, comment = cells.indexOf("#", width);
    const filled = comment < 0 ? cells.findLastIndex(Boolean) + 1 : comment;
    if (cells.length <= Math.max(tail, head, cost) || filled > Math.max(width, cost + 1)) {
      throw new InputError(`expected ${width} cells for an arc, found ${cells.length}`, { line });
    }
    const nameless = [tail, head].find((at) => cells[at] === "");
    if (nameless !== undefined) throw unexpected("a city", "", { line, column: nameless + 1 });
    const loop = cells[tail] === cells[head];
    const value = loop ? 0 : this.#numbers.read(cells[cost], costs.length);
    if (isNaN(value)) throw unexpected("a number", cells[cost], { line, column: cost + 1 });
    this.#named.add(cells[tail], cells[head], value);
  }

  build(): RawInstance {
    for (const { cells, line } of this.#doubtful) {
      if (this.#hashed.has(cells[0])) this.#addArc(cells, line);
    }
    const warnings = [...this.#columns.warnings], numbers = this.#numbers;
    numbers.settle(this.#named.arcs.costs, numbers.hints, this.#separator, warnings);
    const built = this.#named.build();
    return { ...built, warnings: [...warnings, ...built.warnings] };
  }
}
