import { optionName } from "../../model/option_name.ts";
import { groupBy } from "../shared/group_by.ts";
import { counted, InputError, unexpected } from "../shared/input_error.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { firstText, type Row } from "./grid.ts";

/** Says why rows that hold no matrix do not. */
export function shapeError(rows: Row[], options: ReadOptions): InputError {
  const labelsIn = (place: string) => optionName(options, "labels", place);
  const data = rows.filter((row) => row.costs > 0 && row.costs >= row.texts - 1);
  if (data.length === 0) {
    const expected = "TSPLIB, JSON, a matrix of numbers or a list of arcs";
    return unexpected(expected, firstText(rows[0]), { line: rows[0].line });
  }
  const usual = groupBy(data, (row) => row.width).reduce((a, b) => b.length >= a.length ? b : a),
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
  const advice = options.labels
    ? ` with ${labelsIn(options.labels)}`
    : usual.length === columns
    ? ", under a header that does not have one label a column"
    : Math.abs(usual.length - columns) === 1 && !labelled
    ? "; if the first row or column holds labels, " +
      `give ${labelsIn("header")} or ${labelsIn("column")}`
    : columns <= 4 && usual.length > columns + 1
    ? "; a list of arcs needs a header such as from,to,cost, and points need a TSPLIB file"
    : "";
  const place = { line: usual[0].line };
  return new InputError(`expected a square matrix, found ${found} of numbers${advice}`, place);
}
