import { ByteReader, SPACE } from "../shared/byte_reader.ts";
import { type CellRange, parseRange } from "../shared/cell_range.ts";
import { InputError } from "../shared/input_error.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { findArcColumns, findBareArcs } from "./arc_columns.ts";
import { givenColumns } from "./given_columns.ts";
import { Grid } from "./grid.ts";
import { findPlaceColumns, findPointColumn } from "./place_columns.ts";
import { readArcs } from "./read_arcs.ts";
import { readMatrix } from "./read_matrix.ts";
import { readPlaces } from "./read_places.ts";
import { type Sample, sampleTable } from "./sample.ts";
import { scanCells, scanRows } from "./scan_cells.ts";
import { checkWidth } from "./shape_error.ts";

/** The matrix, the list of arcs or the list of places in CSV, TSV or plain text. */
export async function* readTable(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  const range = parseRange(options.range);
  const sample = await sampleTable(reader, options, range?.top);
  const folded = range ? undefined : unfolded(sample);
  if (folded) return yield* readTable(new ByteReader(folded), options);
  if (!range) return yield* readSampled(reader, sample, options);
  const part = new ByteReader(cropped(reader, sample.separator, range));
  part.line = 0; // The line that declares the separator is no row.
  try {
    yield* readSampled(part, await sampleTable(part, options), options);
  } catch (error) {
    if (!(error instanceof InputError) || !error.place?.column) throw error;
    const { line, column } = error.place;
    throw new InputError(error.reason, { line, column: column + range.left - 1 });
  }
}

async function* readSampled(
  reader: ByteReader,
  sample: Sample,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  const { separator } = sample;
  const { as, columns, labels } = options;
  // Only a matrix has labels in the option's sense.
  const list = as === "arcs" || as === "places" || (!as && (columns !== undefined || !labels));
  const guess = () =>
    (as !== "arcs" && findPlaceColumns(sample)) ||
    (as !== "places" && findArcColumns(sample, options)) ||
    (as !== "arcs" && findPointColumn(sample)) ||
    (as !== "places" && findBareArcs(sample, options));
  const found = list && ((columns === undefined && guess()) || givenColumns(sample, options));
  if (found && "system" in found) return yield await readPlaces(reader, separator, found, options);
  if (found) return yield* readArcs(reader, separator, found, options);
  const grid = new Grid(sample, options);
  if (!as) checkWidth(grid);
  await scanCells(reader, separator, grid);
  yield readMatrix(grid, options);
}

/** The rows of a matrix that is one line, as in `0 4; 7 0`, each in a line of its own. */
function unfolded({ rows, separator, whole }: Sample): AsyncIterable<Uint8Array> | undefined {
  if (!whole || rows.length > 1) return undefined;
  const parts = rows[0]?.cells.join(String.fromCharCode(separator)).split(";").filter(Boolean) ??
    [];
  const isRow = (part: string) => part.trim().split(/[\s,]+/).length === parts.length;
  if (parts.length < 2 || !parts.every(isRow)) return undefined;
  return (async function* () {
    yield new TextEncoder().encode(parts.join("\n"));
  })();
}

/** The cells of the range as a table of their own, with each row in the line where it was. */
async function* cropped(
  reader: ByteReader,
  separator: number,
  { top, left, bottom, right }: CellRange,
): AsyncGenerator<Uint8Array> {
  const gap = String.fromCharCode(separator);
  const plain = (cell: string) =>
    !cell.includes(gap) && !/["\t[\];]/.test(cell) && (cell !== "" || separator !== SPACE);
  let text = `sep=${gap}\n`;
  let [next, more, empty] = [1, true, true];
  function take(row: string[], line: number): boolean {
    if (line < top || line > bottom) return line > bottom;
    const cells = row.slice(left - 1, right).map((cell) => cell.replaceAll("\n", " "));
    const quoted = cells.map((cell) => plain(cell) ? cell : `"${cell.replaceAll('"', '""')}"`);
    text += `${"\n".repeat(line - next)}${quoted.join(gap)}\n`;
    next = line + 1;
    empty &&= !cells.some(Boolean);
    return more = text.length > 2 ** 16;
  }
  while (more) {
    more = false;
    await scanRows(reader, separator, take);
    if (empty && !more) throw new InputError("the range has no cells with anything in them");
    yield new TextEncoder().encode(text);
    text = "";
  }
}
