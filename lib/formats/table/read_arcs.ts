/** A table with one arc a row. */
import type { ByteReader } from "../shared/byte_reader.ts";
import { namesReply } from "../shared/field_names.ts";
import { InputError, notACost, quote, unexpected } from "../shared/input_error.ts";
import { NamedArcs } from "../shared/named_arcs.ts";
import type { LeftOut, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import type { ArcColumns } from "./arc_columns.ts";
import { CellNumbers } from "./cell_numbers.ts";
import { TOTAL } from "./margins.ts";
import { isFurniture, leftOutRow, opensComment, type TextRow } from "./sample.ts";
import { scanRows } from "./scan_cells.ts";
import { unitNamed } from "./units.ts";

/** What `export --to arcs` writes, for any number of instances. */
const EXPORTED = "name,from,to,cost,class";

/** The instance in a list of arcs, or each of those that `export --to arcs` wrote. */
export async function* readArcs(
  reader: ByteReader,
  separator: number,
  columns: ArcColumns,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  const exported = columns.header.join() === EXPORTED;
  let table = new ArcTable(columns, separator, options);
  let name = "";
  let finished: RawInstance | undefined;
  let stacked = false;
  const take = (row: string[], line: number): boolean => {
    const isHeader = row[0] === columns.header[0] && row.join() === columns.header.join();
    if (line < columns.line + +(columns.header.length === 0)) table.passOver(row, line);
    if (line <= columns.line || isHeader) return false;
    if (exported && row[0] !== "" && row[0] !== name) {
      if (name) {
        stacked = true;
        finished = { ...table.build(), name, stacked, directed: true };
      }
      table = new ArcTable(columns, separator, options);
      name = row[0];
    }
    table.add(row, line);
    return finished !== undefined;
  };
  for (;; finished = undefined) {
    await scanRows(reader, separator, take);
    if (!finished) return yield { ...table.build(), name, stacked, directed: exported };
    yield finished;
  }
}

class ArcTable {
  readonly #named = new NamedArcs();
  readonly #numbers: CellNumbers;
  readonly #columns: ArcColumns;
  readonly #separator: number;
  readonly #options: ReadOptions;
  /** Rows that are comments, unless what opens them turns out to be a city. */
  readonly #doubtful: TextRow[] = [];
  readonly #leftOut: LeftOut[] = [];
  readonly #lines = { top: 0, bottom: 0 };
  readonly #hashed = new Set<string>();
  /** Whether the last row began with a whole number that is no end of its arc. */
  #numbered = false;

  constructor(columns: ArcColumns, separator: number, options: ReadOptions) {
    this.#columns = columns;
    this.#separator = separator;
    this.#options = options;
    this.#numbers = new CellNumbers(options, columns.unit);
  }

  /** Notes a row that is no arc. */
  passOver(cells: string[], line: number): void {
    const { tail, head, cost } = this.#columns;
    if (cells[tail] && cells[head] && cells.join() !== "0,1,2") {
      this.#leftOut.push(leftOutRow(cells, line, [cost]));
    }
  }

  add(cells: string[], line: number): void {
    const { tail, head, cost } = this.#columns;
    const isBlank = (at: number) => cells[at] === "" || cells[at] === "-";
    if (isBlank(tail) && isBlank(head) && !/\d/.test(cells[cost])) return; // Units.
    // A row of totals names no arc, or has its label in a column that numbers the rows.
    if ((cells[head] === "" || this.#numbered) && TOTAL.test(cells[0])) return;
    this.#numbered = tail > 0 && head > 0 && /^\d+$/.test(cells[0]);
    if (!/\d/.test(cells[cost]) && isFurniture(cells)) return;
    if (opensComment(cells[head] ?? "")) this.#hashed.add(cells[head]);
    const inRange = this.#options.range !== undefined && /\d/.test(cells[cost]);
    if (inRange || !opensComment(cells[0])) this.#addArc(cells, line);
    else if (cells.length > cost) this.#doubtful.push({ cells, line });
  }

  #addArc(cells: string[], line: number): void {
    const { tail, head, cost, reverse, header } = this.#columns;
    const width = header.length || 3;
    const comment = cells.indexOf("#", width);
    const filled = comment < 0 ? cells.findLastIndex(Boolean) + 1 : comment;
    if (cells.length <= Math.max(tail, head, cost) || filled > Math.max(width, cost + 1)) {
      throw new InputError(`expected ${width} cells for an arc, found ${cells.length}`, { line });
    }
    const nameless = [tail, head].find((at) => cells[at] === "");
    if (nameless !== undefined) throw unexpected("a city", "", { line, column: nameless + 1 });
    this.#lines.top ||= line;
    this.#lines.bottom = Math.max(line, this.#lines.bottom);
    const [from, to] = [cells[tail], cells[head]];
    if (from === to) return this.#named.add(from, to, 0);
    if (reverse === undefined) return this.#named.add(from, to, this.#cost(cells, cost, line));
    this.#named.addEitherWay(from, to, this.#cost(cells, cost, line));
    this.#named.addEitherWay(to, from, this.#cost(cells, reverse, line));
  }

  /** The cost of the arc that is added next. */
  #cost(cells: string[], column: number, line: number): number {
    const text = cells[column] ?? "";
    const dropped = this.#columns.reverse !== undefined && /^[-−–]/.test(text);
    const value = this.#numbers.read(text, dropped ? undefined : this.#named.arcs.costs.length);
    if (isNaN(value)) throw notACost(text, this.#options, { line, column: column + 1 });
    return value;
  }

  build(): RawInstance {
    for (const { cells, line } of this.#doubtful) {
      if (this.#hashed.has(cells[0])) this.#addArc(cells, line);
      else this.passOver(cells, line);
    }
    const warnings = [...this.#columns.warnings];
    const numbers = this.#numbers;
    numbers.settle(this.#named.arcs.costs, numbers.hints, this.#separator, warnings);
    const { header, tail, head, cost } = this.#columns;
    if (namesReply(header[tail] ?? "", header[head] ?? "")) this.#named.checkSquare();
    this.#named.checkWrittenMatrix(this.#options);
    const built = this.#named.build();
    const used = [tail, head, cost];
    const [from, to, costs] = used.map((at) => header[at] ? quote(header[at]) : `column ${at + 1}`);
    return {
      ...built,
      warnings: [...warnings, ...built.warnings],
      shape: "arcs",
      cells: { ...this.#lines, left: Math.min(...used) + 1, right: Math.max(...used) + 1 },
      detail: `from ${from} to ${to} at the cost in ${costs}`,
      unit: numbers.unit ?? unitNamed(header[cost]),
      leftOut: this.#leftOut,
    };
  }
}
