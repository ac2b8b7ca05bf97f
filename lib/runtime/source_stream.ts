/** The start of a chain, and how it stops. */

/** The promise's value, or `undefined` as soon as the signal is aborted. */
export function unlessAborted<Value>(
  promise: Promise<Value>,
  signal: AbortSignal,
): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = () => resolve(undefined);
    if (signal.aborted) giveUp();
    else signal.addEventListener("abort", giveUp);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", giveUp));
  });
}

/**
 * The items as a stream, each made when it is wanted. A cancellation or `signal` ends it at once,
 * even while it waits for an item.
 *
 * @param open Gives the items. Its signal is aborted when the stream has ended in any way.
 */
export function sourceStream<Item>(
  open: (ended: AbortSignal) => AsyncGenerator<Item>,
  signal?: AbortSignal,
): ReadableStream<Item> {
  const ended = new AbortController();
  const items = open(ended.signal);
  let cancelled = false;
  let making = false;

  async function end(): Promise<void> {
    signal?.removeEventListener("abort", end);
    ended.abort();
    // A generator that is waiting returns only afterwards, which may be never.
    const returned = items.return(undefined).catch(() => {});
    if (!making) await returned;
  }

  if (signal?.aborted) end();
  else signal?.addEventListener("abort", end);
  return new ReadableStream({
    async pull(controller): Promise<void> {
      making = true;
      const next = await unlessAborted(items.next(), ended.signal);
      making = false;
      if (cancelled) return;
      if (next && !next.done) return controller.enqueue(next.value);
      controller.close();
      end();
    },
    cancel(): Promise<void> {
      cancelled = true;
      return end();
    },
  }, { highWaterMark: 0 });
}
