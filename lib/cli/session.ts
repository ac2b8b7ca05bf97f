/** Shows a run to its user: data on stdout or in files, and all else on stderr. */
import type { Sink } from "../../pipelines/run_jobs.ts";
import type { FileStart, Outcome, Part } from "../../pipelines/task.ts";
import { counted } from "../formats/shared/input_error.ts";
import { Metrics } from "../runtime/metrics.ts";
import { UsageError } from "./flags/command.ts";
import { clearProgress, say, showProgress, terminalColumns } from "./terminal/console.ts";
import { exitIfOrphaned } from "./terminal/orphan.ts";
import type { OutDirectory } from "./out_directory.ts";
import { showMetrics } from "./show_metrics.ts";
import { exitIfUnread, stdoutInfo, writeOut } from "./terminal/stdout.ts";
import type { Table } from "./terminal/table.ts";

export interface SessionOptions {
  quiet?: boolean;
  metrics?: string | true;
  /** Lays out the rows, in the format `table`. */
  table?: Pick<Table<unknown>, "add" | "render" | "footer">;
  /** Takes the exported files, which otherwise go to stdout. */
  directory?: OutDirectory;
}

const TICK_MS = 100, TICKS_A_TABLE = 4;

/** Call `finish` at the end. */
export class Session implements Sink {
  readonly #options: SessionOptions;
  readonly #metrics = new Metrics();
  /** For each row that is not printed yet, the messages that follow it. */
  readonly #afterRows: string[][] = [];
  #tickedAt = performance.now();
  #ticks = 0;
  #awaited = "";
  #done = 0;
  #failed = 0;
  #file?: FileStart;
  #filesPrinted = 0;
  #fault?: string;
  #midLine = false;

  constructor(options: SessionOptions) {
    this.#options = options;
  }

  /** The instances that have been dealt with. */
  get done(): number {
    return this.#done;
  }

  deliver(parts: Part[]): void {
    for (const part of parts) {
      if (typeof part === "string" || part instanceof Uint8Array) this.#write(part);
      else if (part.kind === "row") this.#addRow(part.row);
      else if (part.kind === "open") this.#open(part);
      else if (part.kind === "outcome") this.#conclude(part);
      else this.#endFile(part.kind);
    }
    this.pulse();
  }

  awaiting(label: string): void {
    this.#awaited = label;
  }

  sourceBlocked(ms: number): void {
    this.#metrics.block("parse", ms);
  }

  readonly pulse = (): void => {
    const now = performance.now();
    if (now - this.#tickedAt < TICK_MS) return;
    this.#tickedAt = now;
    exitIfOrphaned();
    if (!this.#options.directory) exitIfUnread();
    if (++this.#ticks % TICKS_A_TABLE === 0 && !this.#file) this.#printRows();
    if (this.#options.quiet || this.#midLine || this.#ticks < TICKS_A_TABLE) return;
    // The next program in a pipe has the terminal.
    if (!Deno.stderr.isTerminal() || stdoutInfo().piped) return;
    const failed = this.#failed > 0 ? `, ${this.#failed} failed` : "";
    const seconds = now / 1000, rate = this.#done / seconds;
    const pace = rate >= 1 ? ` (${rate.toFixed(0)}/s)` : "";
    showProgress(`${seconds.toFixed(1)} s  ${this.#done} done${pace}${failed}  ${this.#awaited}`);
  };

  /** Prints what is left, and gives the exit code. */
  finish(): number {
    const { table, directory, metrics } = this.#options;
    clearProgress();
    this.#printRows(true);
    if (table) this.#write(table.footer(tableWidth()));
    if (directory) this.note(`wrote ${counted(directory.written, "file")} to ${directory.path}`);
    showMetrics(this.#metrics, metrics);
    return this.#failed > 0 ? 1 : 0;
  }

  /** Says something that `--quiet` leaves out. */
  note(message: string): void {
    if (!this.#options.quiet) say(message);
  }

  #addRow(row: unknown): void {
    this.#options.table!.add(row);
    this.#afterRows.push([]);
  }

  #printRows(last = false): void {
    const messages = this.#afterRows.splice(0);
    this.#options.table?.render(tableWidth(), last).forEach((row, at) => {
      this.#write(row);
      for (const message of messages[at]) say(message);
    });
  }

  #write(data: string | Uint8Array): void {
    if (this.#file && this.#options.directory) return this.#options.directory.write(data);
    const start = performance.now();
    writeOut(data);
    this.#metrics.block("write", performance.now() - start);
    this.#midLine = typeof data === "string" && /[^\n]/.test(data.slice(-1));
  }

  #open(file: FileStart): void {
    const { directory } = this.#options, first = directory || this.#filesPrinted++ === 0;
    if (!first && !file.header) {
      throw new UsageError("there are several instances, and each needs a file: give --out DIR");
    }
    directory?.open(file.name, file.extension, file.source);
    this.#file = file;
    if (first) this.#write(file.header);
  }

  #endFile(how: "close" | "abort"): void {
    const { directory } = this.#options, file = this.#file;
    this.#file = undefined;
    if (how === "abort") {
      directory?.abort();
      if (this.#midLine) this.#write("\n");
    } else if (directory) {
      try {
        const path = directory.close(), { name, extension } = file!;
        if (!path.endsWith(`/${name}${extension}`)) this.note(`${name} is in ${path}`);
      } catch (error) {
        this.#fault = (error as Error).message;
      }
    }
  }

  #conclude({ name, source, warnings, work, failure = this.#fault }: Outcome): void {
    const who = source.includes(name) ? source : `${source} (${name})`;
    const subject = source === "-" ? name : who;
    const said = this.#options.quiet ? [] : warnings.map((warning) => `warning: ${warning}`);
    if (failure !== undefined) {
      said.push(failure);
      this.#failed++;
    }
    for (const message of said.map((text) => `${subject}: ${text}`)) {
      if (this.#afterRows.length > 0) this.#afterRows.at(-1)!.push(message);
      else say(message);
    }
    this.#fault = undefined;
    this.#done++;
    this.#metrics.add(work);
  }
}

function tableWidth(): number {
  return Deno.stdout.isTerminal() ? terminalColumns() : Infinity;
}
