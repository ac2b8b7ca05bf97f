import { type Naming, optionName } from "../../model/option_name.ts";
import type { Input, ParseOptions } from "../../model/record.ts";
import { quote } from "../shared/input_error.ts";
import { type Cities, findCities } from "./find_cities.ts";

/** The cities that `--start` and `--end` name. */
export function findEnds(
  options: ParseOptions & Naming,
  among: Cities,
  warnings: string[],
): Pick<Input, "start" | "end"> {
  const given = (["start", "end"] as const).filter((flag) => options[flag] !== undefined);
  const names = given.map((flag) => ({
    value: options[flag]!,
    shown: optionName(options, flag, options[flag], quote),
    spell: (value: string): string => optionName(options, flag, value),
  }));
  const cities = findCities(names, among, warnings);
  return Object.fromEntries(given.map((flag, at) => [flag, cities[at]]));
}
