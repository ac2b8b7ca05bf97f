import { isClosingArc } from "../../model/input.ts";
import type { Instance } from "../../model/record.ts";
import { eachArc } from "../shared/each_arc.ts";
import { checkCities } from "../shared/limits.ts";
import { arcClasses } from "./arc_classes.ts";

/** Fat and missing arcs, and the diagonal, are 0. */
const CODES = { optional: 1, backbone: 2, undecided: -1 };

/** The class of each arc, in row order. */
export function classCodes(record: Instance, warnings: string[]): Int8Array {
  const { n, input } = record;
  const classOf = arcClasses(record);
  checkCities(n, "dense");
  const codes = new Int8Array(n * n);
  for (const [tail, head] of eachArc(record.graph)) {
    if (!isClosingArc(input, tail, head)) codes[tail * n + head] = CODES[classOf(tail, head)];
  }
  if (codes.includes(CODES.undecided)) {
    warnings.push(`some arcs are undecided, and are written as ${CODES.undecided}`);
  }
  return codes;
}

/**
 * The regret of each arc, in row order. It is infinite on the diagonal and where no tour that
 * counts has the arc, and NaN where that is undecided.
 */
export function regretValues({ n, regret }: Instance, warnings: string[]): Float64Array {
  if (!regret) throw new Error("the record has no regrets; they come from the stage regret");
  checkCities(n, "dense");
  const values = new Float64Array(n * n).fill(regret.optimum === undefined ? NaN : Infinity);
  for (let city = 0; city < n; city++) values[city * n + city] = Infinity;
  for (const [tail, head, value] of regret.arcs) values[tail * n + head] = value ?? Infinity;
  for (const [tail, head] of regret.undecided) values[tail * n + head] = NaN;
  if (values.includes(NaN)) warnings.push("some regrets are undecided, and are written as NaN");
  return values;
}

/** An n by n array of `int8` with the class of each arc. */
export function exportNpy(record: Instance, warnings: string[]): Iterable<Uint8Array> {
  return [npyHeader("|i1", [record.n, record.n]), bytesOf(classCodes(record, warnings))];
}

/** An n by n array of `float64` with the regret of each arc. */
export function exportRegret(record: Instance, warnings: string[]): Iterable<Uint8Array> {
  return [npyHeader("<f8", [record.n, record.n]), bytesOf(regretValues(record, warnings))];
}

/** What comes before the numbers of an array of NumPy's type `descr`. */
export function npyHeader(descr: string, shape: number[]): Uint8Array {
  const tuple = shape.length === 1 ? `${shape},` : shape.join(", ");
  // The header is padded so that the numbers start at a multiple of 64 bytes.
  const text = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${tuple}), }`.padEnd(117);
  const header = `\x93NUMPY\x01\0${String.fromCharCode(text.length + 1)}\0${text}\n`;
  return Uint8Array.from(header, (byte) => byte.charCodeAt(0));
}

/** The array's own bytes, not a copy. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
