/** Solomon's and Homberger's files of vehicle routing with time windows. */
import { MAX_COORDINATE, placesInstance } from "../places/place_list.ts";
import type { ByteReader } from "../shared/byte_reader.ts";
import { unexpected } from "../shared/input_error.ts";
import { checkCities } from "../shared/limits.ts";
import { parseNumber } from "../shared/number_text.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";

/** The line above the customers. One with tabs is a table's header, and is read as that. */
export const SOLOMON_HEADER = /^[^\w\n]*CUST[^\w\t,;]*NO[^\w\t,;]+X ?COORD[^\w\t,;]+Y ?COORD/im;

/** The instance of the depot and the customers, as places. */
export async function* readSolomon(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  while (await reader.nextContent() && !SOLOMON_HEADER.test(await reader.restOfLine()));
  const rows: number[][] = [];
  while (await reader.nextContent()) {
    const { line } = reader;
    const text = (await reader.restOfLine()).trim();
    const row = text.split(/\s+/).map(parseNumber);
    // Solomon's own pages end a list with the customer 999, whose demand is negative.
    // deno-lint-ignore no-control-regex
    if (/^(EOF|\x1a)$/.test(text) || (row[0] === 999 && row[3] < 0)) continue;
    const width = Math.max(3, (rows[0] ?? row).length);
    if (row.length !== width || !row.every((value) => Math.abs(value) <= MAX_COORDINATE)) {
      throw unexpected(`the ${width} numbers of a customer`, text, { line });
    }
    checkCities(rows.push(row), "dense", { line });
  }
  const points = rows.map((row) => row.slice(1, 3));
  const built = placesInstance(points, "plane", ["XCOORD.", "YCOORD."], options);
  built.warnings.push("only the places are used: vehicles, demands and time windows were ignored");
  const numbered = rows.every(([id], city) => id === city);
  yield { ...built, labels: numbered ? undefined : rows.map(([id]) => String(id)) };
}
