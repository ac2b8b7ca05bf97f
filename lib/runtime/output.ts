/** What comes out of a command's chain. All of it can cross threads. */
import type { NpzRow } from "../formats/export/npz_row.ts";
import type { Counters, InstanceRecord } from "../model/record.ts";

/** The start of an exported file. */
export interface FileStart extends Pick<InstanceRecord, "name" | "source"> {
  kind: "open";
  extension: string;
  /** The file's header line. Where instances share a stream, it is written only once. */
  header: string;
}

/** What an instance gives where that is not text: a row of a table, or a batch's result. */
export interface Item<Value = unknown> {
  kind: "item";
  value: Value;
}

/** A stage's busy time and counters on one record. */
export type StageWork = { ms: number } & Counters;

/** How the work on one instance went. It follows the instance's other output. */
export interface Outcome extends Pick<InstanceRecord, "name" | "source"> {
  kind: "outcome";
  /** What went wrong, if the instance failed. */
  failure?: string;
  warnings: string[];
  /** The busy time and counters of each stage that worked on it in this run. */
  work: Record<string, StageWork>;
  /** The time for which each stage was held up with it. */
  blockedMs: Record<string, number>;
}

/**
 * Text and bytes go to the file between `open` and `close`, and else to standard output. `abort`
 * says that the line or file in hand will never be finished. A `row` is for a collection's file.
 */
export type Part =
  | string
  | Uint8Array
  | FileStart
  | { kind: "close" }
  | { kind: "abort" }
  | { kind: "row"; row: NpzRow }
  | Item
  | Outcome;

/** A part, or a request to deliver those so far without waiting for more. */
export type ChainOutput = Part | { kind: "flush" };

/** The outcome of a record that has only been read, which took `ms`. */
export function newOutcome({ record, ms }: { record: InstanceRecord; ms: number }): Outcome {
  const { name, source } = record;
  return { kind: "outcome", name, source, warnings: [], work: { parse: { ms } }, blockedMs: {} };
}

/** Whether it is text or bytes. */
export function isData(part: ChainOutput): part is string | Uint8Array {
  return typeof part === "string" || part instanceof Uint8Array;
}
