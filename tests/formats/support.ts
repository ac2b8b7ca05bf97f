import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PARSE_FLAGS } from "../../lib/cli/flags/flags.ts";
import { parseFlags } from "../../lib/cli/flags/parse_flags.ts";
import { readInstances } from "../../lib/formats/read_instances.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { arcCost } from "../../lib/model/graph.ts";
import { shownCost, shownTotal } from "../../lib/model/input.ts";
import { complete } from "../../lib/model/resumable.ts";
import { STEPS } from "../../lib/solver/policy/steps/steps.ts";
import { Workspace } from "../../lib/solver/policy/strategies/workspace.ts";

export const X = Infinity;

export function bytesOf(content) {
  if (typeof content === "string") return new TextEncoder().encode(content);
  return content instanceof Uint8Array
    ? content
    : Uint8Array.from([...content].flatMap((part) => [...bytesOf(part)]));
}

export function latin1(text) {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** All records of a file with this content, which arrives `chunk` bytes at a time. */
export function readAll(content, { name = "sample", chunk = 2 ** 16, ...options } = {}) {
  const bytes = bytesOf(content);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  }
  return Array.fromAsync(readInstances(chunks(), name, { ...options, asFlags: true }));
}

/** The one instance of a file, which must not depend on how the bytes arrive. */
export async function read(content, options = {}) {
  const records = await readAll(content, options);
  assertEquals(records.map((record) => record.error), [undefined]);
  if (bytesOf(content).length < 3000) {
    for (const chunk of [1, 7]) {
      assertEquals(await readAll(content, { ...options, chunk }), records);
    }
  }
  return records[0];
}

export async function assertRefused(content, parts, options = {}) {
  const last = (await readAll(content, options)).at(-1);
  assert(last.error, `no error, but ${last.n} cities`);
  for (const part of [parts].flat()) assertStringIncludes(last.error.message, part);
}

/** Each of `parts` is in a warning, and there is no other warning. */
export function assertWarnings({ warnings = [] }, parts = []) {
  assertEquals(warnings.length, parts.length, warnings.join(" | "));
  for (const part of parts) assertStringIncludes(warnings.join("\n"), part);
}

/** The costs in the input's units, with 0 on the diagonal. */
export function matrixOf({ n, graph, input }) {
  return square(n, (tail, head) => shownCost(input, tail, head, arcCost(graph, tail, head)));
}

export function square(n, entry) {
  const cities = [...Array(n).keys()];
  return cities.map((tail) => cities.map((head) => tail === head ? 0 : entry(tail, head)));
}

export function lines(rows, separator = ",", end = "\n") {
  return rows.map((row) => row.join(separator) + end).join("");
}

export function* permutations(items) {
  if (items.length === 0) yield [];
  for (const item of items) {
    for (const rest of permutations(items.filter((other) => other !== item))) yield [item, ...rest];
  }
}

/** The least cost among `orders`, and those that have it as sorted text. */
export function cheapest(orders, costOf) {
  const costed = [...orders].map((order) => [costOf(order), order.join(" ")]);
  const optimum = Math.min(...costed.map(([cost]) => cost));
  const tours = costed.filter(([cost]) => cost === optimum && cost < X).map(([, text]) => text);
  return { optimum, tours: tours.sort() };
}

/** The optimal closed tours of a record's graph, from city 0, by trying all. */
export function bruteForce({ n, graph, input }) {
  const orders = permutations([...Array(n).keys()].slice(1)).map((rest) => [0, ...rest]);
  const { optimum, tours } = cheapest(orders, (order) => {
    const arcs = order.map((city, at) => n > 1 ? arcCost(graph, city, order[(at + 1) % n]) : 0);
    const total = arcs.reduce((sum, cost) => sum + cost);
    return total > (input.required?.ceiling ?? X) ? X : total;
  });
  return { optimum: shownTotal(input, optimum), tours };
}

/** Runs the solving stages on the record, up to `last`. */
export async function solve(record, last = "enumerate", options = {}) {
  const context = { deadline: new Deadline(60), workspace: new Workspace(), watch() {} };
  for (const step of Object.keys(STEPS).slice(0, Object.keys(STEPS).indexOf(last) + 1)) {
    await complete(STEPS[step](record, options, context));
  }
  return record;
}

/** A `.npy` file of these numbers. */
export function npy(descr, shape, values, fortran = false) {
  const order = fortran ? "True" : "False";
  const header = `{'descr': '${descr}', 'fortran_order': ${order}, 'shape': (${shape}), }`;
  const size = +descr[2], view = new DataView(new ArrayBuffer(size * values.length));
  const big = size === 8 && descr[1] !== "f";
  const setter = `set${big ? "Big" : ""}${{ i: "Int", u: "Uint", f: "Float" }[descr[1]]}${
    8 * size
  }`;
  values.forEach((value, at) =>
    view[setter](at * size, big ? BigInt(value) : value, descr[0] !== ">")
  );
  return bytesOf([
    latin1(`\x93NUMPY\x01\0\x76\0${header.padEnd(117)}\n`),
    new Uint8Array(view.buffer),
  ]);
}

export async function gzip(content) {
  const stream = new Blob([bytesOf(content)]).stream().pipeThrough(new CompressionStream("gzip"));
  return await new Response(stream).bytes();
}

export function tsplib(fields, body) {
  const header = Object.entries(fields).map(([key, value]) => `${key}: ${value}\n`).join("");
  return `${header}${body}\nEOF\n`;
}

export function fullMatrix(rows, more = "", type = "ATSP") {
  const fields = {
    NAME: "made",
    TYPE: type,
    DIMENSION: rows.length,
    EDGE_WEIGHT_TYPE: "EXPLICIT",
    EDGE_WEIGHT_FORMAT: "FULL_MATRIX",
  };
  return tsplib(fields, `EDGE_WEIGHT_SECTION\n${lines(rows, " ")}${more}`);
}

/** The options of each piece of advice in a record's messages, as if they were pasted. */
export function advisedOptions({ error, warnings = [] }) {
  const advice = [error?.message, ...warnings].join("\n").matchAll(/give (--[^;\n]*)/g);
  return Array.from(advice, ([, flags]) => flags.split(" ")).flatMap((args) => {
    try {
      return [parseFlags(args, PARSE_FLAGS).values];
    } catch {
      return []; // A choice of flags, or one that wants a value.
    }
  });
}
