/** What the index knows of one record file. `docs/batch.md` describes each field. */
import type { InstanceRecord } from "../model/record.ts";
import type { Fingerprint } from "./fingerprint.ts";
import type { Slot } from "./names.ts";

/** Where an instance comes from, and where its files go. */
export interface Origin extends Slot {
  /** The source's path from the input directory. */
  source: string;
  /** The source's content, unless it could not be read or changed while it was. */
  from?: Fingerprint;
  /** Whether no instance follows in the source. */
  last: boolean;
  /** A hash of the instance: of the source, if that holds no other. */
  content?: string;
}

export interface Entry extends Origin {
  /** The mark of the last reader that found this instance in the source. Old entries lack it. */
  reader?: string;
  /** The `instanceHash` of what that reader found. */
  instance?: string;
  /** A hash of the last stage and the options, but for the time limit. */
  options: string;
  timeLimit: number;
  /** The busy seconds after which a signal or the end of a turn stopped the work. */
  interruptedAfter?: number;
  /** The busy seconds that the work had had when it last went on from a record. */
  resumedAfter?: number;
  status: InstanceRecord["status"];
  /** The message of a record whose status is `error`. */
  error?: string;
  record: Fingerprint;
  /** The record's line of the summary, and a hash of the header that goes with it. */
  row: string;
  columns: string;
  /** The reduced instances written from this record, by the format's name. */
  exports?: Record<string, Fingerprint & { extension: string; variant?: string }>;
}

/** Whether a line of the index names a slot inside the folder. */
export function isOrigin(value: unknown): value is Origin {
  const { source, stem, place } = Object(value);
  return typeof source === "string" && typeof stem === "string" &&
    !/(^|[/\\])\.\.[/\\]/.test(stem) && (place === undefined || Number.isSafeInteger(place));
}

/** Whether it is a whole entry too. */
export function isEntry(value: Origin): value is Entry {
  const { record, row, exports } = value as Partial<Entry>;
  return typeof record?.hash === "string" && typeof row === "string" &&
    Object.values(exports ?? {}).every((file) => /^(\.\w+)+$/.test(file?.extension));
}
