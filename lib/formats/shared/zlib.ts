/**
 * Decompression as the bytes arrive. `DecompressionStream` will not do: it refuses the gzip files of
 * several members that `cat` and `bgzip` make.
 */
import { InputError } from "./input_error.ts";

/** Node's module, which is slow to load. The `catch` also lets a browser's bundler pass it over. */
export function loadZlib(): Promise<typeof import("node:zlib")> {
  return import("node:zlib").catch(unavailable);
}

function unavailable(): never {
  throw new InputError("reading a compressed file needs Deno or Node");
}

/** @param damaged Gives the error to throw in place of zlib's own. */
export async function* decompress(
  chunks: AsyncIterable<Uint8Array>,
  method: "createGunzip" | "createInflateRaw",
  damaged: (reason: string) => Error,
): AsyncGenerator<Uint8Array> {
  const { pipeline, Readable } = await import("node:stream").catch(unavailable);
  const output = (await loadZlib())[method]({ chunkSize: 2 ** 16 });
  pipeline(Readable.from(chunks, { highWaterMark: 1 }), output, () => {});
  try {
    yield* output;
  } catch (error) {
    // zlib's own errors have a code. Others are the source's.
    throw /^Z_/.test(Object(error).code) ? damaged((error as Error).message) : error;
  }
}
