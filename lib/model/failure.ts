/** Records with the status `error`. */
import { FORMAT, type InstanceRecord } from "./record.ts";

/** What names an instance in the record of its failure. */
export type Identity = Pick<InstanceRecord, "name" | "source" | "n">;

/** How V8 says that it cannot allocate a typed array, or one of that length. */
const NO_MEMORY = /^(Array buffer allocation failed|Invalid typed array length: \d+)$/;

/** Whether the error is a failed allocation, and so no fault of the input's. */
export function isOutOfMemory(error: unknown): boolean {
  // The solver's kernel has just one such trap, for memory that cannot grow.
  if (error instanceof WebAssembly.RuntimeError) return error.message.startsWith("unreachable");
  return error instanceof Error && NO_MEMORY.test(error.message);
}

/** What to tell the user of an error. */
export function messageOf(error: unknown): string {
  if (isOutOfMemory(error)) return "there is not enough memory for this instance";
  return error instanceof Error ? error.message : String(error);
}

/** Marks the record as failed in `stage`. What it had is kept. */
export function fail(record: InstanceRecord, stage: string, error: unknown): InstanceRecord {
  record.status = "error";
  record.error = { stage, message: messageOf(error) };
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
