/** Shows a run to its user: data on stdout or in files, and all else on stderr. */
import { counted } from "../../formats/shared/input_error.ts";
import { addOutcome, Metrics } from "../../runtime/metrics.ts";
import { isData, type Outcome, type Part } from "../../runtime/output.ts";
import type { Progress } from "../../runtime/progress.ts";
import { clearProgress } from "../terminal/console.ts";
import { exitIfOrphaned } from "../terminal/orphan.ts";
import { ProgressLine } from "../terminal/progress_line.ts";
import { exitIfUnread } from "../terminal/stdout.ts";
import { ExportedFiles } from "./exported_files.ts";
import type { OutDirectory } from "./out_directory.ts";
import { type AnyTable, Printer } from "./printer.ts";
import { showMetrics } from "./show_metrics.ts";

export interface SessionOptions {
  quiet?: boolean;
  metrics?: string | true;
  /** Lays out the items, in the format `table`. */
  table?: AnyTable;
  /** Takes the exported files, which otherwise go to stdout. */
  directory?: OutDirectory;
  /** The file or directory that is written. A run that has one does not depend on its reader. */
  out?: string;
}

const TICK_MS = 100;

/** Call `finish` at the end. */
export class Session {
  readonly metrics: Metrics = new Metrics();
  readonly #options: SessionOptions;
  readonly #printer: Printer;
  readonly #files: ExportedFiles;
  readonly #progress: ProgressLine;
  /** The first tick is late: it loads native code, which would slow a short run. */
  #tickedAt = performance.now() + 2 * TICK_MS;
  #done = 0;
  #failed = 0;
  /** Why the file of the instance in hand could not be written. */
  #fault?: string;

  constructor(options: SessionOptions) {
    this.#options = options;
    this.#printer = new Printer(options.table);
    this.#files = new ExportedFiles(options.directory, this.#printer.write);
    this.#progress = new ProgressLine(options.quiet);
  }

  /** The instances that have been dealt with. */
  get done(): number {
    return this.#done;
  }

  /** Takes the output in order, and resolves when there is room for more. */
  async deliver(parts: Part[]): Promise<void> {
    if (parts.some((part) => !isData(part) && part.kind === "outcome")) {
      this.#progress.finishInstance();
    }
    for (const part of parts) this.#take(part);
    this.tick();
    const start = performance.now();
    await this.#printer.stdout.room();
    this.metrics.block("write", performance.now() - start);
  }

  readonly onProgress = (progress: Progress): void => {
    this.#progress.update(progress);
    this.tick();
  };

  /** To be called many times a second while the work goes on. */
  readonly tick = (): void => {
    const now = performance.now();
    if (now - this.#tickedAt < TICK_MS) return;
    this.#tickedAt = now;
    exitIfOrphaned();
    if (!this.#options.out) exitIfUnread();
    if (!this.#files.isOpen) this.#printer.tick();
    if (this.#printer.midLine && Deno.stdout.isTerminal()) return;
    const failed = this.#failed > 0 ? `, ${this.#failed} failed` : "";
    this.#progress.draw(this.#done > 0 ? `${this.#done} done${failed}` : "");
  };

  /** Prints what is left, and gives the exit code. */
  async finish(): Promise<number> {
    const { directory, metrics } = this.#options;
    clearProgress();
    await this.#printer.finish();
    if (directory) this.note(`wrote ${counted(directory.written, "file")} to ${directory.path}`);
    showMetrics(this.metrics, metrics);
    return this.#failed > 0 ? 1 : 0;
  }

  /** Gives up the open file and waits for what has been printed, after an error that ends the run. */
  async abandon(): Promise<void> {
    this.#files.abort();
    await this.#printer.stdout.flush().catch(() => {});
  }

  /** Says something that `--quiet` leaves out. */
  note(message: string): void {
    if (!this.#options.quiet) this.#printer.say(message);
  }

  #take(part: Part): void {
    if (isData(part)) (this.#files.isOpen ? this.#files : this.#printer).write(part);
    else if (part.kind === "item") this.#printer.addRow(part.value);
    else if (part.kind === "open") this.#files.open(part);
    else if (part.kind === "close") this.#closeFile();
    else if (part.kind === "outcome") this.#conclude(part);
    else {
      this.#files.abort();
      if (this.#printer.midLine) this.#printer.write("\n");
    }
  }

  #closeFile(): void {
    try {
      const note = this.#files.close();
      if (note) this.note(note);
    } catch (error) {
      this.#fault = (error as Error).message;
    }
  }

  #conclude(outcome: Outcome): void {
    const { name, source, warnings, failure = this.#fault } = outcome;
    const who = source.includes(name) ? source : `${source} (${name})`;
    const subject = source === "-" ? name : who;
    for (const warning of warnings) this.note(`${subject}: warning: ${warning}`);
    if (failure !== undefined) {
      this.#printer.say(`${subject}: ${failure}`);
      this.#failed++;
    }
    this.#fault = undefined;
    this.#done++;
    addOutcome(this.metrics, outcome);
  }
}
