import { isClosingArc, shownCost } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { eachArc } from "../shared/each_arc.ts";
import { inPieces } from "../shared/in_pieces.ts";
import { plainText } from "../shared/number_text.ts";
import { spreadsheetCell } from "../shared/safe_text.ts";
import { arcClasses } from "./arc_classes.ts";

export const ARCS_HEADER = "name,from,to,cost,class\n";

/** A CSV row for each arc that is not known to be fat. */
export function exportArcs(record: Instance): Iterable<string> {
  return inPieces(rows(record));
}

function* rows(record: Instance): Generator<string> {
  const { input } = record, name = spreadsheetCell(record.name), classOf = arcClasses(record);
  for (const [tail, head, cost] of eachArc(record.graph)) {
    if (isClosingArc(input, tail, head)) continue;
    const shown = plainText(shownCost(input, tail, head, cost));
    yield `${name},${tail},${head},${shown},${classOf(tail, head)}\n`;
  }
}
