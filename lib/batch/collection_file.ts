/** `batch --export npz`: all the folder's current records in one file. */
import { COLLECTION_FILE, NpzWriter } from "../formats/export/npz.ts";
import { failedRow, type NpzRow, npzRow } from "../formats/export/npz_row.ts";
import { statIfAny } from "../runtime/files/file_info.ts";
import { Spool } from "../runtime/files/spool.ts";
import { sliceIsOver, turnEventLoop } from "../runtime/time_slice.ts";
import { removeFile } from "./durable_file.ts";
import type { Entry } from "./entry.ts";
import { type Fingerprint, sha256 } from "./fingerprint.ts";
import { byPlace } from "./folder_index.ts";
import { label, type Ledger } from "./ledger.ts";
import { STATE } from "./names.ts";

/** The file's fingerprint, and `records`: a hash of those that it was made from. */
const MARK = `${STATE}/collection`;

type Mark = Partial<Fingerprint & { records: string }>;

/**
 * Removes the file if a record has changed since it was written, and if it is `wanted` and not
 * there, writes it. Resolves to false if `signal` stopped that.
 */
export async function updateCollection(
  ledger: Ledger,
  wanted: boolean,
  signal: AbortSignal,
): Promise<boolean> {
  const { folder, index } = ledger.store;
  const mark = readMark(folder.path(MARK));
  if (!mark && !wanted) return true;
  const entriesOf = (sources: string[]) =>
    sources.flatMap((source) => index.of(source).toSorted(byPlace));
  const entries = entriesOf(ledger.summary.met());
  // A run that was stopped has not met every source, and those that it has not met still count.
  const all = signal.aborted ? entriesOf([...index.sources()]) : entries;
  const hash = sha256();
  for (const own of all.map(({ record }) => record.hash).sort()) hash.update(own);
  const records = hash.digest("hex");
  if (mark && mark.records !== records) {
    for (const file of [COLLECTION_FILE, MARK]) removeFile(folder.path(file));
  }
  if (!wanted || entries.length === 0) return true;
  if (signal.aborted) return false;
  const isCurrent = mark?.records === records && mark.hash !== undefined;
  if (isCurrent && await folder.intact(COLLECTION_FILE, mark as Fingerprint)) return true;

  using spool = new Spool(folder.path(`${STATE}/tmp/spool`));
  const writer = new NpzWriter(spool);
  const failed = ledger.tally.failed;
  for (const entry of entries) {
    if (sliceIsOver()) await turnEventLoop();
    if (signal.aborted) return false;
    writer.add(await rowOf(ledger, entry));
  }
  const written = await folder.write(COLLECTION_FILE, writer.chunks(true));
  // A row that failed here is tried again by the next run.
  const isSound = ledger.tally.failed === failed;
  await folder.write(MARK, [JSON.stringify({ ...isSound && written, records })]);
  return true;
}

async function rowOf({ exporter, listener, tally }: Ledger, entry: Entry): Promise<NpzRow> {
  if (entry.status === "error") return failedRow(label(entry));
  const warnings: string[] = [];
  try {
    const record = await exporter.record(entry);
    const row = npzRow(record, await exporter.wholeGraph(entry, record, warnings), warnings);
    for (const warning of warnings) listener.onWarning?.(`${label(entry)}: warning: ${warning}`);
    return row;
  } catch (error) {
    tally.failed++;
    listener.onFailure?.(`${label(entry)}: ${(error as Error).message}`);
    return failedRow(label(entry));
  }
}

/** A mark that cannot be read matches nothing. */
function readMark(path: string): Mark | undefined {
  if (!statIfAny(path)) return undefined;
  try {
    return Object(JSON.parse(Deno.readTextFileSync(path)));
  } catch {
    return {};
  }
}
