/** One pass over a directory: finds what is new or changed, has it solved, and stores it. */
import type { InstanceRecord } from "../model/record.ts";
import { systemMessage } from "../runtime/files/file_bytes.ts";
import { identify } from "../runtime/jobs/job.ts";
import type { Backend } from "./backend.ts";
import type { CrashCounts } from "./crash_counts.ts";
import type { Origin } from "./entry.ts";
import { hashOf } from "./fingerprint.ts";
import { instanceHash } from "./instance_hash.ts";
import { label, type Ledger } from "./ledger.ts";
import { slotName } from "./names.ts";
import { type Allowance, type Plan, planFor } from "./next_turn.ts";
import { oneRecord } from "./one_record.ts";
import { failedResult, type Result, secondsOf } from "./result.ts";
import { SourceFile } from "./source_file.ts";
import type { BatchTask } from "./task.ts";
import { TaskGroup } from "./task_group.ts";

/** An instance that was in hand when so many runs died is left to the end, and runs alone. */
const SUSPECT_AFTER = 2;

/** Solves an instance from the start, in so many seconds. */
type Solve = (seconds: number) => Promise<Result | undefined>;

export class Pass {
  readonly group: TaskGroup;
  /** Files that a thread found to hold several instances, to be shared out from here. */
  readonly #collections: SourceFile[] = [];
  readonly #suspects: { crashes: number; file: SourceFile; origin: Origin }[] = [];
  #alone?: Origin;

  constructor(
    readonly task: BatchTask,
    readonly backend: Backend,
    readonly ledger: Ledger,
    readonly crashes: CrashCounts,
    signal: AbortSignal,
  ) {
    this.group = new TaskGroup(signal);
  }

  /** Starts on a file, and resolves when there is room for the next. */
  async visit(path: string, source: string): Promise<void> {
    const { ledger } = this;
    const { store } = ledger;
    const known = store.index.of(source);
    const file = new SourceFile(path, source, store.stem(source));
    ledger.summary.meet(source);
    const from = await file.look(known[0]?.from).catch(async (error) => {
      const failure = failedResult(identify({ source: path }), "parse", systemMessage(error));
      await ledger.add(file.whole(), failure);
    });
    const current = from && await store.currentSource(source, from);
    const mayKeepSome = from && (known.length > 1 || store.readByAnother(known[0], from));
    if (current) {
      for (const entry of current) await this.#add(ledger.keep(entry));
    } else if (mayKeepSome) await this.#shareOut(file);
    else if (from) await this.#start(file);
    await this.#shareOutCollections();
  }

  /** Waits for all that was started, and then takes the suspects, least suspect first. */
  async finish(): Promise<void> {
    await this.#drain();
    const suspects = this.#suspects.splice(0).sort((a, b) => a.crashes - b.crashes);
    for (const { crashes, file, origin } of suspects) {
      const message = `${crashes} runs died while working on it, perhaps for lack of memory`;
      const { row } = failedResult(identify({ source: file.path }), "worker", message);
      this.ledger.summary.override(origin, row);
    }
    for (const { crashes, file, origin } of suspects) {
      await this.ledger.summary.write().catch(() => {}); // The last write reports a failure.
      this.ledger.listener.onWarning?.(
        `${label(origin)}: in hand as ${crashes} runs died; trying it alone`,
      );
      this.ledger.summary.override(origin);
      this.#alone = origin;
      await (origin.place === undefined ? this.#start(file) : this.#shareOut(file));
      await this.#drain();
    }
  }

  async #drain(): Promise<void> {
    do {
      await this.#shareOutCollections();
      await this.group.below(1);
    } while (this.#collections.length > 0);
  }

  async #shareOutCollections(): Promise<void> {
    while (this.#collections.length > 0) await this.#shareOut(this.#collections.shift()!);
  }

  /** Leaves the reading to a thread, if there is one. */
  #start(file: SourceFile): Promise<void> {
    const { backend } = this;
    if (!backend.solveFile) return this.#shareOut(file);
    return this.#solve(file, file.whole(), (seconds) => backend.solveFile!(file.path, seconds));
  }

