import { optionName } from "../../model/option_name.ts";
import { shapeAdvice } from "../instance/from_numbers.ts";
import { countIdRows } from "../instance/review.ts";
import { rangeText } from "../shared/cell_range.ts";
import { PLACE_HEADERS } from "../shared/field_names.ts";
import { groupBy } from "../shared/group_by.ts";
import { counted, InputError, notACost, unexpected } from "../shared/input_error.ts";
import { checkCities, MAX_DENSE_CITIES } from "../shared/limits.ts";
import { pairLabels } from "../shared/match_labels.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { likelyColumns } from "./given_columns.ts";
import { firstText, type Grid, leadOf, type Row, unreadableIn } from "./grid.ts";
import { isFlat } from "./irregular.ts";
import { TOTAL } from "./margins.ts";
import { plainRows, SAMPLE_ROWS } from "./sample.ts";

/** Refuses a matrix that is too large by its first rows, before memory is set aside for it. */
export function checkWidth({ sample, numbers, options }: Grid): void {
  const rows = plainRows(sample);
  const wide = rows.filter(({ cells }) => cells.length > MAX_DENSE_CITIES);
  // After a count, the rows may be wrapped at any width.
  const wrapped = rows.some(({ cells }) => cells.length === 1 && +cells[0] <= MAX_DENSE_CITIES);
  if (wide.length === 0 || wrapped) return;
  const [header, before, last] = [wide[0], wide.at(-2), wide.at(-1)!].map((row) =>
    row?.cells ?? []
  );
  const isNumber = (cell: string) => isFinite(numbers.read(cell));
  const first = last.findIndex(isNumber);
  const distinct = !isNumber(header[0]) && new Set(header).size >= MAX_DENSE_CITIES;
  const labelled = options.labels
    ? options.labels === "column" || options.labels === "both"
    : +last[first] === +before[first] + 1 || (distinct && header.includes(last[first]));
  const spare = +(labelled && last.slice(0, first).every((cell) => !cell)) +
    +TOTAL.test(header.at(-1)!);
  const n = last.findLastIndex(isNumber) + 1 - first - spare;
  numbers.hints = 0;
  if (first >= 0 && n > MAX_DENSE_CITIES) checkCities(n, "dense", { line: wide[0].line });
}

/** The error for rows that hold no matrix, or one with a `fault`, and the options that would do. */
export function refusal(grid: Grid, rows: Row[], fault?: InputError): InputError {
  const { options, sample } = grid;
  const unreadable = rows.map(unreadableIn).find((cell) =>
    cell && (!fault || cell.line === fault.place?.line)
  );
  if (unreadable) return fault ?? notACost(unreadable.text, options, unreadable);
  const places = fault && !fault.place ? undefined : placesError(grid);
  // A fault among costs is a typo, and one in a row of text may be a sign of the wrong cells.
  const { line, column = 0 } = fault?.place ?? {};
  const isTypo = rows.some((row) => row.line === line && row.costs > 1 && leadOf(row) < column - 1);
  if (fault && !places && isTypo) return fault;
  const { reason, place } = places ?? fault ?? shapeError(rows, options);
  const block = squareBlock(grid, rows);
  const data = rows.filter((row) => row.costs > 0);
  const flat = isFlat(rows);
  const isRegular = data.slice(2).every((row) => row.width === data[2].width);
  const likely = block || flat || data.length < 3 || !isRegular ? {} : likelyColumns(sample);
  const lists = Object.entries(likely).filter(([, columns]) => columns).map(([as, columns]) =>
    `; for ${as}, give ${optionName(options, "as", as)}${options.asFlags ? "" : ","} ` +
    optionName(options, "columns", columns!.map((at) => at + 1).join())
  );
  const count = data.reduce((sum, row) => sum + row.costs, 0);
  const square = Number.isInteger(Math.sqrt(count)) && count > 1 && !options.as;
  const advice = [
    block,
    ...lists,
    flat && shapeAdvice(1, count, options),
    flat && square && `; for a matrix, give ${optionName(options, "as", "matrix")}`,
  ];
  return new InputError(reason + advice.filter(Boolean).join(""), place);
}

/** Advice on the largest square of costs that has an even diagonal. */
function squareBlock(grid: Grid, plain: Row[]): string | undefined {
  const { list, options } = grid;
  const rows = [...plain, ...grid.hashed.filter((row) => row.costs > 1 && !plain.includes(row))]
    .sort((a, b) => a.line - b.line);
  const at = (row: number, column: number) =>
    column < rows[row]?.width ? list.get(rows[row].start + column) : NaN;
  let [top, left, n] = [0, 0, 0];
  for (let row = 0; row < Math.min(rows.length, SAMPLE_ROWS); row++) {
    for (let column = 0; column < Math.min(rows[row].filled, SAMPLE_ROWS); column++) {
      const diagonal = at(row, column);
      const grows = (size: number) =>
        at(row + size, column + size) === diagonal && isFinite(at(row, column + size)) &&
        isFinite(at(row + size, column));
      let size = 1;
      while ((diagonal === 0 || diagonal === Infinity) && grows(size)) size++;
      if (size > n) [top, left, n] = [row, column, size];
    }
  }
  const corner = [...Array(Math.min(n, SAMPLE_ROWS)).keys()];
  const ids = countIdRows(
    corner.map((row) => corner.map((column) => at(top + row, left + column))),
  );
  [top, left, n] = [top + ids, left + ids, n - ids];
  const body = rows.slice(top, top + n);
  const hasText = ({ kept }: Row, city: number) =>
    [...kept].some(([at, { isCost }]) =>
      !isCost && at >= left && at < left + n && at !== left + city
    );
  if (
    n < 3 || 2 * n <= rows.filter((row) => row.costs >= n).length ||
    body.some((row, city) => row.width < left + n || hasText(row, city))
  ) return;
  const header = top > 0 && grid.cellsOf(rows[top - 1])?.slice(left, left + n);
  const names = body.map(({ kept }) => kept.get(left - 1)?.text ?? "");
  const edge = header && header.length === n && pairLabels(header, names) ? 1 : 0;
  const cells = {
    top: rows[top - edge].line,
    left: left + 1 - edge,
    bottom: body[n - 1].line,
    right: left + n,
  };
  const labels = optionName(options, "labels", edge ? "both" : "none");
  return `; if the matrix is the ${n} by ${n} block from line ${body[0].line}, give ` +
    `${optionName(options, "range", rangeText(cells, options.range))}${
      options.asFlags ? "" : ","
    } ${labels}`;
}

