/** The part of `@std/streams` that the project uses, over web streams. */

/** A stream stage made from a generator that consumes the stage's input. */
export function toTransformStream<I, O>(
  generate: (source: ReadableStream<I>) => AsyncIterable<O>,
): TransformStream<I, O> {
  const inlet = new TransformStream<I, I>();
  const outputs = generate(inlet.readable)[Symbol.asyncIterator]();
  const readable = new ReadableStream<O>({
    async pull(controller): Promise<void> {
      const { done, value } = await outputs.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel(reason): Promise<void> {
      await outputs.return?.();
      if (!inlet.readable.locked) await inlet.readable.cancel(reason);
    },
  });
  return { writable: inlet.writable, readable };
}

/** Cuts bytes after each delimiter, which is one byte. What follows the last is given too. */
export class DelimiterStream extends TransformStream<Uint8Array, Uint8Array> {
  constructor([delimiter]: Uint8Array, _options: { disposition: "suffix" }) {
    const open: Uint8Array[] = [];
    super({
      transform(chunk, pieces): void {
        let from = 0;
        for (let to; (to = chunk.indexOf(delimiter, from) + 1) > 0; from = to) {
          pieces.enqueue(joined([...open.splice(0), chunk.subarray(from, to)]));
        }
        if (from < chunk.length) open.push(chunk.subarray(from));
      },
      flush: (pieces) => pieces.enqueue(joined(open)),
    });
  }
}

/** Fails with a RangeError once more than `size` bytes have come. */
export class LimitedBytesTransformStream extends TransformStream<Uint8Array, Uint8Array> {
  constructor(size: number, _options: { error: true }) {
    let left = size;
    super({
      transform(chunk, passed): void {
        if ((left -= chunk.length) < 0) throw new RangeError(`more than ${size} bytes`);
        passed.enqueue(chunk);
      },
    });
  }
}

/** All the bytes of a stream. */
export async function toBytes(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return joined(chunks);
}

function joined(chunks: Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}
