/** NumPy's `.npz`: a zip archive of `.npy` arrays, read one after another as they arrive. */
import { forEachArc } from "../../model/graph.ts";
import { optionName } from "../../model/option_name.ts";
import { amongStops } from "../instance/stops.ts";
import { holdsMatrices, type NpyArray, readHeader, readMatrices } from "../npy/read_npy.ts";
import { ByteReader } from "../shared/byte_reader.ts";
import {
  chooseField,
  costRank,
  fieldsNamed,
  namesLabels,
  namesMatrix,
  namesOtherTable,
} from "../shared/field_names.ts";
import { InputError, listed, quote } from "../shared/input_error.ts";
import { MAX_DENSE_CITIES, MAX_LINE_BYTES } from "../shared/limits.ts";
import type { Failure, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import type { ZipEntry } from "./zip_entries.ts";

type MatrixOrFailure = RawInstance | Failure;

/**
 * The matrix or the stack that `--field` names, or else the likeliest. Only one matrix is held: the
 * best so far. A stack is passed on as it is read, all but its last matrix.
 */
export async function* readNpz(
  entries: AsyncIterable<ZipEntry>,
  options: ReadOptions,
): AsyncGenerator<MatrixOrFailure> {
  const { field } = options;
  const seen: string[] = [];
  const names: string[] = [];
  let held: { name: string; item: MatrixOrFailure; streamed: boolean } | undefined;
  let labels: string[] | undefined;
  let mask: Uint8Array | undefined;
  const labelled = (item: MatrixOrFailure): MatrixOrFailure =>
    "graph" in item && labels?.length === item.graph.n ? { ...item, labels } : item;
  for await (const entry of entries) {
    if (!entry.name.endsWith(".npy")) continue;
    const name = entry.name.slice(0, -".npy".length);
    const reader = new ByteReader(entry.bytes);
    const array = await readHeader(reader);
    if (seen.length < 8) seen.push(`${quote(name)} (${array.shape.slice(0, 8).join(", ")})`);
    if (name === "mask" && array.type === "b1" && array.shape.length === 2 && !held) {
      mask = await readBytes(reader, array.shape[0] * array.shape[1]);
      await reader.close();
      continue;
    }
    const asked = field !== undefined && fieldsNamed([name], field).length > 0;
    const fits = holdsMatrices(array) && array.shape.at(-1)! > 1 &&
      (namesMatrix(name) || !namesOtherTable(name));
    const wanted = field === undefined ? fits : asked;
    if (wanted) names.push(name);
    if (wanted && (!held || (!held.streamed && costRank(name) < costRank(held.name)))) {
      held = undefined;
      const size = array.shape.at(-1)!;
      let rows = array.shape.length === 3 && mask?.length === array.shape[0] * size
        ? mask
        : undefined;
      for await (const padded of readMatrices(reader, array, options)) {
        const item = rows ? withoutPadding(padded, rows.subarray(0, size)) : padded;
        rows = rows?.subarray(size);
        if (held) yield labelled(fromStack(held.item, name, options));
        held = { name, item, streamed: held !== undefined };
        reader.nextInstance();
      }
      await drain(reader);
    } else if (namesLabels(name) && /^U\d+$/.test(array.type) && !held?.streamed) {
      // After a stack they would reach only its last matrix, and may well name the instances.
      labels ??= await readTexts(reader, array);
    }
    await reader.close();
  }
  if (!held) {
    const what = field === undefined ? "no square matrix of numbers" : `no array ${quote(field)}`;
    throw new InputError(`the archive has ${what}; its arrays are ${seen.join(", ")}`);
  }
  const warnings: string[] = [];
  const best = names[chooseField(names, options, warnings)];
  if (best !== held.name) {
    throw new InputError(
      `the costs so far are from ${quote(held.name)}, but ${quote(best)} is likelier; ` +
        `name one of ${listed(names)} with ${optionName(options, "field")}`,
    );
  }
  yield labelled(
    "graph" in held.item
      ? { ...held.item, where: quote(best), warnings: [...warnings, ...held.item.warnings ?? []] }
      : held.item,
  );
}

/** A stack cannot wait for the arrays after it, so a name that is no cost's is told with each matrix. */
function fromStack(item: MatrixOrFailure, name: string, options: ReadOptions): MatrixOrFailure {
  if (!("graph" in item) || options.field !== undefined || namesMatrix(name) || name === "arr_0") {
    return item;
  }
  const warning = `the costs are from ${quote(name)}; ${
    optionName(options, "field")
  } chooses another array`;
  return { ...item, warnings: [warning] };
}

/** Leaves out the last cities of a matrix if `mask` says that they are padding, and they have no arcs. */
function withoutPadding(item: MatrixOrFailure, mask: Uint8Array): MatrixOrFailure {
  const n = mask.lastIndexOf(1) + 1;
  if (!("graph" in item) || n === item.graph.n) return item;
  let isBare = true;
  forEachArc(item.graph, (tail, head) => isBare &&= tail < n && head < n);
  if (!isBare) return item;
  if (n === 0) return { failure: new InputError("the instance has no cities") };
  return { ...item, graph: amongStops(item.graph, [...Array(n).keys()]), cells: undefined };
}

/** An entry's first bytes, unless it has fewer, or they are too many to hold. */
async function readBytes(reader: ByteReader, size: number): Promise<Uint8Array | undefined> {
  if (size > MAX_LINE_BYTES || !await reader.need(size)) return undefined;
  const bytes = reader.bytes.slice(reader.at, reader.at + size);
  await drain(reader);
  return bytes;
}

/** Reads to the end of an entry, where its CRC is checked. */
async function drain(reader: ByteReader): Promise<void> {
  do reader.at = reader.end; while (await reader.more());
}

/** A list of strings, each of which is padded with zeros to the same number of code points. */
async function readTexts(
  reader: ByteReader,
  { type, shape, littleEndian }: NpyArray,
): Promise<string[] | undefined> {
  const [count] = shape;
  const width = Number(type.slice(1));
  if (shape.length !== 1 || count > MAX_DENSE_CITIES) return undefined;
  const bytes = await readBytes(reader, 4 * width * count);
  if (!bytes) return undefined;
  const view = new DataView(bytes.buffer);
  const letter = (at: number) =>
    String.fromCodePoint(Math.min(view.getUint32(4 * at, littleEndian), 0x10ffff));
  return Array.from(
    { length: count },
    (_, text) =>
      Array.from({ length: width }, (_, at) => letter(text * width + at)).join("").replaceAll(
        "\0",
        "",
      ),
  );
}
