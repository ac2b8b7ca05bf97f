/** When to stop. Every loop that can run long asks `passed()`. */
export class Deadline {
  readonly #end: number;
  #expired = false;

  constructor(seconds = Infinity) {
    this.#end = performance.now() + 1000 * seconds;
  }

  /** Seconds left, never below 0. */
  remaining(): number {
    return Math.max(0, (this.#end - performance.now()) / 1000);
  }

  /** Whether the time is up. The caller must stop when told so. */
  passed(): boolean {
    return this.#expired ||= this.remaining() === 0;
  }

  /** Whether `passed()` has stopped anything. It does not read the clock. */
  get expired(): boolean {
    return this.#expired;
  }
}
