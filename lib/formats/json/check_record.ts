/** Checks that a record from outside has the shape that later stages rely on. */
import { isArcName } from "../../model/input.ts";
import { FORMAT, type InstanceRecord, type Network } from "../../model/record.ts";
import { isPermutation } from "../../model/tour.ts";
import { MAX_DECIMALS } from "../instance/scale_costs.ts";
import { InputError, quote, unexpected } from "../shared/input_error.ts";
import { MAX_SPARSE_CITIES } from "../shared/limits.ts";
import { isObject, type JsonObject } from "./parse_json.ts";

/** Throws if `value`, found at `path` in a record of `n` cities, is not as it should be. */
type FieldCheck = (value: unknown, path: string, n: number) => void;

function is(expected: string, test: (value: unknown, n: number) => boolean): FieldCheck {
  return (value, path, n) => {
    if (!test(value, n)) throw unexpected(`the record's ${path} to be ${expected}`, value);
  };
}

function within(value: unknown, low: number, high: number): boolean {
  return Number.isInteger(value) && (value as number) >= low && (value as number) <= high;
}

function oneOf(...choices: unknown[]): FieldCheck {
  return is(`one of ${choices.join(", ")}`, (value) => choices.includes(value));
}

const anyList = is("a list", Array.isArray);
const anyObject = is("an object", isObject);

function list(item: FieldCheck): FieldCheck {
  return (value, path, n) => {
    anyList(value, path, n);
    (value as unknown[]).forEach((entry, at) => item(entry, `${path}[${at}]`, n));
  };
}

function values(item: FieldCheck): FieldCheck {
  return (value, path, n) => {
    anyObject(value, path, n);
    for (const [key, field] of Object.entries(value!)) item(field, `${path}[${quote(key)}]`, n);
  };
}

/** Fields that are not named are let through. */
function object(
  needed: Record<string, FieldCheck>,
  optional: Record<string, FieldCheck> = {},
): FieldCheck {
  const fields = Object.entries({ ...needed, ...optional });
  return (value, path, n) => {
    anyObject(value, path, n);
    for (const [key, check] of fields) {
      const field = (value as JsonObject)[key];
      if (field !== undefined || key in needed) check(field, path ? `${path}.${key}` : key, n);
    }
  };
}

const text = is("text", (value) => typeof value === "string");
const number = is("a number", Number.isFinite);
const integer = is("an integer", Number.isSafeInteger);
const count = is("a count", (value) => within(value, 0, Number.MAX_SAFE_INTEGER));
const flag = oneOf(true, false);
const word = is("text or a number", (value) => typeof value === "string" || Number.isFinite(value));
const decimals = is("a number of decimals", (value) => within(value, -MAX_DECIMALS, MAX_DECIMALS));
const city = is("a city", (value, n) => within(value, 0, n - 1));
const arc = is(
  "a pair of different cities",
  (value, n) =>
    Array.isArray(value) && value.length === 2 && value[0] !== value[1] &&
    value.every((end) => within(end, 0, n - 1)),
);
const isDigits = (value: unknown) => typeof value === "string" && /^\d{1,1000000}$/.test(value);
const digits = is("digits as text", isDigits);
const frequency = is(
  "two cities and digits as text",
  (value, n) =>
    Array.isArray(value) && value.length === 3 && isDigits(value[2]) &&
    within(value[0], 0, n - 1) && within(value[1], 0, n - 1),
);
const pair = is(
  "a pair of cities",
  (value, n) =>
    Array.isArray(value) && value.length === 2 && value.every((end) => within(end, 0, n - 1)),
);
const arcName = is("FROM,TO or a pair of cities", isArcName);
const tour = is(
  "a list of each city once",
  (value, n) => Array.isArray(value) && isPermutation(value, n),
);
const numbers = is(
  "a list of numbers",
  (value) => Array.isArray(value) && value.every(Number.isFinite),
);
const labels = is(
  "a text for each city",
  (value, n) =>
    Array.isArray(value) && value.length === n && value.every((label) => typeof label === "string"),
);
const points = is(
  "two numbers for each city",
  (value, n) =>
    Array.isArray(value) && value.length === n &&
    value.every((point) =>
      Array.isArray(point) && point.length === 2 && point.every(Number.isFinite)
    ),
);

/** Two cities and so many costs, of which the last may be null. */
function arcWith(costs: number): FieldCheck {
  return is(
    `two cities and ${costs === 1 ? "a cost" : "two bounds"}`,
    (value, n) =>
      Array.isArray(value) && value.length === 2 + costs &&
      value.every((item, at) =>
        at < 2 ? within(item, 0, n - 1) : Number.isFinite(item) || (item === null && at > costs)
      ),
  );
}