/** The error for a table that is no matrix, if two of its columns may be coordinates. */
function placesError({ sample, numbers }: Grid): InputError | undefined {
  const rows = plainRows(sample);
  const width = rows.at(-1)?.cells.length ?? 0;
  const isNumber = (cell: string) => isFinite(numbers.read(cell));
  const body = rows.filter(({ cells }) => cells.length === width && cells.some(isNumber));
  if (width > 100 || body.length < Math.max(3, rows.length - 3)) return undefined;
  const columns = body[0].cells.map((_, at) => body.map(({ cells }) => cells[at]));
  const numeric = columns.filter((cells) => cells.every(isNumber));
  const texts = columns.filter((cells) => cells.every((cell) => isNaN(numbers.read(cell))));
  const decimal = numeric.filter((cells) => cells.some((cell) => /[.,]\d\d/.test(cell)));
  const paired = numeric.length === 2 || numeric.length === 3 || decimal.length === 2;
  // A matrix with a typo, or with a row too many, has neither shape.
  const tall = body.length > width + 1;
  const named = numeric.length + texts.length === width &&
    (texts.length > 1 || (texts.length === 1 && body.length >= width));
  if (!paired || !(tall || named)) return undefined;
  const found = sample.whole ? counted(body.length, "row") : "many rows";
  return new InputError(
    `expected a square matrix, found ${found} and ${counted(numeric.length, "column")} of ` +
      `numbers, which looks like a list of places; the known headers of points are ` +
      `${PLACE_HEADERS}, and those of a list of arcs from,to,cost`,
    { line: body[0].line },
  );
}

/** The first cell after the labels that has a word which several rows have there, such as M. */
function repeatedWord(rows: Row[]): { text: string; line: number; column: number } | undefined {
  const words = rows.flatMap(({ kept, line, costs }) =>
    [...kept].slice(1).filter(([, { isCost }]) => !isCost && costs > 0)
      .map(([column, { text }]) => ({ text, line, column: column + 1 }))
  );
  const spread = (same: typeof words) => new Set(same.map(({ column }) => column)).size > 1;
  return groupBy(words, ({ text }) => text).find(spread)?.[0];
}

/** Says why rows that hold no matrix do not. */
function shapeError(rows: Row[], options: ReadOptions): InputError {
  const labelsIn = (place: string) => optionName(options, "labels", place);
  const data = rows.filter((row) => row.costs > 0 && row.costs >= row.texts - 1);
  if (data.length === 0) {
    const expected = "TSPLIB, JSON, a matrix of numbers or a list of arcs";
    return unexpected(expected, firstText(rows[0]), { line: rows[0].line });
  }
  const word = repeatedWord(rows);
  const even = rows.every((row) => row.costs === 0 || row.width === rows.at(-1)!.width);
  if (word && even && Math.abs(rows.length - rows.at(-1)!.width) < 3) {
    return notACost(word.text, options, word);
  }
  const usual = groupBy(data, (row) => row.width).reduce((a, b) => b.length >= a.length ? b : a);
  const { width } = usual[0];
  const odd = data.find((row) =>
    row.width !== width && (row.line > usual[0].line || row.costs > 2)
  );
  if (odd) {
    const message = `expected ${counted(width, "cell")} as in line ${usual[0].line}`;
    return new InputError(`${message}, found ${odd.width}`, { line: odd.line });
  }
  const labelled =
    usual.filter((row) => row.kept.get(0)?.isCost === false).length > usual.length / 2;
  const columns = usual.reduce((most, row) => Math.max(most, row.filled), 0) - (labelled ? 1 : 0);
  const found = `${counted(usual.length, "row")} and ${counted(columns, "column")}`;
  const advice = options.labels
    ? ` with ${labelsIn(options.labels)}`
    : usual.length === columns
    ? ", under a header that does not have one label a column"
    : Math.abs(usual.length - columns) === 1 && !labelled
    ? "; if the first row or column holds labels, " +
      `give ${labelsIn("header")} or ${labelsIn("column")}`
    : columns <= 4 && usual.length > columns + 1
    ? `; a list of arcs needs a header such as from,to,cost, and points need ${PLACE_HEADERS}`
    : "";
  const place = { line: usual[0].line };
  return new InputError(`expected a square matrix, found ${found} of numbers${advice}`, place);
}
