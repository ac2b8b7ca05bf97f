import { isGeoJson } from "../places/geojson.ts";
import { InputError } from "../shared/input_error.ts";
import { checkRow, MAX_TABLE_ROWS } from "../shared/limits.ts";
import type { Failure, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { findCosts } from "./find_costs.ts";
import { isElement } from "./indexed_reply.ts";
import { arcKeys } from "./json_arcs.ts";
import { jsonInstance } from "./json_instance.ts";
import { isList, itemOf, type List, toCost } from "./json_matrix.ts";
import { isPlace } from "./json_places.ts";
import { isObject } from "./parse_json.ts";

type Instances = Generator<RawInstance | Failure>;

/** Turns JSON values into instances. A value may hold several, or be one row or arc of one. */
export class InstanceFinder {
  readonly #options: ReadOptions;
  /** Values that may be the rows of one matrix, or its arcs. */
  #parts: unknown[] = [];
  /** Whether lists of numbers have turned out to be whole matrices. */
  #flat = false;

  constructor(options: ReadOptions) {
    this.#options = options;
  }

  /** The instances that are complete with this value. */
  *take(value: unknown): Instances {
    const row = isRow(value);
    const [first] = this.#parts;
    const part = row ? !this.#flat : isObject(value) &&
      (isGeoJson(value) ? !value.features : !holdsInstance(value) && isPart(value));
    if (!part || row !== isRow(first)) yield* this.flush();
    if (!part) return yield* this.#instances(value);
    if (row) checkRow(value.length);
    if (this.#parts.push(value) > MAX_TABLE_ROWS) {
      throw new InputError(`the instance is past the limit of ${MAX_TABLE_ROWS} lines of JSON`);
    }
    // More lists than entries in one cannot be the rows of a matrix.
    this.#flat = row && this.#parts.length === value.length + 1 && this.#parts.every(isFlatMatrix);
    if (this.#flat) yield* this.flush();
  }

  /** The instances in the values that were held back. */
  *flush(): Instances {
    const parts = this.#parts;
    const [first] = parts;
    this.#parts = [];
    if (parts.length === 0) return;
    if (parts.length === 1) yield this.#instance(arcKeys(first) ? parts : first, false);
    else if (areFlatMatrices(parts)) { for (const part of parts) yield this.#instance(part, true); }
    else yield this.#instance(parts, false);
  }

  *#instances(value: unknown): Instances {
    const several = isGeoJson(value) ? undefined : members(value, this.#options.field);
    if (!several) return yield this.#instance(value, false);
    for (const each of several) yield this.#instance(each, true);
  }

  #instance(value: unknown, stacked: boolean): RawInstance | Failure {
    try {
      return { ...jsonInstance(value, this.#options), stacked };
    } catch (failure) {
      const { name } = Object(value);
      return { failure, name: typeof name === "string" ? name : undefined };
    }
  }
}

function isRow(value: unknown): value is List {
  return isList(value) && value.length > 0 && !(itemOf(value, 0) instanceof Object);
}

/** An arc, a place, or a row with a key for each column. */
function isPart(object: Record<string, unknown>): boolean {
  const fields = Object.values(object);
  return !!arcKeys(object) || isElement(object) || isPlace(object) ||
    (fields.length > 1 && fields.every((field) => !isNaN(toCost(field))));
}

/** Whether the value has n * n entries, with one value all along the diagonal. */
function isFlatMatrix(value: unknown): boolean {
  const n = isRow(value) ? Math.sqrt(value.length) : NaN;
  if (!Number.isInteger(n)) return false;
  const diagonal = Array.from({ length: n }, (_, city) => itemOf(value as List, city * (n + 1)));
  return new Set(diagonal).size === 1;
}

function areFlatMatrices(lists: unknown[]): boolean {
  return lists.every(isFlatMatrix) && (lists[0] as List).length !== lists.length;
}

function isNested(value: unknown): boolean {
  return Array.isArray(value) && isList(value[0]);
}

function holdsInstance(value: unknown, field?: string): boolean {
  if (!isObject(value) || "elements" in value) return false;
  return [...findCosts(value)].some(({ likely, path }) => likely || path === field);
}

/** The members of a list of instances, which may lie under a key. */
function members(value: unknown, field?: string): unknown[] | undefined {
  const holdsOne = (member: unknown) => isNested(member) || holdsInstance(member, field);
  if (Array.isArray(value)) {
    return value.slice(0, 3).some(holdsOne) ||
        (value.length > 1 && areFlatMatrices(value) && (value[0] as List).length > 4)
      ? value
      : undefined;
  }
  if (!isObject(value)) return undefined;
  const lists = Object.keys(value).filter((key) =>
    Array.isArray(value[key]) && holdsOne(value[key][0])
  );
  const key = lists.length === 1 ? lists[0] : lists.find((key) => key === field);
  if (key === undefined || holdsInstance({ ...value, [key]: 0 }, field) && key !== field) {
    return undefined;
  }
  const list = value[key] as unknown[];
  return isNested(list[0]) ? list.map((one) => ({ [key]: one })) : list;
}
