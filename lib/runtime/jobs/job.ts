/** What a command asks of each instance. All of it can cross threads. */
import type { ExportTarget } from "../../formats/export/export_record.ts";
import { nameOfSource, type Position } from "../../formats/read_instances.ts";
import type { InputOptions } from "../../formats/shared/raw_instance.ts";
import type { Identity } from "../../model/failure.ts";
import type { Goal } from "../goal.ts";
import type { SolvingOptions } from "../options.ts";
import type { Part } from "../output.ts";
import type { Progress } from "../progress.ts";
import type { Parsed } from "../read_records.ts";
import type { WorkerPool } from "../threads/worker_pool.ts";

export type OutputFormat = "table" | "jsonl" | "csv";

/** Which chain to run. A thread builds it once, so it is the same for all the jobs of a pool. */
export interface PipelineSettings {
  /** The name of its file in `pipelines/`. */
  name: "records" | "printing" | "tours" | "export" | "verify" | "report" | "batch";
  /** Absent where nothing is to be printed. */
  format?: OutputFormat;
  exportTo?: ExportTarget;
  /** Add the cities' labels to exported arcs and listed tours. */
  names?: boolean;
  /** Take each record as far as `exportTo` needs, whatever the goal. */
  asNeeded?: boolean;
  /** The file to verify against, in place of each record's source. */
  instance?: string;
  /** Fail a record that has an unchecked claim. */
  strict?: boolean;
}

/** What is to be done with each instance. */
export interface Task {
  goal: Goal;
  options: InputOptions & SolvingOptions;
}

/** A file that the thread reads for itself. */
export interface FileInput {
  source: string;
}

/** A record that is still a line of JSON. */
export interface LineInput extends Position {
  source: string;
  bytes: Uint8Array;
  /** The time that another machine took to read the instance, to be counted in place of ours. */
  ms?: number;
}

export type JobInput = FileInput | LineInput | Parsed;

export interface Job extends Task {
  pipeline: PipelineSettings;
  input: JobInput;
  /** Do nothing if the input holds more than one instance. */
  single?: boolean;
}

/** Threads that each keep a chain open, and give a job's output in one or more deliveries. */
export type JobPool = WorkerPool<Job, Part[], Progress>;

/** The name and source with which a record's line opens. */
const OPENING = /"name":"(\\.|[^"\\])*"(,"source":"(\\.|[^"\\])*")?/;

/** What names the input's instance, found without parsing it: that may be what killed a thread. */
export function identify(input: JobInput): Identity {
  if ("record" in input) return input.record;
  const unread = { name: nameOfSource(input.source), source: input.source, n: 0 };
  if (!("bytes" in input)) return unread;
  const opening = new TextDecoder().decode(input.bytes.subarray(0, 2 ** 16));
  try {
    return { ...unread, ...JSON.parse(`{${OPENING.exec(opening)?.[0]}}`) };
  } catch {
    return unread;
  }
}
