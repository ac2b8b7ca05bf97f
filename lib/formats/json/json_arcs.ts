/** Arcs in the shapes that JSON gives them. */
import { findArcEnds } from "../shared/arc_words.ts";
import { unexpected } from "../shared/input_error.ts";
import { NamedArcs } from "../shared/named_arcs.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { costIn, toCost } from "./json_matrix.ts";
import { isObject, type JsonObject } from "./parse_json.ts";

/** The keys of the tail and the head, if `value` is an object that describes one arc. */
export function arcKeys(value: unknown): string[] | undefined {
  if (!isObject(value)) return undefined;
  const keys = Object.keys(value).filter((key) => typeof value[key] !== "object");
  return keys.length < 100 ? findArcEnds(keys)?.map((at) => keys[at]) : undefined;
}

/** The keys under which the first of these objects have numbers. */
export function numberKeys(objects: unknown[]): string[] {
  const entries = objects.slice(0, 1000).filter(isObject).flatMap(Object.entries);
  return [...new Set(entries.filter(([, value]) => isFinite(toCost(value))).map(([key]) => key))];
}

/** The name of a city, from a text, a number or an object that has one. */
function cityName(value: unknown): string | undefined {
  const name = isObject(value) ? value.id ?? value.name ?? value.label : value;
  return typeof name === "string" || typeof name === "number" ? String(name) : undefined;
}

/**
 * A list of objects with the cost under `key`, or of `[from, to, cost]`. `owner` may list the
 * `nodes` and say that it is not `directed`, as NetworkX does.
 */
export function listedArcs(
  arcs: unknown[],
  path: string,
  key: string | undefined,
  owner: JsonObject,
  { noArc }: ReadOptions,
): RawInstance {
  const named = new NamedArcs(), ends = arcs.map(arcKeys).find(Boolean) ?? [0, 1];
  const nodes = Array.isArray(owner.nodes) ? owner.nodes.map(cityName) : [];
  const listed = new Set(nodes), byPlace = (name?: string) => !listed.has(name) && nodes[+name!];
  const indexed = nodes.length > 0 && byPlace("0") && byPlace(String(nodes.length - 1));
  for (const node of nodes) if (node !== undefined) named.declare(node);
  arcs.forEach((arc, at) => {
    const [tail, head] = ends.map((end) => cityName(Object(arc)[end]))
      .map((name) => indexed && byPlace(name) || name);
    const triple = Array.isArray(arc) && arc.length === 3;
    const cost = key ? costIn(arc, key, noArc) : triple ? toCost(arc[2], noArc) : NaN;
    if (tail === undefined || head === undefined || (isNaN(cost) && tail !== head)) {
      throw unexpected(`two cities and a cost at ${path}[${at}]`, arc);
    }
    named.add(tail, head, cost);
    if (owner.directed === false) named.add(head, tail, cost);
  });
  return { ...named.build(), directed: owner.directed === true };
}

/** `{from: {to: cost}}`. With `key`, each cost is an object that has it there. */
export function mappedArcs(
  origins: Record<string, JsonObject>,
  path: string,
  key: string | undefined,
  { noArc }: ReadOptions,
): RawInstance {
  const named = new NamedArcs(), tails = Object.keys(origins);
  for (const tail of tails) {
    named.declare(tail);
    for (const [head, entry] of Object.entries(origins[tail])) {
      const cost = key ? costIn(entry, key, noArc) : toCost(entry, noArc);
      if (isNaN(cost) && tail !== head) {
        throw unexpected(`a number at ${path}${JSON.stringify([tail, head])}`, entry);
      }
      named.add(tail, head, cost);
    }
  }
  const built = named.build();
  if (key || !tails.every((tail) => Object.hasOwn(origins[tail], tail))) return built;
  built.warnings.push(
    "the outer keys were read as origins; pandas writes them so only with orient='index'",
  );
  return built;
}
