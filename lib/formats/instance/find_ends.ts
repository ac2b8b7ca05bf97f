import { type Naming, optionName } from "../../model/option_name.ts";
import type { Input, ParseOptions } from "../../model/record.ts";
import { InputError, quote } from "../shared/input_error.ts";

/**
 * The cities that `--start` and `--end` name. A number or `index:K` is an index. Other digits are
 * a label if they can be, but both ends are read alike.
 */
export function findEnds(
  options: ParseOptions & Naming,
  n: number,
  labels: string[] | undefined,
  warnings: string[],
): Pick<Input, "start" | "end"> {
  const given = (["start", "end"] as const).filter((flag) => options[flag] !== undefined);
  const readings = given.map((flag) => ({
    flag,
    shown: optionName(options, flag, options[flag], quote),
    index: asIndex(options[flag]!, n),
    named: asLabel(options[flag]!, labels),
    bare: /^\d+$/.test(String(options[flag])),
  }));
  const indices = readings.some(({ bare, named }) => bare && named.length === 0);
  const ends: Pick<Input, "start" | "end"> = {};
  for (const { flag, shown, index, named } of readings) {
    const city = indices ? index ?? named[0] : named[0] ?? index;
    if (city === undefined) {
      const or = labels ? `, or a label such as ${quote(labels[0])}` : "";
      throw new InputError(`${shown} is not a city: expected an index from 0 to ${n - 1}${or}`);
    }
    if (named.length > 1 && city !== index) {
      throw new InputError(`${shown} is the label of cities ${named.join(" and ")}: give an index`);
    }
    if (index !== undefined && named.length > 0 && named[0] !== index) {
      const [read, other] = city === index ? ["an index", named[0]] : ["a label", index];
      const rival = optionName(options, flag, `index:${other}`);
      warnings.push(`${shown} was read as ${read}; the other reading is ${rival}`);
    }
    ends[flag] = city;
  }
  return ends;
}

function asIndex(value: string | number, n: number): number | undefined {
  const digits = /^(?:index:)?(\d+)$/.exec(String(value))?.[1];
  return digits !== undefined && Number(digits) < n ? Number(digits) : undefined;
}

/** The cities with this label; failing that, with this label in another case or accent form. */
function asLabel(value: string | number, labels: string[] = []): number[] {
  if (typeof value === "number") return [];
  const loose = (text: string) => text.trim().normalize("NFC").toLowerCase();
  const exact = labels.flatMap((label, city) => label === value ? [city] : []);
  if (exact.length > 0) return exact;
  return labels.flatMap((label, city) => loose(label) === loose(value) ? [city] : []);
}
