/**
 * The record's `graph` as JSON. Each array is `{"type", "data"}`: little-endian numbers of that
 * type in base64, cut into pieces so that no string grows long. The largest value of the type
 * (Infinity for `float64`) marks a missing arc. Costs are `float64` if and only if they are held so.
 */
import { type Costs, maxCost, noArc } from "../../model/costs.ts";
import type { Graph } from "../../model/graph.ts";
import { InputError, unexpected } from "../shared/input_error.ts";
import { checkCities, MAX_SPARSE_ARCS } from "../shared/limits.ts";
import { fromBase64, toBase64 } from "./base64.ts";

const TYPES = {
  int8: { Array: Int8Array, absent: 0x7f },
  int16: { Array: Int16Array, absent: 0x7fff },
  int32: { Array: Int32Array, absent: 0x7fffffff },
  float64: { Array: Float64Array, absent: Infinity },
};
type TypeName = keyof typeof TYPES;

/** Numbers in a piece: a multiple of 3, so that the pieces joined are base64 too. */
const PIECE = 3 * 2 ** 15;

/** The graph's JSON text, in pieces. */
export function* graphChunks(graph: Graph): Generator<string> {
  yield `{"kind":"${graph.kind}"`;
  if (graph.kind === "sparse") {
    yield* arrayChunks("first", graph.first);
    yield* arrayChunks("head", graph.head);
  }
  yield* arrayChunks("cost", graph.cost);
  yield "}";
}

function* arrayChunks(key: string, values: Costs): Generator<string> {
  const type = narrowestType(values);
  const { Array, absent } = TYPES[type];
  const mark = noArc(values);
  yield `,"${key}":{"type":"${type}","data":[`;
  for (let from = 0; from < values.length; from += PIECE) {
    const part = values.subarray(from, from + PIECE);
    const piece = new Array(part);
    if (absent !== mark) {
      for (let at = 0; at < part.length; at++) if (part[at] === mark) piece[at] = absent;
    }
    yield `${from > 0 ? "," : ""}"${toBase64(new Uint8Array(piece.buffer))}"`;
  }
  yield "]}";
}

function narrowestType(values: Costs): TypeName {
  if (values instanceof Float64Array) return "float64";
  let size = 0;
  for (let at = 0; at < values.length && size < TYPES.int16.absent; at++) {
    if (values[at] !== TYPES.int32.absent) size = Math.max(size, Math.abs(values[at]));
  }
  return size < TYPES.int8.absent ? "int8" : size < TYPES.int16.absent ? "int16" : "int32";
}

/** The graph that `json` holds, checked against all that `model/graph.ts` states. */
export function decodeGraph(json: Record<string, unknown>, cities: number, dummies = 0): Graph {
  const { kind } = json;
  const n = cities + dummies;
  if (kind !== "dense" && kind !== "sparse") {
    throw unexpected('graph.kind to be "dense" or "sparse"', kind);
  }
  checkCities(n, kind);
  if (kind === "dense") {
    const cost = decodeCosts(json, n * n, cities);
    for (let at = 0; at < cost.length; at += n + 1) {
      if (cost[at] !== noArc(cost)) throw unexpected("no arc on graph.cost's diagonal", cost[at]);
    }
    return { kind, n, cost };
  }
  const first = decodeIndices(json, "first", n + 1);
  const rises = first.every((arc, city) => city === 0 ? arc === 0 : arc >= first[city - 1]);
  if (!rises || first[n] > MAX_SPARSE_ARCS) {
    throw new InputError(`graph.first must rise from 0 to at most ${MAX_SPARSE_ARCS}`);
  }
  const head = decodeIndices(json, "head", first[n]);
  const cost = decodeCosts(json, first[n], cities);
  for (let tail = 0; tail < n; tail++) {
    for (let arc = first[tail], previous = -1; arc < first[tail + 1]; previous = head[arc++]) {
      if (head[arc] > previous && head[arc] < n && head[arc] !== tail) continue;
      throw unexpected(`graph.head to list other cities in rising order for ${tail}`, head[arc]);
    }
  }
  if (cost.includes(noArc(cost))) throw new InputError("a sparse graph.cost has a missing arc");
  return { kind, n, first, head, cost };
}

function decodeIndices(json: Record<string, unknown>, key: string, length: number): Int32Array {
  const values = decodeArray(json, key, length);
  if (values instanceof Int32Array) return values;
  throw unexpected(`graph.${key} to have an integer type`, "float64");
}

function decodeCosts(json: Record<string, unknown>, length: number, n: number): Costs {
  const cost = decodeArray(json, "cost", length);
  const absent = noArc(cost);
  const limit = maxCost(n);
  for (let at = 0; at < length; at++) {
    const value = cost[at];
    if (value === absent || (Math.abs(value) <= limit && Math.floor(value) === value)) continue;
    throw unexpected(`graph.cost to hold integers of size at most ${limit}`, value);
  }
  return cost;
}

function decodeArray(json: Record<string, unknown>, key: string, length: number): Costs {
  const { type, data } = Object(json[key]);
  const known = typeof type === "string" && Object.hasOwn(TYPES, type);
  if (!known || !Array.isArray(data) || data.some((piece) => typeof piece !== "string")) {
    throw unexpected(`graph.${key} to have a known "type" and base64 "data"`, json[key]);
  }
  const { Array: Stored, absent } = TYPES[type as TypeName];
  const bytes = decodeBase64(data, length * Stored.BYTES_PER_ELEMENT);
  if (!bytes) throw new InputError(`graph.${key} must hold ${length} numbers in base64`);
  const stored = new Stored(bytes.buffer);
  if (stored instanceof Int32Array || stored instanceof Float64Array) return stored;
  const values = new Int32Array(stored);
  const mark = noArc(values);
  for (let at = 0; at < length; at++) if (values[at] === absent) values[at] = mark;
  return values;
}

function decodeBase64(pieces: string[], size: number): Uint8Array<ArrayBuffer> | undefined {
  if (pieces.reduce((sum, piece) => sum + piece.length, 0) < size) return undefined;
  const bytes = new Uint8Array(size);
  let filled = 0;
  try {
    for (const piece of pieces) filled += fromBase64(piece, bytes.subarray(filled));
  } catch {
    return undefined;
  }
  return filled === size ? bytes : undefined;
}
