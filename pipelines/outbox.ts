import type { Part } from "./task.ts";

const FULL = 2 ** 16;

/** Gathers a job's output into deliveries that are few, and each of bounded size. */
export class Outbox {
  /** The time spent in `deliver`, which blocks while the reader lags. */
  waitedMs = 0;
  readonly #deliver: (parts: Part[]) => void;
  #parts: Part[] = [];
  #size = 0;

  constructor(deliver: (parts: Part[]) => void) {
    this.#deliver = deliver;
  }

  /** Whether enough has gathered to be worth a delivery. */
  get full(): boolean {
    return this.#size >= FULL;
  }

  /** Adds a part, after delivering what was there if that is enough. */
  add(part: Part): void {
    if (this.full) this.flush();
    const last = this.#parts.length - 1;
    if (typeof part === "string" && typeof this.#parts[last] === "string") {
      this.#parts[last] += part;
    } else this.#parts.push(part);
    if (typeof part === "string" || part instanceof Uint8Array) this.#size += part.length;
  }

  /** Delivers what there is, and gives the time that took. */
  flush(): number {
    const start = performance.now();
    if (this.#parts.length > 0) this.#deliver(this.take());
    const ms = performance.now() - start;
    this.waitedMs += ms;
    return ms;
  }

  /** Hands over what has not been delivered. */
  take(): Part[] {
    this.#size = 0;
    return this.#parts.splice(0);
  }
}
