import { isClosingArc, shownCost } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { type CsvCell, csvText, textCell } from "../shared/csv.ts";
import { eachArc } from "../shared/each_arc.ts";
import { plainText } from "../shared/number_text.ts";
import { arcClasses } from "./arc_classes.ts";

export function arcsHeader(names: boolean): string {
  return csvText([[
    "name",
    "from",
    "to",
    "cost",
    "class",
    ...names ? ["from_name", "to_name"] : [],
  ]]);
}

/** A CSV row for each arc that is not known to be fat. `names` adds the cities' labels. */
export function* arcRows(record: Instance, names: boolean): Generator<CsvCell[]> {
  const { input } = record;
  const name = textCell(record.name);
  const classOf = arcClasses(record);
  const labels = names ? record.labels?.map(textCell) : undefined;
  for (const [tail, head, cost] of eachArc(record.graph)) {
    if (isClosingArc(input, tail, head)) continue;
    const row = [
      name,
      tail,
      head,
      plainText(shownCost(input, tail, head, cost)),
      classOf(tail, head),
    ];
    if (names) row.push(labels?.[tail] ?? tail, labels?.[head] ?? head);
    yield row;
  }
}
