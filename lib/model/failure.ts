/** Records with the status `error`. */
import { FORMAT, type InstanceRecord } from "./record.ts";

/** What names an instance in the record of its failure. */
export type Identity = Pick<InstanceRecord, "name" | "source" | "n">;

/** Marks the record as failed in `stage`. What it had is kept. */
export function fail(record: InstanceRecord, stage: string, error: unknown): InstanceRecord {
  record.status = "error";
  record.error = { stage, message: error instanceof Error ? error.message : String(error) };
  return record;
}

/** A record that holds only the failure. */
export function failedRecord(
  { name, source, n }: Identity,
  stage: string,
  error: unknown,
): InstanceRecord {
  return fail({ format: FORMAT, name, source, n, status: "error", metrics: {} }, stage, error);
}
