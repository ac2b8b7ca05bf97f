/** NumPy's `.npy`: a magic string, a version, a Python dictionary, and then the raw numbers. */
import type { Costs } from "../../model/costs.ts";
import { fromNumbers, saysShape, shapeAdvice } from "../instance/from_numbers.ts";
import { type ByteReader, startsWith } from "../shared/byte_reader.ts";
import { CostList, widened } from "../shared/cost_list.ts";
import { InputError, unexpected } from "../shared/input_error.ts";
import { checkCities, MAX_DENSE_CITIES } from "../shared/limits.ts";
import { parseNumber } from "../shared/number_text.ts";
import type { Failure, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { fromFloat16, roundToFloat16 } from "./float16.ts";

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const GETTERS = new Map<string, Getter>([
  ["i1", (view, at) => view.getInt8(at)],
  ["u1", (view, at) => view.getUint8(at)],
  ["i2", (view, at, little) => view.getInt16(at, little)],
  ["u2", (view, at, little) => view.getUint16(at, little)],
  ["i4", (view, at, little) => view.getInt32(at, little)],
  ["u4", (view, at, little) => view.getUint32(at, little)],
  ["i8", (view, at, little) => long(view, at, little, true)],
  ["u8", (view, at, little) => long(view, at, little, false)],
  [
    "f2",
    (view, at, little) => shortest(fromFloat16(view.getUint16(at, little)), roundToFloat16, 3),
  ],
  ["f4", (view, at, little) => shortest(view.getFloat32(at, little), Math.fround, 6)],
  ["f8", (view, at, little) => view.getFloat64(at, little)],
]);

function long(view: DataView, at: number, little: boolean, signed: boolean): number {
  const low = view.getUint32(little ? at : at + 4, little);
  const upper = little ? at + 4 : at;
  const high = signed ? view.getInt32(upper, little) : view.getUint32(upper, little);
  if (Math.abs(high) < 2 ** 21) return high * 2 ** 32 + low;
  return parseNumber(String(BigInt(high) * 2n ** 32n + BigInt(low)));
}

/** The decimal of fewest digits that gives `value` again at its width, which holds `sure` digits. */
function shortest(value: number, toWidth: (value: number) => number, sure: number): number {
  if (!Number.isFinite(value) || (Number.isInteger(value) && value < 10 ** sure && value > -1)) {
    return value;
  }
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  const usual = Math.abs(magnitude) < 5;
  for (let digits = usual ? sure : 1; digits < 10; digits++) {
    const power = 10 ** (digits - 1 - magnitude);
    const decimal = usual && power >= 1
      ? Math.round(value * power) / power
      : Number(value.toPrecision(digits));
    if (toWidth(decimal) === value) return decimal;
  }
  return value;
}

/** What a header says, whether or not the array is a matrix. */
export interface NpyArray {
  /** Such as `f8` or `U5`. */
  type: string;
  littleEndian: boolean;
  fortran: boolean;
  shape: number[];
}

interface MatrixArray extends NpyArray {
  /** Matrices in the array. */
  count: number;
  n: number;
  stacked: boolean;
}

/** The matrices of a `.npy` file, or of several written one after another. */
export async function* readNpy(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance | Failure> {
  do yield* readMatrices(reader, await readHeader(reader), options); while (await reader.need(1));
}

/** Whether the array is of numbers, in the shape of a matrix or of a stack of them. */
export function holdsMatrices({ type, shape }: NpyArray): boolean {
  return GETTERS.has(type) && (shape.length === 2 || shape.length === 3) &&
    shape.at(-1) === shape.at(-2);
}

/** The matrices of the array whose header has just been read. */
export async function* readMatrices(
  reader: ByteReader,
  array: NpyArray,
  options: ReadOptions,
): AsyncGenerator<RawInstance | Failure> {
  if (!GETTERS.has(array.type)) {
    throw unexpected("a .npy dtype of integers or floats of up to 64 bits", array.type);
  }
  if (saysShape(options) || (options.as && array.shape.length === 1)) {
    return yield* readTold(reader, array, options);
  }
  const header = { ...array, ...checkShape(array, options) };
  const { n, count, fortran, stacked } = header;
  // In Fortran order the matrices of a stack are interleaved, so it cannot be streamed.
  const whole = fortran ? await readNumbers(reader, header, count * n * n) : undefined;
  for (let index = 0; index < count; index++) {
    const cost = whole ? unweave(whole, header, index) : await readNumbers(reader, header, n * n);
    const bad = cost.findIndex((value, at) => value === -Infinity && at % (n + 1) !== 0);
    const where = `a number at [${Math.floor(bad / n)}, ${bad % n}]`;
    if (bad >= 0) yield { failure: unexpected(where, -Infinity) };
    else yield { graph: { kind: "dense", n, cost }, stacked, noArc: noArcAt(header, options) };
  }
}

/** A vector, a table or a stack of tables, as the options describe it. */
async function* readTold(
  reader: ByteReader,
  array: NpyArray,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  const [count, height, width] = [1, 1, ...array.shape].slice(-3);
  if (
    array.shape.length > 3 || height * width > MAX_DENSE_CITIES ** 2 || (array.fortran && count > 1)
  ) {
    throw unexpected("a vector, a table, or a stack of tables in C order", array.shape);
  }
  for (let index = 0; index < count; index++) {
    const values = widened(await readNumbers(reader, array, height * width));
    const at = (row: number, column: number) =>
      values[array.fortran ? column * height + row : row * width + column];
    const raw = fromNumbers({ height, width: () => width, at }, options);
    yield { ...raw, stacked: array.shape.length === 3, noArc: noArcAt(array, options) };
  }
}

/** `--no-arc` as the file's own width holds it. */
function noArcAt({ type }: NpyArray, { noArc }: ReadOptions): string | undefined {
  const value = parseNumber(String(noArc));
  if (type === "f4") return String(shortest(Math.fround(value), Math.fround, 6));
  if (type === "f2") return String(shortest(roundToFloat16(value), roundToFloat16, 3));
}

/** Takes the header of an array. */
export async function readHeader(reader: ByteReader): Promise<NpyArray> {
  if (!await reader.need(12) || !startsWith(reader, "\x93NUMPY")) {
    throw new InputError("expected the start of a .npy array, found other or too few bytes");
  }
  const view = new DataView(reader.bytes.buffer, reader.at);
  const version = view.getUint8(6);
  if (version < 1 || version > 3) throw unexpected("a .npy version from 1 to 3", version);
  const length = version === 1 ? view.getUint16(8, true) : view.getUint32(8, true);
  reader.at += version === 1 ? 10 : 12;
  if (length > 2 ** 16 || !await reader.need(length)) {
    throw new InputError("the .npy header is damaged or cut short");
  }
  const text = reader.text(reader.at, reader.at += length);
  const descr = /["']descr["']\s*:\s*(?:["']([<>|=]?)(\w+)["'])?/.exec(text);
  const order = /["']fortran_order["']\s*:\s*(True|False)/.exec(text)?.[1];
  const shape = /["']shape["']\s*:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  if (!descr || !order || shape === undefined) {
    throw unexpected("descr, fortran_order and shape in the .npy header", text);
  }
  const fortran = order === "True";
  const sizes = (shape.match(/\d+/g) ?? []).map(Number);
  return { type: descr[2] ?? text, littleEndian: descr[1] !== ">", fortran, shape: sizes };
}

function checkShape(
  { shape: sizes, fortran }: NpyArray,
  options: ReadOptions,
): Pick<MatrixArray, "count" | "n" | "stacked"> {
  const stacked = sizes.length === 3;
  const count = stacked ? sizes[0] : 1;
  const n = sizes.at(-1) ?? 0;
  if ((sizes.length !== 2 && !stacked) || sizes.at(-2) !== n || count === 0) {
    const points = shapeAdvice(sizes.at(-2) ?? 1, n, options);
    throw new InputError(
      `expected the shape (n, n) or (count, n, n), found (${
        sizes.slice(0, 8).join(", ")
      })${points}`,
    );
  }
  checkCities(n, "dense");
  if (fortran && count * n * n > MAX_DENSE_CITIES ** 2) {
    throw new InputError(
      `a stack in Fortran order is past the limit of ${MAX_DENSE_CITIES ** 2} numbers; ` +
        "save numpy.ascontiguousarray(stack)",
    );
  }
  return { count, n, stacked };
}

async function readNumbers(reader: ByteReader, header: NpyArray, count: number): Promise<Costs> {
  const get = GETTERS.get(header.type)!;
  const size = Number(header.type[1]);
  const list = new CostList(count);
  while (list.length < count) {
    if (!await reader.need(size)) {
      throw new InputError(
        `the .npy is cut short: ${count} numbers expected, ${list.length} found`,
      );
    }
    const view = new DataView(reader.bytes.buffer);
    for (; list.length < count && reader.at + size <= reader.end; reader.at += size) {
      const value = get(view, reader.at, header.littleEndian);
      list.push(Number.isNaN(value) ? Infinity : value);
    }
  }
  return list.take();
}

function unweave(whole: Costs, { n, count }: MatrixArray, index: number): Costs {
  return whole.subarray(0, n * n).map((_, at) =>
    whole[index + count * (Math.floor(at / n) + n * (at % n))]
  );
}
