import { isData, type Part } from "../output.ts";

const FULL = 2 ** 16;

/** Gathers a job's output into deliveries that are few, and each of bounded size. */
export class OutputBuffer {
  readonly #parts: Part[] = [];
  #size = 0;

  /** Whether enough has gathered to be worth a delivery. */
  get full(): boolean {
    return this.#size >= FULL;
  }

  add(part: Part): void {
    this.#parts.push(part);
    if (isData(part)) this.#size += part.length;
  }

  /** Hands over all that has gathered. */
  take(): Part[] {
    this.#size = 0;
    return this.#parts.splice(0);
  }
}
