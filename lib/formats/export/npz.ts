/**
 * A collection as NumPy's `.npz`. The archive holds one array after another, and their shapes depend
 * on the last instance. So the rows wait in a spool, which is then read through for each array.
 * Memory is that of one instance.
 */
import { type StoredFile, zipChunks } from "../zip/write_zip.ts";
import { bytesOf, npyHeader } from "./npy.ts";
import type { NpzRow } from "./npz_row.ts";

/** The file's name where the user gives only a directory. */
export const COLLECTION_FILE = "collection.npz";

/** Room for bytes outside memory. */
export interface ByteStore {
  append(bytes: Uint8Array): void;
  read(offset: number, length: number): Uint8Array<ArrayBuffer>;
}

type ArrayName = keyof NpzRow["arrays"];

/** A row in the spool: its length in 4 bytes, this as JSON, and then its arrays. */
interface RowHead extends Omit<NpzRow, "arrays"> {
  /** Where each array starts and ends, in bytes after the head. */
  spans: Partial<Record<ArrayName, [number, number]>>;
  size: number;
}

interface SpooledRow extends RowHead {
  array(name: ArrayName): ArrayBuffer | undefined;
}

const TYPES = { "<f8": Float64Array, "<i4": Int32Array, "|i1": Int8Array };

/** Stands in a shape for the number of cities. */
const CITIES = -1;

/** NumPy's type, one instance's shape, and the value for padding and for what is not known. */
const LAYOUTS: Record<ArrayName, [keyof typeof TYPES, number[], number]> = {
  costs: ["<f8", [CITIES, CITIES], Infinity],
  classes: ["|i1", [CITIES, CITIES], 0],
  tour: ["<i4", [CITIES], -1],
  regret: ["<f8", [CITIES, CITIES], NaN],
  points: ["<f8", [CITIES, 2], NaN],
};

/** Small pieces are joined up to so many bytes, so that writes are few. */
const PIECE_BYTES = 2 ** 16;

export class NpzWriter {
  count = 0;
  #cities = 0;
  /** The longest texts, in code points. */
  readonly #widths = { name: 1, status: 1 };
  readonly #present = new Set<string>(["costs", "classes", "tour"]);

  constructor(readonly spool: ByteStore) {}

  add({ arrays, ...facts }: NpzRow): void {
    const head: RowHead = { ...facts, spans: {}, size: 0 };
    const parts: Uint8Array[] = [];
    for (const [name, values] of Object.entries(arrays)) {
      if (!values) continue;
      head.spans[name as ArrayName] = [head.size, head.size += values.byteLength];
      parts.push(bytesOf(values));
      this.#present.add(name);
    }
    const text = new TextEncoder().encode(JSON.stringify(head));
    for (const piece of joined([bytesOf(Uint32Array.of(text.length)), text, ...parts])) {
      this.spool.append(piece);
    }
    this.count++;
    this.#cities = Math.max(this.#cities, facts.n);
    for (const key of ["name", "status"] as const) {
      this.#widths[key] = Math.max(this.#widths[key], [...facts[key]].length);
    }
  }

  /** The archive's bytes. `complete` says that the collection was read to its end. */
  chunks(complete: boolean): Iterable<Uint8Array> {
    const most = this.#cities;
    const texts = (name: string, key: "name" | "status") =>
      this.#file(name, `<U${this.#widths[key]}`, [], (row) => {
        const codes = new Uint32Array(this.#widths[key]);
        codes.set([...row[key].toWellFormed()].map((letter) => letter.codePointAt(0)!));
        return codes;
      });
    const stacks = (Object.keys(LAYOUTS) as ArrayName[]).filter((name) => this.#present.has(name));
    return zipChunks([
      // First, so that a reader which streams the costs can leave out the padding.
      this.#file("mask", "|b1", [most], ({ n }) => new Int8Array(most).fill(1, 0, n)),
      ...stacks.map((name) => this.#stack(name)),
      this.#file("optimum", "<f8", [], ({ optimum }) => Float64Array.of(optimum ?? NaN)),
      texts("names", "name"),
      texts("status", "status"),
      { name: "complete.npy", content: () => [npyHeader("|b1", []), Uint8Array.of(+complete)] },
    ]);
  }

  #stack(name: ArrayName): StoredFile {
    const [type, shape, blank] = LAYOUTS[name];
    const sized = (cities: number) => shape.map((size) => size === CITIES ? cities : size);
    const [height, width = 1] = sized(this.#cities);
    return this.#file(name, type, sized(this.#cities), (row) => {
      const buffer = row.array(name);
      const own = buffer && new TYPES[type](buffer);
      if (own?.length === height * width) return own;
      const padded = new TYPES[type](height * width).fill(blank);
      const [, step = 1] = sized(row.n);
      for (let line = 0; own && line < row.n; line++) {
        padded.set(own.subarray(line * step, (line + 1) * step), line * width);
      }
      return padded;
    });
  }

  #file(
    name: string,
    type: string,
    shape: number[],
    valuesOf: (row: SpooledRow) => ArrayBufferView,
  ): StoredFile {
    const header = npyHeader(type, [this.count, ...shape]);
    function* parts(rows: Iterable<SpooledRow>): Generator<Uint8Array> {
      yield header;
      for (const row of rows) yield bytesOf(valuesOf(row));
    }
    return { name: `${name}.npy`, content: () => joined(parts(this.#rows())) };
  }

  *#rows(): Generator<SpooledRow> {
    const { spool } = this;
    const decoder = new TextDecoder();
    for (let row = 0, offset = 0; row < this.count; row++) {
      const [length] = new Uint32Array(spool.read(offset, 4).buffer);
      const head: RowHead = JSON.parse(decoder.decode(spool.read(offset + 4, length)));
      const start = offset + 4 + length;
      yield {
        ...head,
        array(name): ArrayBuffer | undefined {
          const span = head.spans[name];
          return span && spool.read(start + span[0], span[1] - span[0]).buffer;
        },
      };
      offset = start + head.size;
    }
  }
}

function* joined(parts: Iterable<Uint8Array>): Generator<Uint8Array> {
  let piece = new Uint8Array(PIECE_BYTES);
  let size = 0;
  for (const part of parts) {
    if (size > 0 && size + part.length > PIECE_BYTES) {
      yield piece.subarray(0, size);
      [piece, size] = [new Uint8Array(PIECE_BYTES), 0];
    }
    if (part.length > PIECE_BYTES) yield part;
    else piece.set(part, size), size += part.length;
  }
  if (size > 0) yield piece.subarray(0, size);
}
