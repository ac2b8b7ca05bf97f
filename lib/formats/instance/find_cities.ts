import type { InstanceRecord } from "../../model/record.ts";
import { InputError, quote } from "../shared/input_error.ts";

export type Cities = Pick<InstanceRecord, "n" | "labels">;

/** A city as the user named it. */
export interface CityName {
  value: string | number;
  /** The option and its value, for a message. */
  shown: string;
  /** How the user would give another value. */
  spell(value: string): string;
}

/**
 * The cities that are named together. A number or `index:K` is an index. Other digits are a label
 * if they can be, but all the names are read alike.
 */
export function findCities(names: CityName[], { n, labels }: Cities, warnings: string[]): number[] {
  const readings = names.map((name) => ({
    ...name,
    index: asIndex(name.value, n),
    named: asLabel(name.value, labels),
    bare: /^\d+$/.test(String(name.value)),
  }));
  const indices = readings.some(({ bare, named }) => bare && named.length === 0);
  return readings.map(({ shown, spell, index, named }) => {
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
      warnings.push(
        `${shown} was read as ${read}; the other reading is ${spell(`index:${other}`)}`,
      );
    }
    return city;
  });
}

/** Whether the text is a city's index or label. */
export function namesCity(text: string, { n, labels }: Cities): boolean {
  return asIndex(text, n) !== undefined || asLabel(text, labels).length > 0;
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
