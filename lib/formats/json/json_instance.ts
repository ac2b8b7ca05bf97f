/** One instance from a JSON value, with what routing engines say around the matrix. */
import { noArc } from "../../model/costs.ts";
import type { DenseGraph } from "../../model/graph.ts";
import { optionName } from "../../model/option_name.ts";
import { chooseField } from "../shared/arc_words.ts";
import { InputError, quote, unexpected } from "../shared/input_error.ts";
import { matchLabels, pairLabels } from "../shared/match_labels.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { type Candidate, findCosts } from "./find_costs.ts";
import { isList, itemOf } from "./json_matrix.ts";
import { isObject, type JsonObject } from "./parse_json.ts";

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
  const all = [...findCosts(value)], likely = all.filter((candidate) => candidate.likely);
  if (all.length === 1 && all[0].path === "") return all[0];
  const choices = options.field === undefined ? likely : all;
  if (choices.length > 0) {
    return choices[chooseField(choices.map(({ path }) => path), options, warnings)];
  }
  if (!isObject(value)) throw unexpected("a matrix or a list of arcs in the JSON", value);
  const { message, error_message, error } = value;
  const reported = message ?? error_message ?? Object(error).message ?? error;
  if (typeof reported === "string") {
    throw new InputError(`expected a matrix, found a reply that says ${quote(reported)}`);
  }
  const keys = all.length > 0 ? all.map(({ path }) => path) : Object.keys(value);
  const listed = keys.slice(0, 8).map(quote).join(", ") || "none";
  throw new InputError(
    `found no matrix in the JSON; name it with ${optionName(options, "field")} (it has: ${listed})`,
  );
}

/** The instance that a JSON value holds. */
export function jsonInstance(value: unknown, options: ReadOptions): RawInstance {
  const warnings: string[] = [], { owners, read } = chooseCosts(value, options, warnings);
  const raw = read(options), root = owners.at(-1) ?? {};
  warnings.push(...raw.warnings ?? []);
  if (raw.graph.kind === "dense") {
    for (const owner of owners) raw.labels ??= labelsIn(owner, raw.graph, warnings);
    dropFailed(raw.graph, owners[0]?.errorCodes);
  }
  const ignored = ROUTING_KEYS.filter((key) => key in root).join(", ");
  if (ignored) warnings.push(`only the matrix is used, and the rest was ignored (${ignored})`);
  return { ...raw, name: typeof root.name === "string" ? root.name : undefined, warnings };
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
  if (!Array.isArray(cities)) return undefined;
  const found = cities.flat().map((city) => Object(city)).map(({ location, lat, lon }) =>
    String(location ?? (lat === undefined ? "" : [lat, lon]))
  );
  return found.every(Boolean) ? found : undefined;
}

/** The labels that `owner` gives. It puts the matrix's rows in the order of its columns. */
function labelsIn(owner: JsonObject, graph: DenseGraph, warnings: string[]): string[] | undefined {
  const { n } = graph, names = (cities: unknown) => texts(cities, n, ["name", "label", "id"]);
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

/** HERE marks a pair with no route by a code. Code 3 is a route that breaks a soft rule. */
function dropFailed({ cost }: DenseGraph, codes: unknown): void {
  if (!isList(codes) || codes.length !== cost.length) return;
  for (let at = 0; at < cost.length; at++) {
    if (itemOf(codes, at) !== 0 && itemOf(codes, at) !== 3) cost[at] = noArc(cost);
  }
}
