/** `batch`: one run over a directory, from taking the folder's lock to writing its summary. */
import { inPieces } from "../formats/shared/in_pieces.ts";
import { instanceFiles } from "../runtime/files/walk.ts";
import { type Metrics, roundMs } from "../runtime/metrics.ts";
import type { Backend } from "./backend.ts";
import { updateCollection } from "./collection_file.ts";
import { CrashCounts } from "./crash_counts.ts";
import { BatchFolder, FOLDER_FORMAT } from "./folder.ts";
import { FolderIndex } from "./folder_index.ts";
import { type BatchTally, Ledger, type Listener } from "./ledger.ts";
import { METRICS, STATE } from "./names.ts";
import { Pass } from "./pass.ts";
import { Store } from "./store.ts";
import type { BatchTask } from "./task.ts";
import { type BatchExports, Exporter } from "./write_export.ts";

const INDEX = `${STATE}/index`;
const RUNNING = `${STATE}/running`;

export interface BatchOptions extends Listener {
  directory: string;
  out: string;
  task: BatchTask;
  /** This program's `readerMark`. */
  reader: string;
  /** Closed when the run ends. */
  backend: Backend;
  /** What to write beside the records. */
  exports?: BatchExports;
  /** Tells the files under `directory` that are the run's own output. */
  skip?(path: string): boolean;
  /** Ends the run early. What is proved of the instances in hand is stored, if they are local. */
  signal: AbortSignal;
}

/** What a run did. `complete` says that it went through the whole directory. */
export interface BatchRun {
  complete: boolean;
  tally: BatchTally;
  metrics: Metrics;
}

/** Brings the folder up to date. An instance's failure is counted; any other rejects. */
export async function runBatch(options: BatchOptions): Promise<BatchRun> {
  await using cleanup = new AsyncDisposableStack();
  cleanup.defer(() => options.backend.close());
  const started = new Date();
  const folder = await BatchFolder.open(options.out);
  cleanup.defer(() => folder.close());
  const index = await FolderIndex.open(folder.path(INDEX));
  cleanup.defer(() => index.close());
  const crashes = await CrashCounts.open(folder.path(RUNNING));
  const store = new Store(folder, index, options.task, options.reader);
  const { directory, exports = { targets: [] }, signal } = options;
  const exporter = new Exporter(store, directory, exports, options.task.goal === "regret");
  cleanup.defer(() => exporter.close());
  const ledger = new Ledger(store, options, exporter);
  const pass = new Pass(options.task, options.backend, ledger, crashes, options.signal);

  const failure = await goThrough(options, pass).then(() => undefined, (error) => error);
  if (options.signal.aborted && options.backend.stop) {
    options.backend.stop();
    await pass.group.settled();
  }
  await options.backend.close();
  await pass.group.settled();
  crashes.close(!failure);

  const run = { complete: !failure, tally: ledger.tally, metrics: ledger.metrics };
  // If there is no room for the shorter index, the longer one still holds.
  if (index.untidy) await folder.write(INDEX, inPieces(index.lines())).catch(() => {});
  index.close();
  await ledger.summary.write();
  if (!failure || signal.aborted) {
    const isWritten = await updateCollection(ledger, exports.targets.includes("npz"), signal);
    run.complete &&= isWritten;
  }
  await folder.write(METRICS, [metricsText(run, started)]);
  if (failure && !options.signal.aborted) throw failure;
  return run;
}

/** The walk leaves out a batch folder that lies inside the directory. */
async function goThrough({ directory, skip }: BatchOptions, pass: Pass): Promise<void> {
  const { tally, summary, store } = pass.ledger;
  const prefix = directory.replace(/\/*$/, "/");
  for await (const path of instanceFiles(directory, { skip, onSkip: () => tally.skipped++ })) {
    if (path === directory) throw new Error(`cannot list the directory ${directory}`);
    await pass.visit(path, path.slice(prefix.length));
  }
  await pass.finish();
  for (const source of summary.unmet()) tally.gone += await store.keepAnswers(source);
}

function metricsText({ complete, tally, metrics }: BatchRun, started: Date): string {
  const wallMs = Date.now() - +started;
  const fields = { format: FOLDER_FORMAT, started, wallMs, complete, instances: tally, ...metrics };
  const rounded = (_key: string, value: unknown) =>
    typeof value === "number" ? roundMs(value) : value;
  return `${JSON.stringify(fields, rounded, 2)}\n`;
}
