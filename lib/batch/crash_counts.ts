import { removeFile } from "./durable_file.ts";
import { Journal } from "./journal.ts";

/**
 * Counts the runs that died with each instance in hand. The system kills the whole process when
 * the machine's memory runs out, so such an instance would else stop every run at the same point.
 */
export class CrashCounts {
  readonly #counts = new Map<string, number>();
  readonly #started = new Set<string>();
  readonly #journal: Journal;

  private constructor(path: string) {
    this.#journal = new Journal(path);
  }

  static async open(path: string): Promise<CrashCounts> {
    const crashes = new CrashCounts(path);
    const counts = crashes.#counts;
    for await (const line of crashes.#journal.read()) {
      const { start, end } = Object(line);
      if (start) counts.set(start, crashes.count(start) + 1);
      else counts.delete(end);
    }
    return crashes;
  }

  /** How many runs have died with the instance in hand, since it was last finished. */
  count(name: string): number {
    return this.#counts.get(name) ?? 0;
  }

  start(name: string): void {
    this.#started.add(name);
    this.#journal.append({ start: name });
  }

  /** The instance is still in hand, but has got somewhere, so earlier deaths do not count. */
  survive(name: string): void {
    if (!this.#started.has(name)) return;
    this.end(name);
    this.start(name);
  }

  end(name: string): void {
    if (this.#started.delete(name)) this.#journal.append({ end: name });
  }

  /** After a run that went through every instance, there is nothing to remember. */
  close(complete: boolean): void {
    for (const name of this.#started) this.end(name);
    this.#journal.close();
    if (complete) removeFile(this.#journal.path);
  }
}
