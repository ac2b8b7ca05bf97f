import type { ByteReader } from "../shared/byte_reader.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { findArcColumns, findBareArcs } from "./arc_columns.ts";
import { Grid } from "./grid.ts";
import { findPlaceColumns } from "./place_columns.ts";
import { readArcs } from "./read_arcs.ts";
import { readMatrix } from "./read_matrix.ts";
import { readPlaces } from "./read_places.ts";
import { sampleTable } from "./sample.ts";
import { scanCells } from "./scan_cells.ts";
import { checkWidth } from "./shape_error.ts";

/** The matrix, the list of arcs or the list of places in CSV, TSV or plain text. */
export async function* readTable(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  const sample = await sampleTable(reader, options);
  const { separator } = sample;
  // Only a matrix has labels in the option's sense.
  if (!options.labels) {
    const places = findPlaceColumns(sample);
    if (places) return yield await readPlaces(reader, separator, places, options);
    const arcs = findArcColumns(sample, options) ?? findBareArcs(sample, options);
    if (arcs) return yield* readArcs(reader, separator, arcs, options);
  }
  const grid = new Grid(sample, options);
  checkWidth(grid);
  await scanCells(reader, separator, grid);
  yield readMatrix(grid, options);
}
