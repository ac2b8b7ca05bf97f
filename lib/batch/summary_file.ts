import { summaryHeader, summaryRow } from "../formats/record/summary_csv.ts";
import { inPieces } from "../formats/shared/in_pieces.ts";
import type { Origin } from "./entry.ts";
import { byPlace } from "./folder_index.ts";
import { SUMMARY } from "./names.ts";
import { failedResult } from "./result.ts";
import type { Store } from "./store.ts";

/**
 * `summary.csv`: a row for each record in the folder, with the sources that the run met first and
 * in that order. A failure of the run that is not on record takes its instance's row.
 */
export class SummaryFile {
  readonly #met = new Set<string>();
  readonly #failures = new Map<string, Map<number | undefined, string>>();

  constructor(readonly store: Store) {}

  meet(source: string): void {
    this.#met.add(source);
  }

  /** The sources that the run met, in order. */
  met(): string[] {
    return [...this.#met];
  }

  /** The sources that have entries but were not met. */
  unmet(): string[] {
    return [...this.store.index.sources()].filter((source) => !this.#met.has(source)).sort();
  }

  /** Shows `row` for the instance, or with none, its stored row again. */
  override({ source, place }: Origin, row?: string): void {
    const rows = this.#failures.get(source);
    if (row === undefined) rows?.delete(place);
    else this.#failures.set(source, (rows ?? new Map()).set(place, row));
  }

  async write(): Promise<void> {
    const sources = [...this.#met, ...this.unmet()];
    for (const source of sources) await this.#updateColumns(source);
    await this.store.folder.write(SUMMARY, inPieces(this.#lines(sources)));
  }

  *#lines(sources: string[]): Generator<string> {
    yield summaryHeader();
    for (const source of sources) {
      const failures = this.#failures.get(source) ?? new Map<undefined, string>();
      const stored = this.store.index.of(source).filter(({ place }) => !failures.has(place));
      const rows = [...stored, ...failures.entries().map(([place, row]) => ({ place, row }))];
      for (const { row } of rows.sort(byPlace)) yield row;
    }
  }

  /** Remakes the rows that a release with other columns wrote. */
  async #updateColumns(source: string): Promise<void> {
    const { index } = this.store;
    for (const entry of index.of(source).filter(({ columns }) => columns !== this.store.columns)) {
      try {
        const record = await this.store.read(entry);
        index.set({ ...entry, row: summaryRow(record), columns: this.store.columns });
      } catch (error) {
        this.override(entry, failedResult({ name: entry.stem, source, n: 0 }, "parse", error).row);
      }
    }
  }
}
