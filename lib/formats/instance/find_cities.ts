import type { Input, InstanceRecord } from "../../model/record.ts";
import { InputError, quote } from "../shared/input_error.ts";

/** The cities that can be named. An index is always the source's, also where some were left out. */
export type Cities = Pick<InstanceRecord, "n" | "labels"> & { input?: Pick<Input, "cities"> };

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
export function findCities(names: CityName[], cities: Cities, warnings: string[]): number[] {
  if (names.length === 0) return [];
  const { n, labels, input } = cities;
  const asLabel = labelReader(labels);
  const inSource = (city: number) => input?.cities?.[city] ?? city;
  const readings = names.map((name) => ({
    ...name,
    index: asIndex(name.value, cities),
    named: asLabel(name.value),
    bare: /^\d+$/.test(String(name.value)),
  }));
  const indices = readings.some(({ bare, named }) => bare && named.length === 0);
  return readings.map(({ shown, spell, index, named }) => {
    const city = indices ? index ?? named[0] : named[0] ?? index;
    if (city === undefined) {
      if (input?.cities) {
        throw new InputError(`${shown} is not one of the ${n} cities that are visited`);
      }
      const or = labels ? `, or a label such as ${quote(labels[0])}` : "";
      throw new InputError(`${shown} is not a city: expected an index from 0 to ${n - 1}${or}`);
    }
    if (named.length > 1 && city !== index) {
      throw new InputError(
        `${shown} is the label of cities ${named.map(inSource).join(" and ")}: give an index`,
      );
    }
    if (index !== undefined && named.length > 0 && named[0] !== index) {
      const [read, other] = city === index ? ["an index", named[0]] : ["a label", index];
      warnings.push(
        `${shown} was read as ${read}; the other reading is ${spell(`index:${inSource(other)}`)}`,
      );
    }
    return city;
  });
}

/** Whether the text is a city's index or label. */
export function namesCity(text: string, cities: Cities): boolean {
  return asIndex(text, cities) !== undefined || labelReader(cities.labels)(text).length > 0;
}

function asIndex(value: string | number, { n, input }: Cities): number | undefined {
  const index = Number(/^(?:index:)?(\d+)$/.exec(String(value))?.[1]);
  const city = input?.cities?.indexOf(index) ?? index;
  return city >= 0 && city < n ? city : undefined;
}

/** Gives the cities with a label; failing that, with that label in another case or accent form. */
function labelReader(labels: string[] = []): (value: string | number) => number[] {
  const loose = (text: string) => text.trim().normalize("NFC").toLowerCase();
  const byLabel = new Map<string, number[]>();
  labels.map(loose).forEach((key, city) =>
    byLabel.get(key)?.push(city) ?? byLabel.set(key, [city])
  );
  return (value) => {
    const alike = typeof value === "string" && byLabel.get(loose(value)) || [];
    const exact = alike.filter((city) => labels[city] === value);
    return exact.length > 0 ? exact : alike;
  };
}
