/** The zip archives that hold an instance: NumPy's `.npz`, Excel's `.xlsx`, and `.kmz`. */
import { LimitedBytesTransformStream, toBytes, toTransformStream } from "@std/streams";
import { ByteReader } from "../shared/byte_reader.ts";
import { InputError } from "../shared/input_error.ts";
import { MAX_WORKBOOK_BYTES, MAX_WORKBOOK_PARTS } from "../shared/limits.ts";
import type { Failure, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { readNpz } from "./read_npz.ts";
import { zipEntries, type ZipEntry } from "./zip_entries.ts";

/** The parts of a workbook that its cells depend on. */
const WORKBOOK_PART = /^\/?(\[Content_Types\]\.xml|(_rels|xl)\/.*\.(xml|rels))$/i;

/** The instances in an archive, which its first file tells the kind of. */
export async function* readZip(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance | Failure> {
  const rest = zipEntries(reader);
  const first: ZipEntry = (await rest.next()).value;
  async function* entries(): AsyncGenerator<ZipEntry> {
    yield first;
    yield* rest;
  }
  if (first.name.endsWith(".npy")) return yield* readNpz(entries(), options);
  if (/\.kml$/i.test(first.name)) return yield* readXml(new ByteReader(first.bytes), options);
  const parts = await workbookParts(entries());
  const { readWorkbook } = await import("../xlsx/read_workbook.ts"); // SheetJS is slow to load.
  yield* readWorkbook(parts, options);
}

/** The places of GPX or KML, whose libraries are slow to load. */
export async function* readXml(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  yield* (await import("../places/read_map.ts")).readMap(reader, options);
}

async function workbookParts(entries: AsyncIterable<ZipEntry>): Promise<Map<string, Uint8Array>> {
  const parts = new Map<string, Uint8Array>();
  let size = 0;
  for await (const { name, bytes } of entries) {
    if (!WORKBOOK_PART.test(name)) continue;
    const cap = new LimitedBytesTransformStream(MAX_WORKBOOK_BYTES - size, { error: true });
    const { readable } = toTransformStream(() => bytes);
    const part = await toBytes(readable.pipeThrough(cap)).catch((error) => {
      throw error instanceof RangeError ? tooLarge(`${MAX_WORKBOOK_BYTES} bytes, unzipped`) : error;
    });
    size += part.length;
    parts.set(name.replace(/^\//, ""), part);
    if (parts.size > MAX_WORKBOOK_PARTS) throw tooLarge(`${MAX_WORKBOOK_PARTS} parts`);
  }
  if ([...parts.keys()].some((name) => /^xl\/workbook\w*\.xml$/i.test(name))) return parts;
  throw new InputError(
    "the file is a zip archive, but no .xlsx or .npz; unpack it, or save the sheet as CSV or .xlsx",
  );
}

function tooLarge(limit: string): InputError {
  return new InputError(`the workbook is past the limit of ${limit}; save the sheet as CSV`);
}
