/** The rules for what a batch folder keeps, and for what need not be done again. */
import { summaryHeader } from "../formats/record/summary_csv.ts";
import { graphHash } from "../model/graph_hash.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import { complete } from "../model/resumable.ts";
import { fileBytes } from "../runtime/files/file_bytes.ts";
import { statIfAny } from "../runtime/files/file_info.ts";
import { measureStructure } from "../solver/policy/record/measure_structure.ts";
import { checkInstance } from "../verify/check_reduction.ts";
import { judge } from "../verify/claim.ts";
import { removeFile } from "./durable_file.ts";
import type { Entry, Origin } from "./entry.ts";
import { type Fingerprint, hashOf } from "./fingerprint.ts";
import type { BatchFolder } from "./folder.ts";
import type { FolderIndex } from "./folder_index.ts";
import { exportFile, recordFile, Stems } from "./names.ts";
import { type Allowance, secondsHad } from "./next_turn.ts";
import { oneRecord } from "./one_record.ts";
import { type Result, secondsOf } from "./result.ts";
import { type BatchTask, optionsHash } from "./task.ts";

/**
 * The results of one task in a folder. A record is written before its entry, and an entry counts
 * only while its record has the hash that it names. So a crash at any point costs work, at worst.
 */
export class Store {
  readonly options: string;
  /** Stands for the summary's columns in this release. */
  readonly columns: string = hashOf([summaryHeader()]).slice(0, 8);
  readonly #timeLimit: number;
  readonly #continues?: boolean;
  readonly #stems: Stems;

  /** `reader` is this program's `readerMark`. */
  constructor(
    readonly folder: BatchFolder,
    readonly index: FolderIndex,
    task: BatchTask,
    readonly reader: string,
  ) {
    this.options = optionsHash(task);
    this.#timeLimit = task.options.timeLimit;
    this.#continues = task.continues;
    this.#stems = new Stems(Array.from(index.sources(), (source) => index.of(source)[0].stem));
  }

  /** The stem that the source has, or a new one. Ask once for each source. */
  stem(source: string): string {
    return this.index.of(source)[0]?.stem ?? this.#stems.claim(source);
  }

  /** The source's entries, if they answer the task for all that it holds with this content. */
  async currentSource(source: string, from: Fingerprint): Promise<Entry[] | undefined> {
    const entries = this.index.of(source);
    const current: Entry[] = [];
    for (const [at, entry] of entries.entries()) {
      const whole = (entry.place ?? 0) === at && entry.last === (at === entries.length - 1);
      const kept = whole && entry.from?.hash === from.hash && entry.reader === this.reader &&
        await this.current({ ...entry, from });
      if (!kept) return undefined;
      current.push(kept);
    }
    return current.length > 0 ? current : undefined;
  }

  /** Whether the entry answers the task for these bytes, but as another release read them. */
  readByAnother(entry: Entry | undefined, from: Fingerprint | undefined): boolean {
    if (!entry || !from || entry.reader === this.reader || entry.status === "error") return false;
    return entry.options === this.options && entry.from?.hash === from.hash;
  }

