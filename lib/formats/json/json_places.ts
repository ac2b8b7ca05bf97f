/** A list of objects that each have a latitude and a longitude, or an x and a y. */
import { EXPECTED_DEGREES, toDegrees } from "../places/degrees.ts";
import { findLabels, MAX_COORDINATE, placesInstance } from "../places/place_list.ts";
import { splitPoint } from "../places/point_cell.ts";
import { endNamed, findAxes } from "../shared/field_names.ts";
import { unexpected } from "../shared/input_error.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { toCost } from "./json_matrix.ts";
import { isObject } from "./parse_json.ts";

/** Whether `value` is one place. */
export function isPlace(value: unknown): boolean {
  const keys = isObject(value) ? Object.keys(value) : [];
  return findAxes(keys)?.columns.every((at) => typeof Object(value)[keys[at]] !== "object") ??
    false;
}

/** The places in a list, or in an object that has each under its name. Their points may be nested. */
export function placesIn(value: unknown): unknown[] | undefined {
  const withPoint = (place: unknown) => {
    if (!isObject(place) || isPlace(place)) return place;
    const points = Object.entries(place).map(([key, field]) => {
      const [lon, lat] = (typeof field === "string" && splitPoint(field, key)) || [];
      return lat ? { lon, lat } : field;
    }).filter(isPlace);
    return points.length === 1 ? { ...place, ...Object(points[0]) } : place;
  };
  if (Array.isArray(value)) return isPlace(withPoint(value[0])) ? value.map(withPoint) : undefined;
  const entries = isObject(value) ? Object.entries(value) : [];
  if (
    entries.length < 2 ||
    !entries.every(([name, place]) => isObject(place) && (entries.length > 2 || !endNamed(name)))
  ) return undefined;
  const places = entries.map(([name, place]) => ({ name, ...Object(withPoint(place)) }));
  return places.slice(0, 3).some(isPlace) && findAxes(Object.keys(places[0])) ? places : undefined;
}

/** The instance of a list that starts with a place. */
export function jsonPlaces(list: unknown[], path: string, options: ReadOptions): RawInstance {
  const keys = Object.keys(Object(list[0]));
  const { system, columns } = findAxes(keys)!;
  const names = columns.map((at) => keys[at]);
  const points = list.map((place, at) =>
    names.map((name, axis) => {
      const value = Object(place)[name];
      const onEarth = system === "geographic";
      const number = onEarth
        ? toDegrees(typeof value === "object" ? "" : String(value), axis)
        : toCost(value);
      if (Math.abs(number) <= MAX_COORDINATE) return number;
      const expected = onEarth ? EXPECTED_DEGREES[axis] : "a coordinate";
      throw unexpected(`${expected} at ${path}[${at}].${name}`, value);
    })
  );
  const labelKey = keys[findLabels(keys)];
  const labels = list.map((place) => Object(place)[labelKey]);
  const labelled = labels.every((label) => typeof label === "string" || typeof label === "number");
  return {
    ...placesInstance(points, system, names, options),
    labels: labelled ? labels.map(String) : undefined,
  };
}
