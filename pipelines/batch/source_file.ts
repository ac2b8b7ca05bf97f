import { statIfAny } from "../../lib/batch/durable_file.ts";
import type { Origin } from "../../lib/batch/entry.ts";
import { type Fingerprint, fingerprint, hashOf, stamp } from "../../lib/batch/fingerprint.ts";
import type { ReadOptions } from "../../lib/formats/shared/raw_instance.ts";
import { recordChunks } from "../../lib/formats/record/write_record.ts";
import type { InstanceRecord } from "../../lib/model/record.ts";
import { type Parsed, read } from "../read.ts";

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
    const { source, stem } = this, info = statIfAny(this.path);
    const from = info && stamp(info) === this.#stamp ? this.#from : undefined;
    return { source, stem, last: true, from, content: from?.hash };
  }

  /** The file's instances. Each is read one ahead, to know whether it is the last. */
  async *members(options: ReadOptions): AsyncGenerator<Member> {
    let held: Parsed | undefined, place = 0;
    for await (const parsed of read(this.path, options)) {
      if (held) yield this.#member(held, place++, false);
      held = parsed;
    }
    if (held) {
      yield place === 0 ? { ...held, origin: this.whole() } : this.#member(held, place, true);
    }
  }

  #member(parsed: Parsed, place: number, last: boolean): Member {
    const content = hashOf(recordChunks({ ...parsed.record, source: "", metrics: {} }));
    return { ...parsed, origin: { ...this.whole(), place, last, content } };
  }
}

/** A record with the name that the file gives its instance, made without reading it. */
export async function standIn(path: string): Promise<InstanceRecord> {
  const [{ record }] = await Array.fromAsync(read(path, {}, []));
  return record;
}
