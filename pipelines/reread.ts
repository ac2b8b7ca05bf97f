import { regenerate } from "../lib/generate/generate.ts";
import type { Instance } from "../lib/model/record.ts";
import { type Parsed, read } from "./read.ts";

/** The source last read in this thread, left open so that a stack of instances is read once. */
let cursor: { key: string; items: AsyncGenerator<Parsed>; next: number } | undefined;

/**
 * The instance that a record came from, read afresh from `source` with the record's options.
 * Throws an Error for the user if it cannot be had.
 */
export async function reread({ input }: Instance, source: string): Promise<Instance> {
  const generated = regenerate(source), { options, index = 0 } = input;
  if (generated) return options ? await withOptions(generated, options) : generated;
  const info = source === "-" ? undefined : await Deno.stat(source).catch(() => undefined);
  if (!info?.isFile) {
    const why = source === "-" ? "it came from standard input" : `there is no file ${source}`;
    throw new Error(`cannot read the instance again, as ${why}; name its file with --instance`);
  }
  const key = JSON.stringify([source, options, info.size, info.mtime]);
  if (cursor?.key !== key || cursor.next > index) {
    await cursor?.items.return(undefined);
    cursor = { key, items: read(source, options), next: 0 };
  }
  while (true) {
    const { done, value } = await cursor.items.next();
    if (done) throw new Error(`${source} has no instance at index ${index}`);
    if (cursor.next++ === index) return asInstance(value, source);
  }
}

/** A generated record may have been given `--start` or the like on its way down a pipe. */
async function withOptions(record: Instance, options: object): Promise<Instance> {
  const { recordChunks } = await import("../lib/formats/record/write_record.ts");
  const bytes = [...recordChunks(record)].map((chunk) => new TextEncoder().encode(chunk));
  return asInstance((await Array.fromAsync(read(record.source, options, bytes)))[0], record.source);
}

function asInstance({ record }: Parsed, source: string): Instance {
  if (record.error) throw new Error(`cannot read ${source} again: ${record.error.message}`);
  if (record.reduction ?? record.classification ?? record.enumeration) {
    throw new Error(`${source} holds a reduced record, not the instance itself`);
  }
  return record as Instance;
}
