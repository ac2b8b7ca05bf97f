/** What a command asks of each instance. All of it can cross threads. */
import type { ExportTarget } from "../../formats/export/export_record.ts";
import type { ExportRequest } from "../../formats/export/request.ts";
import { nameOfSource, type Position } from "../../formats/read_instances.ts";
import type { InputOptions } from "../../formats/shared/raw_instance.ts";
import type { Identity } from "../../model/failure.ts";
import type { ControlOptions, Goal, StageOptions } from "../options.ts";
import type { Part } from "../output.ts";
import type { Progress } from "../progress.ts";
import type { Parsed } from "../read_records.ts";
import type { WorkerPool } from "../threads/worker_pool.ts";

export type OutputFormat = "table" | "jsonl" | "csv";

/** The options for reading and solving. They are plain data: no signal, and no callback. */
export type JobOptions = InputOptions & Omit<StageOptions, keyof ControlOptions>;

/** How far to take each instance, and with which options. */
export interface Task {
  goal: Goal;
  options: JobOptions;
}

export interface RecordsJob extends Task {
  pipeline: "records";
  format: OutputFormat;
}

export interface ToursJob extends Pick<Task, "options"> {
  pipeline: "tours";
  format: OutputFormat;
  /** Add the cities' labels. */
  names?: boolean;
}

export interface ExportJob extends Pick<Task, "options">, Pick<ExportRequest, "names" | "with"> {
  pipeline: "export";
  to: ExportTarget;
  /** Default: as far as the target needs. */
  through?: Goal;
  /** Also print the records. */
  format?: OutputFormat;
}

export interface VerifyJob extends Pick<Task, "options"> {
  pipeline: "verify";
  format: OutputFormat;
  /** The file to verify against. Default: each record's source. */
  instance?: string;
  /** Fail a record that has an unchecked claim. */
  strict?: boolean;
}

/** All that a chain is built from. `pipeline` names its function in `pipelines/chains.ts`. */
export type JobKind =
  | RecordsJob
  | ToursJob
  | ExportJob
  | VerifyJob
  | { pipeline: "report"; options: JobOptions }
  | { pipeline: "batch" } & Task;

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

export interface Job {
  kind: JobKind;
  input: JobInput;
  /** Do nothing if the input holds more than one instance. */
  single?: boolean;
  /** Stop after about so long, if the work can then be gone on from. */
  turnSeconds?: number;
}

/** Threads that keep their chains open, and give a job's output in one or more deliveries. */
export type JobPool = WorkerPool<Job, Part[], Progress>;

/** The name and source with which a record's line opens. */
const OPENING = /"name":"(\\.|[^"\\])*"(,"source":"(\\.|[^"\\])*")?/;

/** The name and source of the input's instance. It is not parsed, as that may have killed a thread. */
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
