/**
 * Writes a zip archive of any size as a stream (PKWARE's APPNOTE, 4.3 and 4.5.3). Files are stored
 * as they are, with the 64-bit sizes of Zip64, as NumPy's `savez` stores them.
 */

export interface StoredFile {
  /** In ASCII. */
  name: string;
  /** It is called twice, since the size and the CRC come before the content. */
  content(): Iterable<Uint8Array>;
}

const ZIP64_VERSION = 45;
/** In a field of 32 bits, it says that the value is in the Zip64 extra field. */
const ELSEWHERE = 0xffffffff;
/** 1 January 1980, so that the same content gives the same bytes. */
const DATE = 0x21;

/** A little-endian integer of so many bytes. */
type Field = [bytes: number, value: number];

function pack(...fields: Field[]): Uint8Array {
  return Uint8Array.from(
    fields.flatMap(([length, value]) =>
      Array.from({ length }, (_, at) => Math.floor(value / 256 ** at) % 256)
    ),
  );
}

/** The archive's bytes, in pieces. */
export function* zipChunks(files: StoredFile[]): Generator<Uint8Array> {
  const { crc32 } = process.getBuiltinModule("node:zlib");
  const lengthOf = (parts: Uint8Array[]) => parts.reduce((sum, { length }) => sum + length, 0);
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const file of files) {
    let crc = 0;
    let size = 0;
    for (const chunk of file.content()) {
      if (chunk.length > 0) crc = crc32(chunk, crc);
      size += chunk.length;
    }
    const name = new TextEncoder().encode(file.name);
    const described = pack(
      [2, ZIP64_VERSION],
      [6, 0], // No flag, no compression, and midnight.
      [2, DATE],
      [4, crc],
      [4, ELSEWHERE],
      [4, ELSEWHERE],
      [2, name.length],
    );
    const sizes = pack([2, 1], [2, 16], [8, size], [8, size]);
    const header = [pack([4, 0x04034b50]), described, pack([2, sizes.length]), name, sizes];
    yield* header;
    yield* file.content();
    const place = pack([2, 1], [2, 24], [8, size], [8, size], [8, offset]);
    directory.push(
      pack([4, 0x02014b50], [2, ZIP64_VERSION]),
      described,
      pack([2, place.length], [10, 0], [4, ELSEWHERE]), // No comment and no attributes.
      name,
      place,
    );
    offset += lengthOf(header) + size;
  }
  yield* directory;
  const [count, size] = [files.length, lengthOf(directory)];
  // Zip64's end of the directory, the pointer to that, and the older end. All is on disk 0.
  yield pack([4, 0x06064b50], [8, 44], [2, ZIP64_VERSION], [2, ZIP64_VERSION], [8, 0]);
  yield pack([8, count], [8, count], [8, size], [8, offset]);
  yield pack([4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]);
  yield pack([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, size]);
  yield pack([4, Math.min(offset, ELSEWHERE)], [2, 0]);
}
