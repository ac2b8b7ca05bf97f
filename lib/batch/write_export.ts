import { exportRecord, type ExportTarget } from "../formats/export/export_record.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import { fileBytes } from "../runtime/files/file_bytes.ts";
import type { Entry } from "./entry.ts";
import { exportFile, recordFile } from "./names.ts";
import { oneRecord } from "./one_record.ts";
import { failedResult, type Result } from "./result.ts";
import type { Store } from "./store.ts";

/**
 * Writes the reduced instance beside a stored record, unless it is there already or there is no
 * tour. Resolves to the warnings, or to an error result.
 */
export async function writeExport(
  { folder, index }: Store,
  entry: Entry,
  target: ExportTarget,
): Promise<string[] | Result> {
  if (entry.status === "error" || entry.status === "infeasible") return [];
  const known = entry.exports?.[target];
  if (known && await folder.intact(exportFile(entry, known.extension), known)) return [];
  let record: InstanceRecord | undefined;
  try {
    record = await oneRecord(fileBytes(folder.path(recordFile(entry))));
    if (record.error) throw new Error(record.error.message);
    const { extension, header, chunks, warnings } = exportRecord(record as Instance, target);
    const written = await folder.write(exportFile(entry, extension), headed(header, chunks));
    index.set({ ...entry, exports: { ...entry.exports, [target]: { ...written, extension } } });
    return warnings;
  } catch (error) {
    return failedResult(
      record ?? { name: entry.stem, source: entry.source, n: 0 },
      "export",
      error,
    );
  }
}

function* headed<T>(header: T, chunks: Iterable<T>): Generator<T> {
  yield header;
  yield* chunks;
}
