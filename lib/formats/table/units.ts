/** Costs that are written with a unit, as `23 km` is, or as a duration, as `1:05:30` is. */
import { wordsOf } from "../shared/field_names.ts";
import { parseNumber } from "../shared/number_text.ts";

/** Stands for the unit of cells in h:mm:ss. */
export const CLOCK = "h:mm:ss";

/** Stands for the unit of cells such as `1h 11m`, `1 hour 5 mins` or ISO 8601's `PT1H11M`. */
export const SPAN = "hours and minutes";

const SPAN_PARTS = new RegExp(
  "^P?" + ["d|days?", "h|hrs?|hours?|std", "m|mins?|minutes?", "s|secs?|seconds?"]
    .map((words) => `(?:T?(\\d+(?:\\.\\d+)?) ?(?:${words})\\.?,? ?)?`).join("") +
    "$",
  "i",
);

/** The seconds of such a cell, or NaN. `1h05` is an hour and five minutes. */
export function spanSeconds(cell: string): number {
  const parts = SPAN_PARTS.exec(cell.replace(/(?<=^\d+ ?h ?[0-5]\d)$/, "m"))?.slice(1);
  if (!parts?.some(Boolean)) return NaN;
  const seconds = [86_400, 3600, 60, 1].reduce(
    (sum, size, at) => sum + size * +(parts[at] ?? 0),
    0,
  );
  return Number(seconds.toPrecision(15));
}

/** The unit as people call it. */
export function unitName(unit?: string): string | undefined {
  if (unit === CLOCK || unit === SPAN) return "seconds";
  return unit === "min"
    ? "minutes"
    : unit?.replace(/^(minute|second|hour|day|mile|met(er|re))$/, "$&s");
}

/** The unit in a header such as `minutes` or `Distance (km)`. */
export function unitNamed(header = ""): string | undefined {
  const word = wordsOf(header).at(-1) ?? "";
  return /^(min|minutes|seconds|hours|km|miles|met(er|re)s)$/.test(word)
    ? unitName(word)
    : undefined;
}

const WITH_UNIT = /^([-+−]?[\d.,'’\s]*\d)\s?(\p{L}{1,12}|[%°'′])\.?$/u;
/** Python and pandas write the days of a duration before it. */
const DURATION = /^(?:(\d{1,5}) days?,? )?(\d{1,7}):([0-5]\d):([0-5]\d)(?:[.,](\d{1,9}))?$/;

/** The number in a cell, still as text, and its unit, in one spelling for singular and plural. */
export function splitUnit(cell: string): { number: string; unit: string } | undefined {
  if (cell.length > 60) return undefined;
  const clock = DURATION.exec(cell);
  if (clock) {
    const [, days = 0, hours, minutes, seconds, fraction = 0] = clock;
    const whole = ((+days * 24 + +hours) * 60 + +minutes) * 60 + +seconds;
    return { number: `${whole}.${fraction}`, unit: CLOCK };
  }
  const [, number, word] = WITH_UNIT.exec(cell) ?? [];
  if (!word) return undefined;
  // The case of one letter may matter, as in m and M.
  return {
    number,
    unit: word.length === 1 ? word : word.toLowerCase().replace(/(?<=\p{L}{3}|hr)s$/u, ""),
  };
}

/** A quick test that passes every cell with a unit, and every word that follows a number. */
export function mayHaveUnit(cell: string, before = ""): boolean {
  const isDigit = (text: string, at: number) => text[at] >= "0" && text[at] <= "9";
  if (isDigit(cell, cell.length - 1)) {
    return cell.length > 3 && cell.length <= 60 && /[:h]/.test(cell);
  }
  return isDigit(before, before.length - 1) || isDigit(cell, 0) || isDigit(cell, 1) ||
    cell.startsWith("PT");
}

/** The unit that most of these cells have, if they outnumber the bare numbers other than 0. */
export function sharedUnit(cells: string[]): string | undefined {
  const spans = cells.filter((cell) =>
    /[a-z]/i.test(cell) && cell.length < 60 && spanSeconds(cell) >= 0
  );
  const most = 2 * spans.length > cells.filter((cell) => /[1-9]/.test(cell)).length;
  if (most && spans.some((cell) => !WITH_UNIT.test(cell))) return SPAN;
  const counts = new Map<string | undefined, number>([[undefined, 0]]);
  for (const cell of cells) {
    const bare = parseNumber(cell.replace(",", "."));
    const unit = isNaN(bare) ? splitUnit(cell)?.unit : undefined;
    if (unit || bare) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  }
  return [...counts].reduce((most, next) => next[1] > most[1] ? next : most)[0];
}
