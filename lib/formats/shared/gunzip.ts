import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "./input_error.ts";

/**
 * Unzips as it is read. `DecompressionStream` will not do: it refuses the files of several members
 * that `cat` and `bgzip` make.
 */
export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const unzipped = createGunzip({ chunkSize: 2 ** 16 });
  pipeline(Readable.from(copies(chunks), { highWaterMark: 1 }), unzipped, () => {});
  try {
    yield* unzipped;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the gzip data is damaged or cut short (${(error as Error).message})`);
  }
}

/** The unzipper reads ahead, and a source may fill the same buffer again. */
async function* copies(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}