  /** Reads the file here, and starts on each instance that has no current answer. */
  async #shareOut(file: SourceFile): Promise<void> {
    const { store } = this.ledger;
    const only = this.#alone?.place;
    let last: Origin | undefined;
    for await (const { origin, record, ms } of file.members(this.task.options, this.group.signal)) {
      last = origin;
      if (only !== undefined && origin.place !== only) continue;
      const instance = instanceHash(record);
      await store.confirm(origin, record, instance);
      await this.#dropMisread(origin);
      const current = await store.current(origin);
      if (current) await this.#add(this.ledger.keep(current));
      else {
        await this.#solve(file, origin, async (seconds) => (
          { ...await this.backend.solve(record, ms, this.#workId(origin), seconds), instance }
        ));
      }
    }
    if (last && (!last.from || last.place === undefined)) return;
    await this.ledger.drop(
      file.source,
      ({ place }) => place === undefined || place > (last?.place ?? -1),
    );
  }

  /** Sets aside the answers that another release stored for this place, unless confirmed. */
  async #dropMisread(origin: Origin): Promise<void> {
    const { store } = this.ledger;
    const { source, place, from } = origin;
    const there = place === undefined ? store.index.of(source) : [store.index.get(origin)];
    const misread = new Set(there.filter((entry) => store.readByAnother(entry, from)));
    if (misread.size > 0) await this.ledger.drop(source, (entry) => misread.has(entry));
  }

  async #solve(
    file: SourceFile,
    origin: Origin,
    solve: Solve,
  ): Promise<void> {
    const name = slotName(origin);
    const crashes = this.crashes.count(name);
    if (crashes >= SUSPECT_AFTER && !this.#alone) {
      return void this.#suspects.push({ crashes, file, origin });
    }
    const stored = await this.ledger.store.partial(origin);
    const plan = stored
      ? planFor(stored.record, stored.entry, this.task)
      : { before: 0, total: this.task.options.timeLimit };
    if (!plan) return await this.#add(this.ledger.keep(stored!.entry));
    if (this.backend.solveFile) this.crashes.start(name);
    const first = plan.from
      ? this.#goOn(origin, plan.from, plan, stored!.entry.instance)
      : solve(plan.total);
    await this.#add(this.#inTurns(file, origin, first, plan));
  }

  /** Stores the record after each turn, and goes on from it until the work or its time ends. */
  async #inTurns(
    file: SourceFile,
    origin: Origin,
    first: Promise<Result | undefined>,
    { before, total }: Plan,
  ): Promise<void> {
    let result = await first;
    while (result?.paused && !result.interrupted && before + secondsOf(result) < total) {
      const now = origin.place === undefined ? file.whole() : origin;
      await this.ledger.addTurn(now, result, { before, total });
      this.crashes.survive(slotName(origin));
      before += secondsOf(result);
      const record = await oneRecord(result.chunks);
      result = await this.#goOn(origin, record, { before, total }, result.instance);
    }
    await this.#store(file, origin, result && { ...result, paused: false }, { before, total });
  }

  async #goOn(
    origin: Origin,
    record: InstanceRecord,
    { before, total }: Allowance,
    instance?: string,
  ): Promise<Result> {
    const id = this.#workId(origin, before, record.metrics);
    return { ...await this.backend.solve(record, 0, id, total - before), instance };
  }

  /** The same if and only if the work is. `progress` tells one stored record from another. */
  #workId(origin: Origin, ...progress: unknown[]): string {
    const work = [slotName(origin), this.ledger.store.reader, origin.content ?? Math.random()];
    return hashOf([JSON.stringify([...work, ...progress])]);
  }

  async #store(
    file: SourceFile,
    origin: Origin,
    result: Result | undefined,
    time: Allowance,
  ): Promise<void> {
    this.crashes.end(slotName(origin));
    // Once the run is over, an error may only say that the work was given up.
    if (this.group.signal.aborted && (!result || result.error)) return;
    if (!result) return void this.#collections.push(file);
    if (origin.place !== undefined) return void await this.ledger.add(origin, result, time);
    const stored = await this.ledger.add(file.whole(), result, time);
    if (stored) await this.ledger.drop(file.source, ({ place }) => place !== undefined);
  }

  #add(work: Promise<void>): Promise<void> {
    this.group.add(work);
    return this.group.below(this.backend.window, this.backend.ready());
  }
}
