import type { Arc } from "../../model/graph.ts";
import { type Naming, optionName } from "../../model/option_name.ts";
import type { ArcName } from "../../model/record.ts";
import { InputError, quote } from "../shared/input_error.ts";
import { type Cities, findCities, namesCity } from "./find_cities.ts";

/** The arc that a value of `--force` or `--forbid` names. */
export function findArc(
  option: "force" | "forbid",
  name: ArcName,
  cities: Cities,
  naming: Naming,
  warnings: string[],
): Arc {
  const shown = optionName(naming, option, name, quote);
  const ends = typeof name === "string" ? splitEnds(name, shown, cities) : name;
  const [tail, head] = findCities(
    ends.map((value) => ({ value, shown: `${quote(value)} in ${shown}`, spell: String })),
    cities,
    warnings,
  );
  if (tail === head) throw new InputError(`${shown} is not an arc: it names city ${tail} twice`);
  return [tail, head];
}

/** Labels may hold commas, so the text is cut at the comma that leaves a city on either side. */
function splitEnds(text: string, shown: string, cities: Cities): string[] {
  const tidy = (end: string): string => namesCity(end, cities) ? end : end.trim();
  const cuts = [...text.matchAll(/,/g)]
    .map(({ index }) => [text.slice(0, index), text.slice(index + 1)].map(tidy));
  if (cuts.length === 1) return cuts[0];
  const good = cuts.filter((ends) => ends.every((end) => namesCity(end, cities)));
  if (good.length === 1) return good[0];
  throw new InputError(
    good.length === 0
      ? `${shown} is not an arc: expected FROM,TO, each a label or an index`
      : `${shown} can be cut into two cities in ${good.length} ways: give indices`,
  );
}
