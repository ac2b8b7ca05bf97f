import { recordChunks } from "../formats/record/write_record.ts";
import { regenerate } from "../generate/generate.ts";
import { type Naming, optionName } from "../model/option_name.ts";
import type { Instance } from "../model/record.ts";
import { fileBytes } from "../runtime/files/file_bytes.ts";
import { requireDeno, statIfAny } from "../runtime/files/file_info.ts";
import { type Parsed, readRecords } from "../runtime/read_records.ts";

/** Reads again the instances that records came from. A stack of them, in order, is read once. */
export class SourceReader {
  #open?: { key: string; items: AsyncGenerator<Parsed>; next: number };

  /** `advice` says what to do where there is no source. Default: what to tell `verify`. */
  constructor(readonly naming: Naming = {}, readonly advice?: string) {}

  /** The record's instance, with its options. Throws an Error for the user if it cannot be had. */
  async read({ input }: Instance, source: string): Promise<Instance> {
    const { index = 0 } = input;
    const options = { ...input.options, ...this.naming };
    const generated = regenerate(source);
    if (generated) return input.options ? await withOptions(generated, options) : generated;
    const { size, mtime } = this.#file(source);
    const key = JSON.stringify([source, options, size, mtime]);
    if (this.#open?.key !== key || this.#open.next > index) {
      await this.close();
      this.#open = { key, items: readRecords(fileBytes(source), { source, options }), next: 0 };
    }
    while (true) {
      const { done, value } = await this.#open.items.next();
      if (done) throw new Error(`${source} has no instance at index ${index}`);
      if (this.#open.next++ === index) return asInstance(value, source);
    }
  }

  /** Lets go of the file that it has open. */
  async close(): Promise<void> {
    await this.#open?.items.return(undefined);
  }

  #file(source: string): Deno.FileInfo {
    if (source !== "-") requireDeno(`reading ${source} again`);
    const info = source === "-" ? undefined : statIfAny(source);
    if (info?.isFile) return info;
    const why = source === "-" ? "it came from standard input" : `there is no file ${source}`;
    const advice = this.naming.asFlags
      ? `name its file with ${optionName(this.naming, "instance")}`
      : "pass it as the second argument";
    throw new Error(`cannot read the instance again, as ${why}; ${this.advice ?? advice}`);
  }
}

/** A generated record may have been given `--start` or the like on its way down a pipe. */
async function withOptions(record: Instance, options: object): Promise<Instance> {
  const { source } = record;
  const bytes = [...recordChunks(record)].map((chunk) => new TextEncoder().encode(chunk));
  const { value } = await readRecords(bytes, { source, options }).next();
  return asInstance(value, source);
}

function asInstance({ record }: Parsed, source: string): Instance {
  if (record.error) throw new Error(`cannot read ${source} again: ${record.error.message}`);
  return unreduced(record as Instance, source);
}

/** The instance. Throws if a stage may have dropped arcs from it, as it could then prove anything. */
export function unreduced(record: Instance, holder: string): Instance {
  if (record.reduction ?? record.classification ?? record.enumeration) {
    throw new Error(`${holder} holds a reduced record, not the instance itself`);
  }
  return record;
}
