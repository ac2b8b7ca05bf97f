import { fileBytes } from "../files/file_bytes.ts";
import { isPipe, mayWait } from "../files/file_info.ts";
import { unlessAborted } from "../source_stream.ts";

/** After a stop, a pipe is given up once it has been silent so long, or has gone on so long. */
const SILENCE_MS = 3000;
const DRAIN_MS = 10_000;

/**
 * The bytes of a path, until a stop. A file or a terminal ends there. A pipe is read on, since in a
 * shell pipeline its writer has had the same signal and is about to write what it had in hand.
 */
export class StoppableSource implements AsyncIterable<Uint8Array> {
  #drainUntil?: number;
  #givenUp = false;

  constructor(readonly path: string, readonly signal: AbortSignal) {}

  /** Whether the reading has been cut short. */
  get aborted(): boolean {
    return this.#givenUp || this.overdue;
  }

  /** Whether the time to read on after a stop is over. A file has no such time. */
  get overdue(): boolean {
    return this.#leftMs() <= 0;
  }

  /** From now on a stop ends the reading at once, even of a pipe. */
  expectNoRecords(): void {
    if (!this.signal.aborted) this.#drainUntil = 0;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    const chunks = fileBytes(this.path, mayWait(this.path));
    try {
      while (true) {
        const next = chunks.next();
        const chunk = await unlessAborted(next, this.signal) ?? await this.#briefly(next);
        if (chunk.done) return;
        yield chunk.value;
      }
    } finally {
      // A read that is under way cannot be called off, and the file is closed only after it.
      chunks.return(undefined).catch(() => {});
    }
  }

  #leftMs(): number {
    if (!this.signal.aborted) return Infinity;
    this.#drainUntil ??= isPipe(this.path) ? performance.now() + DRAIN_MS : 0;
    return this.#drainUntil - performance.now();
  }

  async #briefly<Chunk>(next: Promise<Chunk>): Promise<Chunk> {
    const ms = Math.ceil(Math.min(SILENCE_MS, this.#leftMs()));
    const chunk = ms > 0 && await unlessAborted(next, AbortSignal.timeout(ms));
    if (chunk) return chunk;
    this.#givenUp = true;
    throw new Error("stopped");
  }
}
