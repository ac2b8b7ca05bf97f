/**
 * Long work as a generator, so that it can share a thread.
 *
 * The solver runs in its caller's thread, where no timer, signal or cancellation is seen until it
 * lets go. So every loop that can run long has a bare `yield`, which says that the work may pause
 * here. Whoever drives the generator decides whether it does. An async function would not serve:
 * each `await` lets other work in, which would then count as this work's time.
 */

/** What long work yields: nothing where it may pause, or a promise that it must wait for. */
export type Pause = undefined | Promise<void>;

/** Work that yields many times a second, and returns its result. */
export type Resumable<Result = void> = Generator<Pause, Result, void>;

/** Tells a pause from an item, in work that yields both. */
export function isPause(yielded: unknown): yielded is Pause {
  return yielded === undefined || yielded instanceof Promise;
}

/** The work without its items, which go to `take`. */
export function* takingItems<Item, Result>(
  work: Generator<Pause | Item, Result, void>,
  take: (item: Item) => void,
): Resumable<Result> {
  while (true) {
    const { done, value } = work.next();
    if (done) return value;
    if (isPause(value)) yield value;
    else take(value);
  }
}

/** `await` for resumable work. */
export function* awaited<Value>(promise: Promise<Value>): Resumable<Value> {
  let outcome!: () => Value;
  yield promise.then(
    (value) => void (outcome = () => value),
    (error) =>
      void (outcome = () => {
        throw error;
      }),
  );
  return outcome();
}

/** Runs the work to its end, pausing only where it must wait. */
export async function complete<Result>(work: Resumable<Result>): Promise<Result> {
  while (true) {
    const { done, value } = work.next();
    if (done) return value;
    if (value) await value;
  }
}
