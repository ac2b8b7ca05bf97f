/** A reply that lists its elements, each with the index of its origin and of its destination. */
import { counted, unexpected } from "../shared/input_error.ts";
import { NamedArcs } from "../shared/named_arcs.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { fieldAt, toCost } from "./json_matrix.ts";
import { isObject, type JsonObject } from "./parse_json.ts";
import { checkStatus, saysNoRoute } from "./replies.ts";

/** The measures of Google's Routes API, whose proto3 encoding leaves out whatever is zero. */
const PROTO3_FIELDS = [
  "distanceMeters",
  "distance_meters",
  "duration",
  "staticDuration",
  "static_duration",
];
/** The values of its `condition`, as a name and as a number. */
const ROUTE_EXISTS: unknown[] = ["ROUTE_EXISTS", 1];
const ROUTE_NOT_FOUND: unknown[] = ["ROUTE_NOT_FOUND", 2];

function indices(element: JsonObject): unknown[] {
  return [
    element.originIndex ?? element.origin_index,
    element.destinationIndex ?? element.destination_index,
  ];
}

/** Whether `value` is an element of such a reply. The first may have lost both its indices. */
export function isElement(value: unknown): boolean {
  if (!isObject(value)) return false;
  return indices(value).some((index) => index !== undefined) ||
    value.condition === "ROUTE_EXISTS" ||
    (value.duration === "0s" &&
      Object.keys(value).every((key) => key === "status" || PROTO3_FIELDS.includes(key)));
}

/** Whether the list is such a reply. */
export function isIndexedReply(list: unknown[]): boolean {
  return list.slice(0, 3).some((element) =>
    isObject(element) && indices(element).some((index) => index !== undefined)
  );
}

/** The reply's matrix, with each cost under `key`. It must be square, and no element may have failed. */
export function indexedReply(
  elements: unknown[],
  path: string,
  key: string,
  { noArc }: ReadOptions,
): RawInstance {
  const named = new NamedArcs();
  // Where the reply has nothing but this number, its absence is all that an element can show.
  const bare = /^distance/.test(key) &&
    !elements.some((element) => isObject(element) && showsRoute(element, key));
  let omitted = 0;
  elements.forEach((element, at) => {
    if (!isObject(element)) throw unexpected(`an element of the reply at ${path}[${at}]`, element);
    const [tail = 0, head = 0] = indices(element);
    if (![tail, head].every((index) => /^\d{1,9}$/.test(String(index)))) {
      throw unexpected(`two indices at ${path}[${at}]`, element);
    }
    // A stream that breaks off ends in an error that belongs to no pair.
    if ("error" in element && !isElement(element)) {
      saysNoRoute(element, () => `from ${path}[${at}] on`);
    }
    const where = () => `from origin ${tail} to destination ${head}`;
    const value = fieldAt(element, key);
    let cost = toCost(value, noArc);
    if (
      tail === head || saysNoRoute(element, where) || ROUTE_NOT_FOUND.includes(element.condition)
    ) {
      cost = Infinity;
    } else if (
      isEmpty(value) && PROTO3_FIELDS.includes(key) && (value || bare || showsRoute(element, key))
    ) {
      cost = 0;
      if (bare) omitted++;
    }
    if (isNaN(cost)) throw unexpected(`a number ${where()}`, value);
    if (cost < Infinity) checkStatus(element, where);
    named.add(String(tail), String(head), cost);
  });
  named.checkSquare();
  const built = named.build();
  const { n, cost } = built.graph;
  const lost = n * (n - 1) - cost.length - (built.missing ?? 0);
  if (lost > 0) built.warnings.push(`the reply lacks ${counted(lost, "element")}, read as no arc`);
  if (omitted > 0) {
    built.warnings.push(
      `${counted(omitted, "element")} without ${key} read as 0; ask for "condition" too, ` +
        "to tell that from no route",
    );
  }
  return { ...built, directed: true };
}

function isEmpty(value: unknown): boolean {
  return value === undefined || (isObject(value) && Object.keys(value).length === 0);
}

/** Whether the element shows, by another field than `key`, that it has a route. */
function showsRoute(element: JsonObject, key: string): boolean {
  return ROUTE_EXISTS.includes(element.condition) ||
    PROTO3_FIELDS.some((field) => field !== key && (element[field] ?? null) !== null);
}
