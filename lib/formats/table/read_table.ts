import type { ByteReader } from "../shared/byte_reader.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { findArcColumns } from "./arc_columns.ts";
import { Grid } from "./grid.ts";
import { readArcs } from "./read_arcs.ts";
import { readMatrix } from "./read_matrix.ts";
import { sampleTable } from "./sample.ts";
import { scanCells } from "./scan_cells.ts";

/** The matrix or the list of arcs in CSV, TSV or plain text. */
export async function* readTable(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  const sample = await sampleTable(reader, options), columns = findArcColumns(sample, options);
  if (columns) return yield* readArcs(reader, sample.separator, columns, options);
  const grid = new Grid(sample, options);
  await scanCells(reader, sample.separator, grid);
  yield readMatrix(grid, options);
}
