/** The part of the ceiling that the limit regains each time all is well. */
const RECOVERY = 1 / 16;

/**
 * Bounds the bytes of one submitter's jobs in Redis, by additive increase and multiplicative
 * decrease. Jobs go in in the order that they ask. One may always go in alone, whatever its size.
 */
export class Admission {
  /** The size of each job that is in, oldest first. */
  readonly #admitted = new Map<string, number>();
  readonly #waiting: { id: string; bytes: number; admit(): void }[] = [];
  #bytes = 0;
  #limit: number;
  #paused = false;
  #closed = false;

  /** @param onWait Told whenever a job is held back. */
  constructor(ceiling: number, readonly onWait: () => void) {
    this.#limit = ceiling;
  }

  /** How many jobs are in. */
  get size(): number {
    return this.#admitted.size;
  }

  /** Resolves when the job may go in. Any place that it had is given up. */
  enter(id: string, bytes: number): Promise<void> {
    const { promise, resolve: admit } = Promise.withResolvers<void>();
    this.#waiting.push({ id, bytes, admit });
    this.leave(id);
    if (this.#waiting.length > 0 && !this.#closed) this.onWait();
    return promise;
  }

  /** Counts a job that is in already. */
  adopt(id: string, bytes: number): void {
    this.#admitted.set(id, bytes);
    this.#bytes += bytes;
  }

  leave(id: string): void {
    this.#bytes -= this.#admitted.get(id) ?? 0;
    this.#admitted.delete(id);
    this.#admitNext();
  }

  /** Lets no job in until the next `recover`. */
  pause(): void {
    this.#paused = true;
  }

  /** Pauses and lowers the limit to half of what is in. Gives the jobs that are now past it. */
  backOff(): string[] {
    this.pause();
    this.#limit = this.#bytes / 2;
    let total = 0;
    return [...this.#admitted].filter(([, bytes]) => (total += bytes) > this.#limit)
      .map(([id]) => id);
  }

  /** Goes on, with a limit a step nearer to `ceiling`. */
  recover(ceiling: number): void {
    this.#paused = false;
    this.#limit = Math.min(ceiling, this.#limit + RECOVERY * ceiling);
    this.#admitNext();
  }

  /** Lets no job in ever again. */
  close(): void {
    this.#closed = true;
  }

  #admitNext(): void {
    while (!this.#closed && !this.#paused && this.#waiting.length > 0) {
      const [{ id, bytes, admit }] = this.#waiting;
      if (this.size > 0 && this.#bytes + bytes > this.#limit) return;
      this.#waiting.shift();
      this.adopt(id, bytes);
      admit();
    }
  }
}
