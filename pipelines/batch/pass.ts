/** One pass over a directory: finds what is new or changed, has it solved, and stores it. */
import type { Deaths } from "../../lib/batch/deaths.ts";
import type { Origin } from "../../lib/batch/entry.ts";
import { hashOf } from "../../lib/batch/fingerprint.ts";
import { Flight } from "../../lib/batch/flight.ts";
import { label, type Ledger } from "../../lib/batch/ledger.ts";
import { slotName } from "../../lib/batch/names.ts";
import { failedResult, type Result } from "../../lib/batch/result.ts";
import type { BatchTask, Solver } from "../../lib/batch/task.ts";
import { systemMessage } from "../../lib/runtime/file_bytes.ts";
import { SourceFile, standIn } from "./source_file.ts";

/** An instance that was in hand when so many runs died is left to the end, and runs alone. */
const SUSPECT_AFTER = 2;

export class Pass {
  readonly flight: Flight;
  /** Files that a thread found to hold several instances, to be shared out from here. */
  readonly #collections: SourceFile[] = [];
  readonly #suspects: { deaths: number; file: SourceFile; origin: Origin }[] = [];
  #alone?: Origin;

  constructor(
    readonly task: BatchTask,
    readonly solver: Solver,
    readonly ledger: Ledger,
    readonly deaths: Deaths,
    signal: AbortSignal,
  ) {
    this.flight = new Flight(signal);
  }

  /** Starts on a file, and resolves when there is room for the next. */
  async visit(path: string, source: string): Promise<void> {
    const { ledger } = this, { store } = ledger, known = store.index.of(source);
    const file = new SourceFile(path, source, store.stem(source));
    ledger.summary.meet(source);
    const from = await file.look(known[0]?.from).catch(async (error) => {
      const failure = failedResult(await standIn(path), "parse", systemMessage(error));
      await ledger.add(file.whole(), failure);
    });
    const current = from && await store.currentSource(source, from);
    if (current) {
      for (const entry of current) await this.#add(ledger.keep(entry));
    } else if (from && known.length > 1) await this.#shareOut(file);
    else if (from) await this.#start(file);
    await this.#shareOutCollections();
  }

  /** Waits for all that was started, and then takes the suspects, least suspect first. */
  async finish(): Promise<void> {
    await this.#drain();
    const suspects = this.#suspects.splice(0).sort((a, b) => a.deaths - b.deaths);
    for (const { deaths, file, origin } of suspects) {
      const message = `${deaths} runs died while working on it, perhaps for lack of memory`;
      const { row } = failedResult(await standIn(file.path), "worker", message);
      this.ledger.summary.override(origin, row);
    }
    for (const { deaths, file, origin } of suspects) {
      await this.ledger.summary.write().catch(() => {}); // The last write reports a failure.
      this.ledger.listener.onWarning?.(
        `${label(origin)}: in hand as ${deaths} runs died; trying it alone`,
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
      await this.flight.below(1);
    } while (this.#collections.length > 0);
  }

  async #shareOutCollections(): Promise<void> {
    while (this.#collections.length > 0) await this.#shareOut(this.#collections.shift()!);
  }

  /** Leaves the reading to a thread, if there is one. */
  #start(file: SourceFile): Promise<void> {
    const { solver } = this;
    if (!solver.solveFile) return this.#shareOut(file);
    return this.#solve(file, file.whole(), () => solver.solveFile!(file.path));
  }

  /** Reads the file here, and starts on each instance that has no current answer. */
  async #shareOut(file: SourceFile): Promise<void> {
    const { store } = this.ledger, only = this.#alone?.place;
    let last: Origin | undefined;
    for await (const { origin, record, ms } of file.members(this.task.options)) {
      last = origin;
      if (only !== undefined && origin.place !== only) continue;
      const current = await store.current(origin);
      if (current) await this.#add(this.ledger.keep(current));
      else {
        const id = hashOf([JSON.stringify([slotName(origin), origin.content ?? Math.random()])]);
        await this.#solve(file, origin, () => this.solver.solve(record, ms, id));
      }
    }
    if (last && (!last.from || last.place === undefined)) return;
    await this.ledger.drop(
      file.source,
      ({ place }) => place === undefined || place > (last?.place ?? -1),
    );
  }

  async #solve(
    file: SourceFile,
    origin: Origin,
    solve: () => Promise<Result | undefined>,
  ): Promise<void> {
    const name = slotName(origin), deaths = this.deaths.count(name);
    if (deaths >= SUSPECT_AFTER && !this.#alone) {
      return void this.#suspects.push({ deaths, file, origin });
    }
    if (this.solver.solveFile) this.deaths.start(name);
    await this.#add(solve().then((result) => this.#landed(file, origin, result)));
  }

  async #landed(file: SourceFile, origin: Origin, result: Result | undefined): Promise<void> {
    this.deaths.end(slotName(origin));
    if (this.flight.signal.aborted) return;
    if (!result) return void this.#collections.push(file);
    if (origin.place !== undefined) return void await this.ledger.add(origin, result);
    const stored = await this.ledger.add(file.whole(), result);
    if (stored) await this.ledger.drop(file.source, ({ place }) => place !== undefined);
  }

  #add(work: Promise<void>): Promise<void> {
    this.flight.add(work);
    return this.flight.below(this.solver.window, this.solver.ready());
  }
}