const network: FieldCheck = (value, path, n) => {
  object({ labels: list(text), arcs: anyList }, { points: anyList })(value, path, n);
  const { labels: { length }, arcs, points: places } = value as Network;
  if (places) points(places, `${path}.points`, length);
  list(arcWith(1))(arcs, `${path}.arcs`, n + length);
  const follows = ([tail, head, cost]: number[], at: number) =>
    Number.isSafeInteger(cost) &&
    (at === 0 || (tail - arcs[at - 1][0] || head - arcs[at - 1][1]) > 0);
  is("in order, with integer costs", () => arcs.every(follows))(arcs, `${path}.arcs`, n);
};

const lowerMethods = ["assignment", "subtour"];
const upperMethods = ["zhang", "improve", "exact"];
const classes = { backbone: list(arc), optional: list(arc), fat: count, undecided: count };

const checkFields = object({
  name: text,
  source: text,
  n: is(`a count up to ${MAX_SPARSE_CITIES}`, (value) => within(value, 0, MAX_SPARSE_CITIES)),
  status: oneOf("ok", "partial", "infeasible", "error"),
}, {
  reason: text,
  labels,
  coordinates: object({ system: oneOf("plane", "geographic"), points }),
  network,
  warnings: list(text),
  error: object({ stage: text, message: text }),
  graph: anyObject,
  graphLimit: number,
  checksum: text,
  input: object({ arcs: count, decimals }, {
    start: city,
    end: city,
    dummy: is("the number of cities", (value, n) => value === n),
    fixed: list(pair),
    forced: list(arc),
    forbidden: list(arc),
    index: count,
    cities: list(count),
    reading: text,
    unit: text,
    required: object({ edges: list(arc), bonus: count, ceiling: integer }),
    options: object({}, {
      field: text,
      noArc: word,
      decimals,
      start: word,
      end: word,
      as: oneOf("matrix", "triangle", "arcs", "places"),
      range: text,
      columns: is("a text or a list", (value) => typeof value === "string" || Array.isArray(value)),
      transpose: flag,
      labels: text,
      decimalMark: text,
      twoWay: flag,
      force: list(arcName),
      forbid: list(arcName),
      path: flag,
      encoding: text,
      only: list(word),
      skip: list(word),
      revisit: flag,
    }),
  }),
  settings: object({}, {
    lower: oneOf(...lowerMethods),
    upper: oneOf(...upperMethods, "given"),
    within: is("a number from 0", (value) => Number.isFinite(value) && (value as number) >= 0),
  }),
  lower: object({ value: number, method: oneOf(...lowerMethods) }, { stopped: flag }),
  upper: object(
    { value: number, method: oneOf(...upperMethods, "search", "given", "assumed") },
    { tour, bound: number, gap: number, optimum: number, secondsLeft: number, stopped: flag },
  ),
  reduction: object({ kept: count, fat: count, backbone: list(arc) }, { stopped: flag }),
  // What a certificate claims is for `verify` to judge.
  certificate: object(
    { hash: text, limit: number, sets: list(numbers), lower: anyObject, steps: list(anyObject) },
    { tour: numbers, parityCuts: list(anyObject) },
  ),
  classification: object(classes, {
    optimum: number,
    tour,
    witnesses: list(tour),
    edges: object(classes),
  }),
  enumeration: object({
    count: digits,
    complete: flag,
    tours: list(tour),
  }, { optimum: number, tour, frequencies: list(frequency), seed: number, costs: numbers }),
  regret: object({
    complete: flag,
    arcs: list(arcWith(1)),
    without: list(arcWith(1)),
    undecided: list(arcWith(2)),
    undecidedWithout: list(arcWith(2)),
  }, { optimum: number, tour, upTo: number, edges: flag }),
  structure: object({ symmetric: flag, sampled: flag }, {
    minCost: number,
    maxCost: number,
    symmetry: number,
    triangle: number,
    lowerGap: number,
    upperGap: number,
    backbone: number,
    fat: number,
  }),
  metrics: values((stage, path, n) => {
    values(number)(stage, path, n);
    number((stage as JsonObject).ms, `${path}.ms`, n);
  }),
});

/** Throws unless `json` is a record of this release's format, with `graph` still encoded. */
export function checkRecord(json: JsonObject): Omit<InstanceRecord, "graph"> {
  if (json.format !== FORMAT) {
    const later = within(json.format, FORMAT, Infinity) ? "; it needs a later limitcross" : "";
    throw new InputError(
      `the record has format ${quote(json.format)}, and this release reads ${FORMAT}${later}`,
    );
  }
  checkFields(json, "", json.n as number);
  const needed = json.status === "error" ? ["error"] : ["graph"];
  for (const key of json.graph ? [...needed, "input"] : needed) anyObject(json[key], key, 0);
  return { ...json, metrics: json.metrics ?? {} } as unknown as InstanceRecord;
}
