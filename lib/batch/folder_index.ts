import { type Entry, isEntry, isOrigin, type Origin } from "./entry.ts";
import { Journal, journalLine } from "./journal.ts";

/** The entries of a batch folder, by source and place. Each change is journalled as it is made. */
export class FolderIndex {
  readonly #sources = new Map<string, Map<number | undefined, Entry>>();
  readonly #journal: Journal;
  /** Whether the journal has lines that `lines` would leave out. */
  untidy = false;

  private constructor(path: string) {
    this.#journal = new Journal(path);
  }

  static async open(path: string): Promise<FolderIndex> {
    const index = new FolderIndex(path);
    for await (const line of index.#journal.read()) if (isOrigin(line)) index.#apply(line);
    return index;
  }

  sources(): Iterable<string> {
    return this.#sources.keys();
  }

  get({ source, place }: Pick<Origin, "source" | "place">): Entry | undefined {
    return this.#sources.get(source)?.get(place);
  }

  /** The source's entries, by rising place. */
  of(source: string): Entry[] {
    return [...this.#sources.get(source)?.values() ?? []].sort(byPlace);
  }

  set(entry: Entry): void {
    this.#apply(entry);
    this.#journal.append(entry);
  }

  delete({ source, stem, place, last }: Origin): void {
    const bare = { source, stem, place, last };
    this.#apply(bare);
    this.#journal.append(bare);
  }

  /** The shortest journal that gives the same entries. */
  *lines(): Generator<string> {
    for (const entries of this.#sources.values()) yield* entries.values().map(journalLine);
  }

  close(): void {
    this.#journal.close();
  }

  #apply(line: Origin): void {
    const entries = this.#sources.get(line.source) ?? new Map();
    this.untidy ||= entries.has(line.place);
    if (isEntry(line)) entries.set(line.place, line);
    else entries.delete(line.place);
    if (entries.size > 0) this.#sources.set(line.source, entries);
    else this.#sources.delete(line.source);
  }
}

/** Orders the slots of one source. */
export function byPlace(a: { place?: number }, b: { place?: number }): number {
  return (a.place ?? -1) - (b.place ?? -1);
}
