/** Long enough for the turns to cost nothing, and short enough that no one notices the wait. */
const SLICE_MS = 40;

/**
 * Tells work that never waits when to let the event loop turn. Until it does, no timer fires, and
 * no signal, message or cancellation is seen.
 */
export class TimeSlice {
  #start?: number;

  /** The first slice starts when this is first asked. */
  get over(): boolean {
    const now = performance.now();
    return now - (this.#start ??= now) >= SLICE_MS;
  }

  /** Lets the event loop turn, and starts the next slice. */
  async turn(): Promise<void> {
    // Deno loads its timers and `setImmediate` on first use, which adds a twentieth to a short run.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(undefined);
    });
    port1.close();
    this.#start = performance.now();
  }
}
