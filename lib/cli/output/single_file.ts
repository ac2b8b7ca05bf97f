/** An export that goes to one file: that of `--file`, or a collection's `.npz`. */
import { NpzWriter } from "../../formats/export/npz.ts";
import { counted } from "../../formats/shared/input_error.ts";
import { statIfAny } from "../../runtime/files/file_info.ts";
import { OutputFile } from "../../runtime/files/output_file.ts";
import { Spool } from "../../runtime/files/spool.ts";
import { isData, type Part } from "../../runtime/output.ts";
import { UsageError } from "../flags/command.ts";
import type { Session } from "./session.ts";

/** Takes what is exported out of a run's output, and passes the rest on to the session. */
export class SingleFile implements Disposable {
  readonly #file?: OutputFile;
  readonly #replaces: boolean;
  #spool?: Spool;
  #collection?: NpzWriter;
  /** The instances in the file, but for those that failed. */
  #count = 0;
  #isOpen = false;
  /** An instance's part of the file was begun and not finished. */
  #isBroken = false;
  #isWritten = false;

  /** With no `path`, a collection goes to standard output. */
  constructor(readonly path: string | undefined, readonly session: Session) {
    this.#replaces = path !== undefined && !!statIfAny(path)?.isFile;
    if (path !== undefined) this.#file = new OutputFile(path);
  }

  get draft(): string | undefined {
    return this.#file?.draft;
  }

  /** A run that `signal` has stopped writes what it has, but replaces no earlier file with that. */
  async *convert(output: AsyncIterable<Part[]>, signal: AbortSignal): AsyncGenerator<Part[]> {
    for await (const parts of output) yield parts.filter((part) => !this.#take(part));
    const spares = signal.aborted && this.#replaces && this.draft !== undefined;
    if (this.#count === 0 || this.#isBroken || spares) {
      if (this.path && !signal.aborted) this.session.note(`${this.path} was not written`);
      return this[Symbol.dispose]();
    }
    for (const chunk of this.#collection?.chunks(!signal.aborted) ?? []) {
      this.#file?.write(chunk);
      yield this.#file ? [] : [chunk];
    }
    this.#file?.commit();
    this.#isWritten = true;
    if (this.path) this.session.note(`wrote ${counted(this.#count, "instance")} to ${this.path}`);
  }

  /** What became of the file, after a stop. */
  get afterStop(): string {
    const name = this.path ?? "the output";
    if (this.#isWritten) return `${name} has only ${counted(this.#count, "instance")}`;
    return `${name} ${this.#replaces ? "is left as it was" : "was not written"}`;
  }

  [Symbol.dispose](): void {
    this.#file?.[Symbol.dispose]();
    this.#spool?.[Symbol.dispose]();
    this.#spool = undefined;
  }

  /** Whether the part was the file's. */
  #take(part: Part): boolean {
    if (isData(part)) {
      if (this.#isOpen) this.#file!.write(part);
      return this.#isOpen;
    }
    if (part.kind === "row") {
      this.#collection ??= new NpzWriter(this.#spool = new Spool(spoolPath(this.draft)));
      this.#collection.add(part.row);
      if (part.row.status !== "error") this.#count++;
    } else if (part.kind === "open") {
      if (this.#count > 0 && !part.header) {
        throw new UsageError("there are several instances, and each needs a file: give --out DIR");
      }
      if (this.#count++ === 0) this.#file!.write(part.header);
    } else if (part.kind === "abort") this.#isBroken ||= this.#isOpen;
    this.#isOpen = part.kind === "open";
    return part.kind === "row" || part.kind === "open" || part.kind === "close";
  }
}

/** Beside the file, since temporary files may be kept in memory. The launcher must grant the path. */
function spoolPath(draft?: string): string | undefined {
  const variable = "LIMITCROSS_SPOOL";
  const readable = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  return (readable && Deno.env.get(variable)) || (draft && `${draft}.spool`);
}
