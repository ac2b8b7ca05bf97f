import { type Costs, noArc } from "../../model/costs.ts";
import { counted, InputError, quote, unexpected } from "../input_error.ts";
import { checkCities } from "../limits.ts";
import { matchLabels } from "../match_labels.ts";
import type { RawInstance, ReadOptions } from "../raw_instance.ts";
import { findMatrix, holdsData, type Reading } from "./find_matrix.ts";
import { firstText, type Grid, type Row } from "./grid.ts";
import { countedMatrix, triangle } from "./irregular.ts";
import { withoutTotals } from "./totals.ts";

const MAX_NOTES = 5;

/** The matrix that a grid holds. It takes over the grid's list. */
export function readMatrix(grid: Grid, options: ReadOptions): RawInstance {
  const warnings: string[] = [];
  const rows = withoutTotals(grid, grid.rows.filter((row) => row.filled > 0), warnings);
  if (rows.length === 0) throw new InputError("the file is empty, but for blank rows and comments");
  const reading = bestReading(grid, rows, options);
  const hints = (reading?.body ?? rows).reduce((all, row) => all | row.hints, 0);
  if (reading?.fault) throw unexpected("a number", reading.fault.text, reading.fault);
  grid.numbers.settle(grid.list, hints, grid.sample.separator, warnings);
  if (!reading) {
    const other = countedMatrix(grid, rows) ?? triangle(grid, rows);
    if (other) return { ...other, warnings: [...warnings, ...other.warnings ?? []] };
    throw shapeError(rows, options);
  }
  const { body, header, rowLabels } = reading, n = body.length;
  checkCities(n, "dense");
  warnings.push(...reading.warnings, ...leftOut(rows, reading));
  const { labels, order } = header && rowLabels
    ? matchLabels(header.labels, rowLabels, warnings)
    : { labels: header?.labels ?? rowLabels, order: [...body.keys()] };
  return { graph: { kind: "dense", n, cost: gather(grid, reading, order) }, labels, warnings };
}

/** Tries the plain reading first, then notes below, then a row or last column of empty cells. */
function bestReading(grid: Grid, rows: Row[], options: ReadOptions): Reading | undefined {
  const choices: [Row[], spare: number][] = [[rows, 0]];
  for (let notes = 1; notes <= MAX_NOTES && notes < rows.length - 1; notes++) {
    const note = rows.at(-notes)!;
    if (note.texts === 0 || holdsData(note, rows.length - notes)) break;
    choices.push([rows.slice(0, -notes), 0]);
  }
  choices.push([rows, 1]);
  const wide = grid.rows.filter((row) => row.filled > 0 || row.width >= rows[0].width);
  if (wide.length > rows.length) choices.push([wide, 0], [wide, 1]);
  let faulty: Reading | undefined;
  for (const [some, spare] of choices) {
    const reading = findMatrix(grid, some, spare, options);
    if (reading && !reading.fault) return reading;
    faulty ??= reading;
  }
  return faulty;
}

/** Warnings of numbers outside the matrix that may have been meant for it. */
function leftOut(rows: Row[], { body, header }: Reading): string[] {
  const n = body.length;
  const doubtful = rows.find((row) =>
    row.line < body[0].line
      ? row.texts === 0 && row.line !== header?.line && +firstText(row) !== n
      : row.line > body[n - 1].line && row.costs > 0
  );
  if (!doubtful) return [];
  const start = quote(firstText(doubtful));
  return [`line ${doubtful.line}, from ${start} on, is no part of the ${n} by ${n} matrix`];
}

/** The costs alone, with `order[city]` as each city's row. */
function gather({ list }: Grid, { body, left }: Reading, order: number[]): Costs {
  const n = body.length, inOrder = order.every((row, city) => row === city);
  list.reserve(1); // The last cell of the diagonal may be missing.
  const { values } = list, cost = inOrder ? values : values.slice(0, n * n);
  order.forEach((row, city) => {
    const from = body[row].start + left;
    if (!inOrder) cost.set(values.subarray(from, from + n), city * n);
    else if (from !== city * n) values.copyWithin(city * n, from, from + n);
  });
  cost[n * n - 1] = noArc(cost);
  [list.values, list.length] = [cost, n * n];
  return list.take();
}

function shapeError(rows: Row[], { labels }: ReadOptions): InputError {
  const data = rows.filter((row) => row.costs > 0 && row.costs >= row.texts - 1);
  if (data.length === 0) {
    const expected = "TSPLIB, JSON, a matrix of numbers or a list of arcs";
    return unexpected(expected, firstText(rows[0]), { line: rows[0].line });
  }
  const tally = Map.groupBy(data, (row) => row.width);
  const usual = [...tally.values()].reduce((a, b) => b.length >= a.length ? b : a),
    { width } = usual[0];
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
  const advice = labels
    ? ` with --labels ${labels}`
    : usual.length === columns
    ? ", under a header that does not have one label a column"
    : Math.abs(usual.length - columns) === 1
    ? "; if the first row or column holds labels, give --labels header or --labels column"
    : columns <= 4
    ? "; a list of arcs needs a header such as from,to,cost, and points need a TSPLIB file"
    : "";
  const place = { line: usual[0].line };
  return new InputError(`expected a square matrix, found ${found} of numbers${advice}`, place);
}
