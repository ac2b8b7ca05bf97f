import { isPermutation } from "../../model/tour.ts";
import { ByteReader } from "../shared/byte_reader.ts";
import { InputError, unexpected } from "../shared/input_error.ts";
import { unwrap } from "../shared/unwrap.ts";

/** The tour in a file, as cities from 0. Throws an Error that names the file if it holds none. */
export function readTour(path: string): Promise<number[]> {
  return readText(path, parseTour);
}

/** The cities in a file, one a line. A line that a spreadsheet has put in quotes is taken without. */
export function readCityList(path: string): Promise<string[]> {
  return readText(path, (text) => {
    const lines = text.split(/[\r\n]+/).map((line) => line.trim()).filter(Boolean);
    if (lines.length === 0) throw new InputError("the file lists no city");
    return lines.map((line) =>
      /^".*"$/.test(line) ? line.slice(1, -1).replaceAll('""', '"') : line
    );
  });
}

async function readText<Content>(path: string, parse: (text: string) => Content): Promise<Content> {
  let outer: ByteReader | undefined;
  try {
    outer = new ByteReader((await Deno.open(path)).readable);
    const reader = await unwrap(outer);
    while (await reader.extend());
    return parse(reader.text(reader.at, reader.end));
  } catch (error) {
    const missing = error instanceof Deno.errors.NotFound;
    throw new InputError(`${path}: ${missing ? "no such file" : (error as Error).message}`);
  } finally {
    await outer?.close().catch(() => {});
  }
}

/**
 * A TSPLIB tour, or a plain or JSON list of cities. The list counts from 0 if it has a 0, and else
 * from 1. It may open with its length, as Concorde writes it, and may end where it began.
 */
export function parseTour(text: string): number[] {
  const section = /^[ \t]*TOUR_SECTION[ \t]*:?/im.exec(text);
  const from = section ? section.index + section[0].length : 0;
  const cities: number[] = [];
  for (const { 0: word, index } of text.slice(from).matchAll(/#.*|[^\s,;[\]]+/g)) {
    if (word === "-1" || word.toUpperCase() === "EOF") break;
    if (word.startsWith("#")) continue;
    if (!/^\d+(\.0*(e\+0+)?)?$/.test(word)) {
      const lines = text.slice(0, from + index).split(/\r\n?|\n/);
      const place = { line: lines.length, column: lines.at(-1)!.length + 1 };
      throw unexpected("the number of a city", word, place);
    }
    cities.push(Number(word));
  }
  const readings = [cities];
  if (cities[0] === cities.length - 1) {
    const aloneInLine = /^\s*\d+ *[\r\n]+ *\d+ +\d/.test(text);
    readings.splice(aloneInLine ? 0 : 1, 0, cities.slice(1));
  }
  if (cities[0] === cities.at(-1)) readings.push(cities.slice(0, -1));
  const base = cities.includes(0) ? 0 : 1;
  const tour = readings.map((reading) => reading.map((city) => city - base))
    .find((reading) => reading.length > 0 && isPermutation(reading, reading.length));
  if (tour) return tour;
  throw new InputError(`expected a tour with each city once, found ${fault(cities, base)}`);
}

function fault(cities: number[], base: number): string {
  if (cities.length === 0) return "no city";
  const sorted = cities.toSorted((a, b) => a - b);
  const at = sorted.findIndex((city, place) => city !== place + base);
  return sorted[at] < at + base ? `city ${sorted[at]} twice` : `no city ${at + base}`;
}
