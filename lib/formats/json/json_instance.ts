/** One instance from a JSON value, with what routing engines say around the matrix. */
import { noArc } from "../../model/costs.ts";
import type { DenseGraph } from "../../model/graph.ts";
import { optionName } from "../../model/option_name.ts";
import type { Coordinates } from "../../model/record.ts";
import { saysShape } from "../instance/from_numbers.ts";
import { geoJsonPlaces, isGeoJson } from "../places/geojson.ts";
import { chooseField, fieldsNamed, PLACE_HEADERS } from "../shared/field_names.ts";
import { counted, InputError, listed, quote, unexpected } from "../shared/input_error.ts";
import { matchLabels, pairLabels } from "../shared/match_labels.ts";
import { notSquare } from "../shared/named_arcs.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { type Candidate, findCosts } from "./find_costs.ts";
import { isList, itemOf } from "./json_matrix.ts";
import { isPlace, jsonPlaces, placesIn } from "./json_places.ts";
import { findValues } from "./json_values.ts";
import { isObject, type JsonObject } from "./parse_json.ts";
import { refusal } from "./replies.ts";

/** Keys of the rows' cities and the columns'. */
const SIDES = [
  ["sources", "destinations"],
  ["sources", "targets"],
  ["origins", "destinations"],
  ["origin_addresses", "destination_addresses"],
  ["index", "columns"],
];
const LABEL_KEYS = ["labels", "names", "cities", "nodes", "locations", "stops", "addresses", "ids"];
const ROUTING_KEYS = ["vehicles", "jobs", "shipments", "demands", "time_windows", "num_vehicles"];

/** The candidate that holds the costs. Throws if there is none. */
function chooseCosts(value: unknown, options: ReadOptions, warnings: string[]): Candidate {
  const told = saysShape(options) ? findValues(value, options) : [];
  if (told[0]?.path === "") return told[0];
  if (told.length > 0) return told[chooseField(told.map(({ path }) => path), options, warnings)];
  const all = [...findCosts(value)];
  const likely = all.filter((candidate) => candidate.likely);
  if (all.length === 1 && all[0].path === "") return all[0];
  const { field } = options;
  const refused = likely.length === 0 && refusal(value);
  const places = likely.length === 0 && !refused ? placeLists(value) : [];
  const choices = field === undefined ? [...likely, ...places] : [...all, ...places];
  const paths = choices.map(({ path }) => path);
  if (refused && fieldsNamed(paths, field ?? "").length === 0) throw refused;
  if (choices.length > 0) return choices[chooseField(paths, options, warnings)];
  if (!isObject(value)) {
    throw unexpected(
      `a matrix, a list of arcs, or places with ${PLACE_HEADERS} in the JSON`,
      value,
    );
  }
  const keys = all.length > 0 ? all.map(({ path }) => path) : Object.keys(value);
  const pairs = Object.values(value).every((pair) => isList(pair) && pair.length === 2);
  const advice = pairs && keys.length > 0
    ? `; for points under their names, give ${optionName(options, "as", "places")}`
    : field === undefined
    ? `; name it with ${optionName(options, "field")}`
    : "";
  throw new InputError(`found no matrix in the JSON${advice} (it has: ${listed(keys)})`);
}

/** The lists of places at the top. A request for a matrix has some too, but they are not all. */
function placeLists(value: unknown): Candidate[] {
  const lists: [string, unknown][] = isObject(value) ? Object.entries(value) : [["", value]];
  const owners = isObject(value) ? [value] : [];
  const keyed = isObject(value) && placesIn(value);
  if (!keyed && lists.some(([, field]) => isPlace(field))) return [];
  return (keyed ? [["", keyed] as const] : lists).flatMap(([path, field]) => {
    const list = placesIn(field);
    if (!list || SIDES.flat().includes(path)) return [];
    return [{
      path,
      owners,
      likely: false,
      read: (options: ReadOptions) => jsonPlaces(list, path, options),
    }];
  });
}

/** Throws if a reply says that it has other numbers of origins and destinations. */
function checkSides(owner: JsonObject): void {
  const size = (side: unknown) => isList(side) ? side.length : typeof side === "number" ? side : 0;
  for (const keys of [...SIDES.slice(0, -1), ["numOrigins", "numDestinations"]]) {
    const [origins, destinations] = keys.map((key) => size(owner[key]));
    if (origins > 0 && destinations > 0 && origins !== destinations) {
      throw notSquare(origins, destinations);
    }
  }
}

/** What a reply says of where each city lies: its `location`, or else its `lon` and `lat`. */
function locations(cities: unknown): unknown[] | undefined {
  if (!Array.isArray(cities)) return undefined;
  return cities.flat().map((city) => {
    const { location, lat, lon } = Object(city);
    return location ?? (lat === undefined ? "" : [lon, lat]);
  });
}

