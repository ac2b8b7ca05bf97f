import { summaryRow } from "../formats/record/summary_csv.ts";
import { recordChunks } from "../formats/record/write_record.ts";
import { failedRecord, type Identity } from "../model/failure.ts";
import type { InstanceRecord } from "../model/record.ts";
import type { Outcome } from "../runtime/output.ts";
import { canGoOn, outlookOf } from "../stages/partial_advice.ts";

/** A finished record as a batch stores it. It can cross threads. */
export interface Result extends Pick<InstanceRecord, "name" | "source" | "n" | "status" | "error"> {
  /** The record's line. */
  chunks: Uint8Array[];
  /** Its line of the summary. */
  row: string;
  warnings: string[];
  work: Outcome["work"];
  /** The `instanceHash` of the record as it was read. */
  instance?: string;
  /** A signal ended the work before its time limit did. */
  interrupted?: true;
  /** Its turn ended before its time limit did. */
  paused?: boolean;
  /** For a record that can be gone on from: how far it is, in words. */
  outlook?: string;
}

const encoder = new TextEncoder();

/** `work` is what was done for the record in this run. */
export function toResult(record: InstanceRecord, work: Outcome["work"] = {}): Result {
  const { name, source, n, status, error, warnings = [] } = record;
  const chunks = Array.from(recordChunks(record), (chunk) => encoder.encode(chunk));
  return {
    name,
    source,
    n,
    status,
    error,
    chunks,
    row: summaryRow(record),
    warnings,
    outlook: canGoOn(record) ? outlookOf(record) : undefined,
    work: { ...work },
  };
}

/** The busy seconds of this run's work on it. */
export function secondsOf({ work }: Result): number {
  return Math.round(Object.values(work).reduce((sum, { ms }) => sum + ms, 0)) / 1000;
}

/** The result of an instance for which something failed outside the solving stages. */
export function failedResult(instance: Identity, stage: string, failure: unknown): Result {
  return toResult(failedRecord(instance, stage, failure));
}
