/** A table with one place a row. */
import { EXPECTED_DEGREES, toDegrees } from "../places/degrees.ts";
import { findLabels, MAX_COORDINATE, placesInstance } from "../places/place_list.ts";
import { splitPoint } from "../places/point_cell.ts";
import { type ByteReader, SPACE } from "../shared/byte_reader.ts";
import { CostList } from "../shared/cost_list.ts";
import { InputError, unexpected } from "../shared/input_error.ts";
import { MAX_DENSE_CITIES } from "../shared/limits.ts";
import type { LeftOut, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { CellNumbers } from "./cell_numbers.ts";
import { TOTAL } from "./margins.ts";
import type { PlaceColumns } from "./place_columns.ts";
import { isFurniture, leftOutRow, opensComment } from "./sample.ts";
import { scanRows } from "./scan_cells.ts";

/** The instance of the distances between the places that a table lists. */
export async function readPlaces(
  reader: ByteReader,
  separator: number,
  columns: PlaceColumns,
  options: ReadOptions,
): Promise<RawInstance> {
  const table = new PlaceTable(columns, separator, options);
  await scanRows(reader, separator, (cells, line) => table.add(cells, line));
  return table.build();
}

class PlaceTable {
  readonly #columns: PlaceColumns;
  readonly #separator: number;
  readonly #options: ReadOptions;
  readonly #numbers: CellNumbers;
  /** The coordinates, place after place. */
  readonly #values = new CostList();
  readonly #labels: string[] = [];
  readonly #leftOut: LeftOut[] = [];
  readonly #lines = { top: 0, bottom: 0 };
  #labelColumn: number;
  /** A lone number above the list, which is accounted for if it is the number of places. */
  #count?: LeftOut;

  constructor(columns: PlaceColumns, separator: number, options: ReadOptions) {
    this.#columns = columns;
    this.#separator = separator;
    this.#options = options;
    this.#numbers = new CellNumbers(options);
    this.#labelColumn = columns.label ?? findLabels(columns.header);
  }

  add(cells: string[], line: number): void {
    const { header, columns } = this.#columns;
    const isCount = line <= this.#columns.line && cells.length === 1 && /^\d+$/.test(cells[0]);
    if (isCount) this.#count = { kind: "edge", line, text: cells[0] };
    const unused = line <= this.#columns.line || this.#isNoPlace(cells);
    if (unused) return void this.#leftOut.push(leftOutRow(cells, line, columns));
    if (TOTAL.test(cells[0])) {
      return void this.#leftOut.push({ kind: "totals row", text: cells[0] });
    }
    this.#lines.top ||= line;
    this.#lines.bottom = line;
    if (this.#labels.length === 0 && this.#labelColumn < 0) {
      this.#labelColumn = cells.findIndex((cell, at) =>
        !columns.includes(at) && /^\p{L}/u.test(cell)
      );
    }
    const label = this.#labelColumn;
    const extra = cells.findLastIndex(Boolean) + 1 - header.length;
    const blanks = this.#separator === SPACE;
    // Among blanks, a name may have several words.
    if (blanks && extra > 0 && label >= 0) {
      cells.splice(label, extra + 1, cells.slice(label, label + extra + 1).join(" "));
    } else if (extra > 0 || (blanks && extra < 0)) {
      const found = header.length + extra;
      throw new InputError(`expected ${header.length} cells for a place, found ${found}`, { line });
    }
    if (this.#labels.push(cells[label] ?? "") > MAX_DENSE_CITIES) {
      throw new InputError(`the list is past the limit of ${MAX_DENSE_CITIES} places`, { line });
    }
    const [x, y] = columns;
    const texts = (x === y && splitPoint(cells[x], header[x])) ||
      columns.map((at) => cells[at] ?? "");
    if (x === y && texts[0] === texts[1] && texts[0] === (cells[x] ?? "")) {
      throw unexpected("a point", texts[0], { line, column: x + 1 });
    }
    texts.forEach((text, axis) => this.#addCoordinate(text, axis, line));
  }

  /** A comment, a rule, the header again, or a row of units below it. */
  #isNoPlace(cells: string[]): boolean {
    const { header, columns } = this.#columns;
    const isNamed = /^#\d+$/.test(cells[0]) || (leftOutRow(cells, 0, columns).numbers &&
      (/^#\d/.test(cells[0]) || this.#options.range !== undefined));
    if ((opensComment(cells[0]) && !isNamed) || isFurniture(cells)) return true;
    if (columns.every((at) => cells[at] === header[at])) return true;
    const isUnit = (at: number) => /^\D+$/.test(cells[at] ?? "");
    return this.#labels.length === 0 && !cells[this.#labelColumn] && columns.every(isUnit);
  }

  #addCoordinate(text: string, axis: number, line: number): void {
    const onEarth = this.#columns.system === "geographic";
    const value = onEarth ? toDegrees(text, axis) : this.#numbers.read(text, this.#values.length);
    if (Math.abs(value) <= MAX_COORDINATE) return this.#values.push(value);
    const column = this.#columns.columns[axis] + 1;
    throw unexpected(onEarth ? EXPECTED_DEGREES[axis] : "a coordinate", text, { line, column });
  }

  build(): RawInstance {
    const { system, columns, header } = this.#columns;
    const warnings: string[] = [];
    this.#numbers.settle(this.#values, this.#numbers.hints, this.#separator, warnings);
    const points = this.#labels.map((_, city) =>
      columns.map((_, axis) => this.#values.get(city * columns.length + axis))
    );
    const built = placesInstance(points, system, columns.map((at) => header[at]), this.#options);
    const labels = this.#labels.map((label, city) => label || String(city));
    const named = labels.some((label, city) => label !== String(city));
    const cells = {
      ...this.#lines,
      left: Math.min(...columns) + 1,
      right: Math.max(...columns) + 1,
    };
    warnings.push(...built.warnings);
    if (this.#count && +this.#count.text !== points.length) this.#leftOut.push(this.#count);
    return { ...built, ...named && { labels }, warnings, cells, leftOut: this.#leftOut };
  }
}
