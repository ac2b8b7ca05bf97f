/** Long enough for the turns to cost nothing, and short enough that no one notices the wait. */
const SLICE_MS = 40;

/**
 * A loop that is never idle looks for signals and input only once in some thirty turns, in Deno. So
 * this often a turn waits for a timer, which idles for a millisecond.
 */
const IDLE_EVERY_MS = 150;

/**
 * Tells work that never waits when to let the event loop turn. Until it does, no timer fires, and
 * no signal, message or cancellation is seen.
 */
export class TimeSlice {
  #start?: number;
  #idledAt = performance.now();

  /** The first slice starts when this is first asked. */
  get over(): boolean {
    const now = performance.now();
    return now - (this.#start ??= now) >= SLICE_MS;
  }

  /** Lets the event loop turn, and starts the next slice. */
  async turn(): Promise<void> {
    if (performance.now() - this.#idledAt < IDLE_EVERY_MS) return await this.turnBriefly();
    await new Promise((resolve) => setTimeout(resolve));
    this.#start = this.#idledAt = performance.now();
  }

  /** The same with no idling, for where many slices share a thread and turns are frequent. */
  async turnBriefly(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    this.#start = performance.now();
  }
}
