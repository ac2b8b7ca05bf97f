/** The account of one run: it stores each result, and counts and tells what became of it. */
import { isInformation } from "../formats/instance/review.ts";
import { systemMessage } from "../runtime/files/file_bytes.ts";
import { Metrics } from "../runtime/metrics.ts";
import type { Entry, Origin } from "./entry.ts";
import type { Allowance } from "./next_turn.ts";
import { failedResult, type Result } from "./result.ts";
import type { Store } from "./store.ts";
import { SummaryFile } from "./summary_file.ts";
import type { Exporter } from "./write_export.ts";

/** Each instance met is `computed`, `unchanged` or `failed`. */
export interface BatchTally {
  computed: number;
  unchanged: number;
  failed: number;
  /** Those computed or unchanged that a limit stopped. */
  partial: number;
  /** Records kept whose source is no longer there. */
  gone: number;
  /** Files that are plainly not instances. */
  skipped: number;
}

/** Who is told of a run as it goes. */
export interface Listener {
  onProgress?(tally: BatchTally): void;
  onWarning?(message: string): void;
  onFailure?(message: string): void;
}

export class Ledger {
  readonly tally: BatchTally = {
    computed: 0,
    unchanged: 0,
    failed: 0,
    partial: 0,
    gone: 0,
    skipped: 0,
  };
  readonly metrics: Metrics = new Metrics();
  readonly summary: SummaryFile;

  constructor(readonly store: Store, readonly listener: Listener, readonly exporter: Exporter) {
    this.summary = new SummaryFile(store);
  }

  /** Stores a new result, and resolves to whether it is on record. It never rejects. */
  async add(origin: Origin, result: Result, time?: Allowance): Promise<boolean> {
    const start = performance.now();
    let entry: Entry | undefined;
    try {
      entry = await this.store.put(origin, result, time);
    } catch (error) {
      // The disk may still have room for the record of the error.
      if (!result.error) return await this.add(origin, failedResult(result, "write", error));
      this.#fail(origin, result);
      return false;
    }
    this.metrics.add({ ...result.work, write: { ms: performance.now() - start } });
    const kept = "; the earlier result is kept";
    if (entry && !result.error) await this.#answered(entry, "computed", result.warnings);
    else if (entry) this.#fail(origin, { ...result, row: entry.row });
    else if (result.error) this.#fail(origin, result, kept);
    else this.listener.onWarning?.(`${label(origin)}: interrupted${kept}`);
    if (entry && result.outlook) {
      this.listener.onWarning?.(`${label(origin)}: ${result.outlook}; --continue goes on`);
    }
    return entry !== undefined;
  }

  /** Stores the result of a turn, which is not yet the instance's answer. It never rejects. */
  async addTurn(origin: Origin, result: Result, time: Allowance): Promise<void> {
    this.metrics.add(result.work);
    await this.store.put(origin, result, time).catch((error) =>
      this.listener.onWarning?.(`${label(origin)}: cannot save the search: ${systemMessage(error)}`)
    );
  }

  /** Counts a stored answer that still holds. */
  keep(entry: Entry): Promise<void> {
    return this.#answered(entry, "unchanged", []);
  }

  /** Takes out the entries of instances that a source no longer holds. It never rejects. */
  async drop(source: string, stale: (entry: Entry) => boolean): Promise<void> {
    await this.store.drop(source, stale).catch((error) =>
      this.listener.onFailure?.(
        `${source}: cannot set an outdated record aside: ${systemMessage(error)}`,
      )
    );
  }

  async #answered(entry: Entry, how: "computed" | "unchanged", warnings: string[]): Promise<void> {
    const exported = entry.interruptedAfter === undefined ? await this.exporter.write(entry) : [];
    if (!Array.isArray(exported)) return this.#fail(entry, exported);
    for (const warning of [...warnings.filter((text) => !isInformation(text)), ...exported]) {
      this.listener.onWarning?.(`${label(entry)}: warning: ${warning}`);
    }
    this.summary.override(entry);
    this.tally[how]++;
    if (entry.status === "partial") this.tally.partial++;
    this.listener.onProgress?.(this.tally);
  }

  #fail(origin: Origin, { row, error }: Result, note = ""): void {
    this.summary.override(origin, row);
    this.tally.failed++;
    this.listener.onFailure?.(`${label(origin)}: ${error!.message}${note}`);
    this.listener.onProgress?.(this.tally);
  }
}

/** How messages name an instance. */
export function label({ source, place }: Pick<Origin, "source" | "place">): string {
  return place === undefined ? source : `${source}#${place}`;
}
