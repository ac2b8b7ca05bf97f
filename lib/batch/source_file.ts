import { recordChunks } from "../formats/record/write_record.ts";
import type { InputOptions } from "../formats/shared/raw_instance.ts";
import { fileBytes } from "../runtime/files/file_bytes.ts";
import { statIfAny } from "../runtime/files/file_info.ts";
import { type Parsed, readRecords } from "../runtime/read_records.ts";
import type { Origin } from "./entry.ts";
import { type Fingerprint, fingerprint, hashOf, stamp } from "./fingerprint.ts";

/** One instance of a source file. */
export interface Member extends Parsed {
  origin: Origin;
}

/** A file of the input directory, as it was when the batch came to it. */
export class SourceFile {
  #stamp?: string;
  #from?: Fingerprint;

  /** `source` is its path from the input directory. */
  constructor(readonly path: string, readonly source: string, readonly stem: string) {}

  /** Takes the file's fingerprint. Throws if it cannot be read. */
  async look(known?: Fingerprint): Promise<Fingerprint> {
    const info = Deno.statSync(this.path);
    this.#stamp = stamp(info);
    return this.#from = await fingerprint(this.path, info, known);
  }

  /** The origin of the file as one instance. It names no content if that has since changed. */
  whole(): Origin {
    const { source, stem } = this;
    const info = statIfAny(this.path);
    const from = info && stamp(info) === this.#stamp ? this.#from : undefined;
    return { source, stem, last: true, from, content: from?.hash };
  }

  /** The file's instances, each read one ahead to know if it is the last. An abort throws. */
  async *members(options: InputOptions, signal: AbortSignal): AsyncGenerator<Member> {
    let held: Parsed | undefined;
    let place = 0;
    const reading = { source: this.path, options: { ...options, asFlags: true }, signal };
    for await (const parsed of readRecords(fileBytes(this.path), reading)) {
      if (held) yield this.#member(held, place++, false);
      held = parsed;
    }
    signal.throwIfAborted();
    if (held) {
      yield place === 0 ? { ...held, origin: this.whole() } : this.#member(held, place, true);
    }
  }

  #member(parsed: Parsed, place: number, last: boolean): Member {
    // No answer depends on the words for the reading, and earlier releases hashed none.
    const input = parsed.record.input &&
      { ...parsed.record.input, reading: undefined, unit: undefined };
    const content = hashOf(recordChunks({ ...parsed.record, input, source: "", metrics: {} }));
    return { ...parsed, origin: { ...this.whole(), place, last, content } };
  }
}
