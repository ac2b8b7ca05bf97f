/** When to stop. Every loop that can run long asks `passed()`. */
export class Deadline {
  /** Set by work that would lose next to nothing by a stop now, since a later run goes on from it. */
  resumable = false;
  readonly #end: number;
  #expired = false;
  #heldBack = 0;

  constructor(seconds = Infinity) {
    this.#end = performance.now() + 1000 * seconds;
  }

  /** Seconds left, never below 0. */
  remaining(): number {
    return Math.max(0, (this.#end - performance.now()) / 1000);
  }

  /** Whether the time is up. The caller must stop when told so. */
  passed(): boolean {
    return this.#expired ||= this.remaining() <= this.#heldBack;
  }

  /** Has `passed()` say so this many seconds early, to leave them for work that cannot stop. */
  holdBack(seconds: number): void {
    this.#heldBack = Math.max(this.#heldBack, seconds);
  }

  /** Whether `passed()` has stopped anything. It does not read the clock. */
  get expired(): boolean {
    return this.#expired;
  }
}
