import { setTimeout as sleep } from "node:timers/promises";
import { Cron } from "croner";

/** The clock is read at least this often, as a timer does not count the time a machine sleeps. */
const LONGEST_NAP_MS = 30_000;

/** The times of a cron pattern, in the machine's time zone. */
export class Schedule {
  readonly #cron: Cron;

  /** Throws an Error for the user if the pattern is not valid or never comes round. */
  constructor(pattern: string) {
    this.#cron = new Cron(pattern);
    if (!this.#cron.nextRun()) throw new Error("that time never comes");
  }

  /**
   * Calls `work` at each time, until the signal is aborted. The next time is chosen when the work
   * has ended, so runs never overlap and times that pass meanwhile are skipped.
   */
  async repeat(
    work: () => Promise<void>,
    signal: AbortSignal,
    onWait: (until: Date) => void,
  ): Promise<void> {
    for (let next; !signal.aborted && (next = this.#cron.nextRun());) {
      onWait(next);
      for (let left; !signal.aborted && (left = +next - Date.now()) > 0;) {
        await sleep(Math.min(left, LONGEST_NAP_MS), undefined, { signal }).catch(() => {});
      }
      if (!signal.aborted) await work();
    }
  }
}
