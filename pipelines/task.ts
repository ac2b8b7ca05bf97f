/** What a command asks of each instance, and what comes back. All of it can cross threads. */
import type { ExportTarget } from "../lib/formats/export/export_record.ts";
import type { ReadOptions } from "../lib/formats/shared/raw_instance.ts";
import type { Counters, InstanceRecord } from "../lib/model/record.ts";
import type { Goal, StageOptions } from "../lib/runtime/stage.ts";
import type { Parsed } from "./read.ts";
import type { Summary } from "./summary.ts";
import type { Verdict } from "./verification.ts";

export type Format = "table" | "jsonl" | "csv";

export interface Task {
  /** What is written: each record, each of its tours, or the verdict on its claims. */
  product: "records" | "tours" | "verdicts";
  /** Absent where nothing is to be written but the export. */
  format?: Format;
  /** Absent where `exportTo` decides. */
  goal?: Goal;
  exportTo?: ExportTarget;
  /** The file to verify against, in place of each record's source. */
  instance?: string;
  options: ReadOptions & StageOptions;
}

/** A record that is still a line of JSON. */
export interface RecordLine {
  source: string;
  /** Its line from 1, and its place among the records from 0. */
  line: number;
  index: number;
  bytes: Uint8Array;
}

/** One job's worth of input: a file, a line, or a record. */
export type Input = { source: string } | RecordLine | Parsed;

/** The start of an exported file. */
export interface FileStart extends Pick<InstanceRecord, "name" | "source"> {
  kind: "open";
  extension: string;
  /** What opens the file, and is written once where instances share a stream. */
  header: string;
}

/** The end of the work on one instance. */
export interface Outcome extends Pick<InstanceRecord, "name" | "source"> {
  kind: "outcome";
  /** What went wrong, if the instance failed. */
  failure?: string;
  warnings: string[];
  work: Record<string, { ms: number } & Counters>;
}

/**
 * Text and bytes go to the file between `open` and `close`, and else to standard output. `abort`
 * says that the line or file in hand will never be finished.
 */
export type Part =
  | string
  | Uint8Array
  | FileStart
  | { kind: "close" }
  | { kind: "abort" }
  | { kind: "row"; row: Summary | Verdict }
  | Outcome;