/** Where the cities lie, if a reply gives a longitude and a latitude for each. */
function coordinatesIn(owner: JsonObject, n: number): Coordinates | undefined {
  const points = locations(owner.destinations ?? owner.targets) ?? [];
  const isPoint = (point: unknown): point is [number, number] =>
    Array.isArray(point) && point.length === 2 && point.every(Number.isFinite) &&
    Math.abs(point[1]) <= 90;
  return points.length === n && points.every(isPoint)
    ? { system: "geographic", points }
    : undefined;
}

/** The instance that a JSON value holds. */
export function jsonInstance(value: unknown, options: ReadOptions): RawInstance {
  if (isGeoJson(value)) return geoJsonPlaces(value, options);
  const warnings: string[] = [];
  const { path, owners, flat, read } = chooseCosts(value, options, warnings);
  if (flat) owners.forEach(checkSides);
  const raw = read(options);
  const root = owners.at(-1) ?? {};
  warnings.push(...raw.warnings ?? []);
  if (raw.graph.kind === "dense") {
    for (const owner of owners) raw.labels ??= labelsIn(owner, raw.graph, warnings);
    for (const owner of owners) raw.coordinates ??= coordinatesIn(owner, raw.graph.n);
    dropFailed(raw.graph, owners[0]?.errorCodes, warnings);
  }
  if (Object(root.fallback_speed_cells).length > 0) {
    warnings.push("the costs that fallback_speed_cells lists are estimates, as no route was found");
  }
  const ignored = ROUTING_KEYS.filter((key) => key in root).join(", ");
  if (ignored) warnings.push(`only the matrix is used, and the rest was ignored (${ignored})`);
  const name = typeof root.name === "string" ? root.name : undefined;
  return { ...raw, name, where: path && quote(path), warnings };
}

/** A text for each city, by the first of `keys` where the cities are objects. */
function texts(cities: unknown, n: number, keys: string[]): string[] | undefined {
  if (!isList(cities) || cities.length !== n) return undefined;
  const found = Array.from({ length: n }, (_, at) => {
    const city = itemOf(cities, at);
    const text = isObject(city) ? city[keys.find((key) => key in city) ?? ""] : city;
    return typeof text === "string" || typeof text === "number" ? String(text) : undefined;
  });
  return found.every((text) => text !== undefined) ? found : undefined;
}

/** Where each city lies, if the reply says. Street names do not tell cities apart. */
function positions(cities: unknown): string[] | undefined {
  const found = locations(cities)?.map(String);
  return found?.every(Boolean) ? found : undefined;
}

/** The labels that `owner` gives. It puts the matrix's rows in the order of its columns. */
function labelsIn(owner: JsonObject, graph: DenseGraph, warnings: string[]): string[] | undefined {
  const { n } = graph;
  const names = (cities: unknown) => texts(cities, n, ["name", "label", "id"]);
  for (const [rowKey, columnKey] of SIDES) {
    const [from, to] = [positions(owner[rowKey]), positions(owner[columnKey])];
    const [rows, columns] = [names(owner[rowKey]), names(owner[columnKey])];
    if (from?.length === n && to?.length === n) {
      const order = pairLabels(to.map(encodeSigns), from.map(encodeSigns));
      if (!order) throw new InputError(`expected ${rowKey} and ${columnKey} to be the same places`);
      reorder(graph, order);
      return columns?.some(Boolean) ? columns.map((name, city) => name || String(city)) : undefined;
    }
    if (!rows || !columns) continue;
    const { labels, order } = matchLabels(columns, rows, warnings);
    reorder(graph, order);
    return labels.some(Boolean) ? labels : undefined;
  }
  return [...LABEL_KEYS, "columns", "sources"].map((key) => names(owner[key])).find(Boolean);
}

/** Labels are also compared without their punctuation, which in a position matters. */
function encodeSigns(position: string): string {
  return position.replace(/\W/g, (sign) => `s${sign.charCodeAt(0)}s`);
}

function reorder({ n, cost }: DenseGraph, order: number[]): void {
  if (order.every((row, city) => row === city)) return;
  const before = cost.slice();
  order.forEach((row, city) => cost.set(before.subarray(row * n, (row + 1) * n), city * n));
}

/**
 * HERE gives each pair a code: 0 for a route, 1 where there is none, and 3 or 5 to 10 for one that
 * violates a restriction. Under any other code it could not tell.
 */
function dropFailed({ n, cost }: DenseGraph, codes: unknown, warnings: string[]): void {
  if (!isList(codes) || codes.length !== cost.length) return;
  let violating = 0;
  for (let at = 0; at < cost.length; at++) {
    const code = itemOf(codes, at);
    if (code === 0 || at % (n + 1) === 0) continue;
    if (code === 1) cost[at] = noArc(cost);
    else if (/^([35-9]|10)$/.test(String(code))) violating++;
    else {
      throw new InputError(
        `the reply has no cost from origin ${Math.floor(at / n)} to destination ${at % n}, ` +
          `as the service failed there: errorCodes[${at}] is ${quote(code)}`,
      );
    }
  }
  if (violating === 0) return;
  warnings.push(
    `errorCodes marks ${
      counted(violating, "route")
    } as violating a restriction; each was read at its cost`,
  );
}
