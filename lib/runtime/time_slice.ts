/** Long enough for the turns to cost nothing, and short enough that no one notices the wait. */
const SLICE_MS = 40;

/**
 * Tells work that never waits when to let the event loop turn. Until it does, no timer fires, and
 * no signal, message or cancellation is seen.
 */
export class TimeSlice {
  #start = performance.now();

  get over(): boolean {
    return performance.now() - this.#start >= SLICE_MS;
  }

  /** Lets the event loop turn, and starts the next slice. */
  async turn(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    this.#start = performance.now();
  }
}
