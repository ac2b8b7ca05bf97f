/**
 * The files of a zip archive as its bytes arrive, by the header before each (PKWARE's APPNOTE, 4.3).
 *
 * The libraries that check a file's CRC start from the directory at the archive's end, and so need
 * it whole. Here zlib inflates, and each file is held to its size and CRC.
 */
import { type ByteReader, startsWith } from "../shared/byte_reader.ts";
import { InputError, quote } from "../shared/input_error.ts";
import { decompress, loadZlib } from "../shared/zlib.ts";

export interface ZipEntry {
  name: string;
  /** Its content, to be read before the next entry or not at all. Damage shows by the end. */
  bytes: AsyncIterable<Uint8Array>;
}

interface LocalHeader {
  name: string;
  encrypted: boolean;
  method: number;
  crc: number;
  /** The bytes that it takes in the archive, or undefined if a descriptor after them says so. */
  packed?: number;
}

const LOCAL_HEADER = "PK\x03\x04";
const DESCRIPTOR = 0x08074b50;
const HEADER_BYTES = 30;
/** A descriptor with sizes of 64 bits, and the start of what follows it. */
const DESCRIPTOR_BYTES = 26;
const CHUNK_BYTES = 2 ** 16;

function damaged(): InputError {
  return new InputError("the zip archive is damaged or cut short");
}

/** The entries in the order in which they are stored. */
export async function* zipEntries(reader: ByteReader): AsyncGenerator<ZipEntry> {
  while (await reader.need(4) && startsWith(reader, LOCAL_HEADER)) {
    const header = await readLocalHeader(reader);
    const packed = header.packed === undefined
      ? untilDescriptor(reader, header)
      : take(reader, header.packed);
    // Without a `return`, a reader that stops early leaves the rest to be skipped below.
    const open = { [Symbol.asyncIterator]: () => ({ next: () => packed.next() }) };
    yield { name: header.name, bytes: unpack(open, header) };
    while (!(await packed.next()).done);
  }
  if (!startsWith(reader, "PK\x01\x02")) throw damaged();
}

async function readLocalHeader(reader: ByteReader): Promise<LocalHeader> {
  if (!await reader.need(HEADER_BYTES)) throw damaged();
  const fixed = new DataView(reader.bytes.slice(reader.at, reader.at + HEADER_BYTES).buffer);
  const [flags, method, nameBytes, extraBytes] = [6, 8, 26, 28].map((at) =>
    fixed.getUint16(at, true)
  );
  reader.at += HEADER_BYTES;
  if (!await reader.need(nameBytes + extraBytes)) throw damaged();
  const name = new TextDecoder().decode(reader.bytes.subarray(reader.at, reader.at += nameBytes));
  const extra = new DataView(reader.bytes.slice(reader.at, reader.at += extraBytes).buffer);
  const packed = fixed.getUint32(18, true);
  return {
    name,
    method,
    encrypted: (flags & 1) !== 0,
    crc: fixed.getUint32(14, true),
    packed: flags & 8 ? undefined : packed === 0xffffffff ? zip64Size(extra) : packed,
  };
}

/** The packed size from the extra field 1, where it follows the unpacked one. */
function zip64Size(extra: DataView): number {
  for (let at = 0; at + 20 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) === 1) return Number(extra.getBigUint64(at + 12, true));
  }
  throw damaged();
}

async function* take(reader: ByteReader, count: number): AsyncGenerator<Uint8Array> {
  while (count > 0) {
    if (!await reader.need(1)) throw damaged();
    const length = Math.min(count, reader.end - reader.at, CHUNK_BYTES);
    count -= length;
    yield reader.bytes.slice(reader.at, reader.at += length);
  }
}

/** The bytes up to the descriptor that states their own count. It sets the header's CRC. */
async function* untilDescriptor(
  reader: ByteReader,
  header: LocalHeader,
): AsyncGenerator<Uint8Array> {
  for (const start = reader.offset;;) {
    if (!await reader.need(DESCRIPTOR_BYTES)) throw damaged();
    const view = new DataView(reader.bytes.buffer);
    const stop = Math.min(reader.end - DESCRIPTOR_BYTES + 1, reader.at + CHUNK_BYTES);
    const before = reader.offset - start - reader.at;
    let at = reader.at;
    const ends = () =>
      view.getUint32(at, true) === DESCRIPTOR &&
      view.getUint32(at + 8, true) === (before + at) % 2 ** 32;
    while (at < stop && !ends()) at++;
    const chunk = reader.bytes.slice(reader.at, at);
    reader.at = at;
    if (at < stop) {
      header.crc = view.getUint32(at + 4, true);
      const narrow = [0x04034b50, 0x02014b50].includes(view.getUint32(at + 16, true));
      reader.at += narrow ? 16 : 24;
    }
    if (chunk.length > 0) yield chunk;
    if (at < stop) return;
  }
}

async function* unpack(
  packed: AsyncIterable<Uint8Array>,
  header: LocalHeader,
): AsyncGenerator<Uint8Array> {
  const { name, method, encrypted } = header;
  if (encrypted || (method !== 0 && method !== 8)) {
    const why = encrypted ? "has a password" : `is packed by method ${method}, not by deflate`;
    throw new InputError(`${quote(name)} in the zip archive ${why}`);
  }
  const { crc32 } = await loadZlib();
  let crc = 0;
  for await (
    const chunk of method === 8 ? decompress(packed, "createInflateRaw", damaged) : packed
  ) {
    crc = crc32(chunk, crc);
    yield chunk;
  }
  // The descriptor may not have been reached when the last byte was inflated.
  for await (const _ of packed);
  if (crc !== header.crc) throw damaged();
}
