/** The part of `@std/streams` that the project uses, over web streams. */

/** A stream stage made from a generator that consumes the stage's input. */
export function toTransformStream<I, O>(
  generate: (source: ReadableStream<I>) => Iterable<O> | AsyncIterable<O>,
): TransformStream<I, O> {
  const inlet = new TransformStream<I, I>();
  async function* outputs() {
    try {
      yield* generate(inlet.readable);
    } finally {
      if (!inlet.readable.locked) await inlet.readable.cancel().catch(() => {});
    }
  }
  return { writable: inlet.writable, readable: ReadableStream.from(outputs()) };
}