  /**
   * Holds an answer that another release stored against `read`, the instance as it is read now,
   * whose hash is `instance`. If they agree, the entry is from now on this reader's.
   */
  async confirm(origin: Origin, read: InstanceRecord, instance: string | undefined): Promise<void> {
    const entry = this.index.get(origin);
    if (!entry || entry.reader === this.reader || !instance) return;
    // In a file of several, `content` is a hash of all that was read, and so settles it.
    const same = (origin.place !== undefined && this.#sameQuestion(entry, origin)) ||
      (this.readByAnother(entry, origin.from) && await this.#fits(entry, read, instance));
    if (same) this.index.set({ ...entry, content: origin.content, reader: this.reader, instance });
  }

  /** The instance's entry, if it answers the task. An error or an interrupted one never does. */
  async current(origin: Origin): Promise<Entry | undefined> {
    const entry = this.index.get(origin);
    if (!entry || entry.status === "error" || !this.#sameQuestion(entry, origin)) return undefined;
    const isOwedTime = this.#continues || entry.timeLimit < this.#timeLimit;
    if (entry.status === "partial" && isOwedTime) return undefined;
    if (entry.interruptedAfter !== undefined || entry.reader !== this.reader) return undefined;
    return await this.#refreshed(entry, origin);
  }

  /** The instance's `partial` record for this task and reader, if it has one that can be read. */
  async partial(origin: Origin): Promise<{ entry: Entry; record: InstanceRecord } | undefined> {
    const known = this.index.get(origin);
    if (known?.status !== "partial" || known.reader !== this.reader) return undefined;
    const entry = this.#sameQuestion(known, origin) && await this.#refreshed(known, origin);
    if (!entry) return undefined;
    const record = await this.read(entry).catch(() => undefined);
    return record?.status === "partial" ? { entry, record } : undefined;
  }

  /**
   * Stores a result and resolves to its entry. An error is not stored over an earlier answer,
   * unless it shows that the instance is no longer the one answered; that answer is set aside.
   * Nor is an interrupted result stored over an answer that may be better.
   */
  async put(
    origin: Origin,
    result: Result,
    { before, total }: Allowance = { before: 0, total: this.#timeLimit },
  ): Promise<Entry | undefined> {
    const { status, row, error } = result;
    const earlier = this.index.get(origin);
    const isCut = result.interrupted || result.paused;
    const interruptedAfter = isCut ? before + secondsOf(result) : undefined;
    if (result.interrupted && await this.#outdone(origin, interruptedAfter!)) return undefined;
    const answer = error && await this.#answer(origin);
    if (answer && !(error.stage === "parse" && changed(answer, origin))) return undefined;
    if (error && earlier?.error === error.message && this.#sameQuestion(earlier, origin)) {
      const same = await this.#refreshed(earlier, origin);
      if (same) return same;
    }
    // A file that the index does not know may be an answer too.
    const keepOld = !!error && (!!answer || !earlier);
    const record = await this.folder.write(recordFile(origin), result.chunks, keepOld);
    if (earlier) this.#removeExports(earlier);
    // A release that knows no `interruptedAfter` solves it again too, as having had no time.
    const timeLimit = isCut ? 0 : total;
    const asked = {
      options: this.options,
      timeLimit,
      interruptedAfter,
      resumedAfter: before || undefined,
    };
    const entry = {
      ...origin,
      ...asked,
      reader: this.reader,
      instance: result.instance,
      status,
      error: error?.message,
      record,
      row,
      columns: this.columns,
    };
    this.index.set(entry);
    return entry;
  }

  /** Keeps the answers of a source that has gone, and forgets the rest. Resolves to how many. */
  async keepAnswers(source: string): Promise<number> {
    const missing = (entry: Entry) => !statIfAny(this.folder.path(recordFile(entry)));
    await this.drop(source, (entry) => entry.status === "error" || missing(entry));
    return this.index.of(source).length;
  }

  /** Sets aside the answers, and drops the errors, of the source's entries that are `stale`. */
  async drop(source: string, stale: (entry: Entry) => boolean): Promise<void> {
    for (const entry of this.index.of(source).filter(stale)) {
      if (entry.status === "error") removeFile(this.folder.path(recordFile(entry)));
      else await this.folder.setAside(recordFile(entry));
      this.#removeExports(entry);
      this.index.delete(entry);
    }
  }

  /** A stored answer for the instance, or for any of its source if it stands for all of that. */
  async #answer({ source, place }: Origin): Promise<Entry | undefined> {
    const entries = place === undefined
      ? this.index.of(source)
      : [this.index.get({ source, place })];
    for (const entry of entries) {
      if (!entry || entry.status === "error") continue;
      if (await this.folder.intact(recordFile(entry), entry.record)) return entry;
    }
  }

  /** Whether the instance has an answer, other than a partial one to this task in less time. */
  async #outdone(origin: Origin, seconds: number): Promise<boolean> {
    const answer = await this.#answer(origin);
    if (!answer || answer.content !== origin.content) return false;
    if (answer.status !== "partial" || answer.options !== this.options) return true;
    return secondsHad(answer) >= seconds;
  }

  async #fits(entry: Entry, read: InstanceRecord, instance: string): Promise<boolean> {
    if (entry.instance) return entry.instance === instance;
    return await this.read(entry).then(
      (stored) => recordFits(stored, read as Instance),
      () => false,
    );
  }

  /** The entry's stored record. */
  read(entry: Entry): Promise<InstanceRecord> {
    return oneRecord(fileBytes(this.folder.path(recordFile(entry))));
  }

  #sameQuestion(entry: Entry, { content }: Origin): boolean {
    return entry.options === this.options && !!content && entry.content === content;
  }

  /** The entry with today's stamps, if its record is still as it was written. */
  async #refreshed(entry: Entry, { from, last }: Origin): Promise<Entry | undefined> {
    const record = await this.folder.intact(recordFile(entry), entry.record);
    if (!record) return undefined;
    const same = record.stamp === entry.record.stamp && last === entry.last &&
      from?.stamp === entry.from?.stamp && from?.hash === entry.from?.hash;
    if (!same) this.index.set(entry = { ...entry, from, last, record });
    return entry;
  }

  #removeExports(entry: Entry): void {
    for (const { extension } of Object.values(entry.exports ?? {})) {
      removeFile(this.folder.path(exportFile(entry, extension)));
    }
  }
}

function changed(answer: Entry, { from }: Origin): boolean {
  return from !== undefined && from.hash !== answer.from?.hash;
}

/** Measures of all the arcs, which are all that a record with no certificate says of those removed. */
const MEASURES = ["minCost", "maxCost", "symmetry", "triangle"] as const;

/**
 * Whether all that the stored record says of its instance is true of the one just read. This is for
 * the folders of releases that kept no hash of the instance.
 */
async function recordFits(stored: InstanceRecord, read: Instance): Promise<boolean> {
  const hash = stored.certificate && await graphHash(read.graph);
  if (judge("instance", () => checkInstance(stored, read, hash)).verdict === "false") return false;
  const then = stored.structure;
  if (hash || !then) return true;
  // A source that is itself a reduced record has lost the arcs, and brings their measures along.
  const now = read.structure ?? await complete(measureStructure(read));
  return MEASURES.every((name) => then[name] === undefined || then[name] === now[name]);
}
