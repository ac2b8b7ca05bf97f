/** `batch`: one run over a directory, from taking the folder's lock to writing its summary. */
import { Deaths } from "../../lib/batch/deaths.ts";
import { BatchFolder, FOLDER_FORMAT } from "../../lib/batch/folder.ts";
import { FolderIndex } from "../../lib/batch/folder_index.ts";
import { Ledger, type Listener, type Tally } from "../../lib/batch/ledger.ts";
import { METRICS, STATE } from "../../lib/batch/names.ts";
import { Store } from "../../lib/batch/store.ts";
import type { BatchTask, Solver } from "../../lib/batch/task.ts";
import type { ExportTarget } from "../../lib/formats/export/export_record.ts";
import { inPieces } from "../../lib/formats/shared/in_pieces.ts";
import { instanceFiles } from "../../lib/runtime/walk.ts";
import { type Metrics, roundMs } from "../../lib/runtime/metrics.ts";
import { Pass } from "./pass.ts";

const INDEX = `${STATE}/index`, RUNNING = `${STATE}/running`;

export interface BatchOptions extends Listener {
  directory: string;
  out: string;
  task: BatchTask;
  /** Closed when the run ends. */
  solver: Solver;
  /** Also write each reduced instance in this format. */
  target?: ExportTarget;
  /** Ends the run early. What is being solved is given up, and what is being written is finished. */
  signal: AbortSignal;
}

/** What a run did. `complete` says that it went through the whole directory. */
export interface BatchRun {
  complete: boolean;
  tally: Tally;
  metrics: Metrics;
}

/** Brings the folder up to date. An instance's failure is counted; any other rejects. */
export async function runBatch(options: BatchOptions): Promise<BatchRun> {
  await using cleanup = new AsyncDisposableStack();
  cleanup.defer(() => options.solver.close());
  const started = new Date(), folder = await BatchFolder.open(options.out);
  cleanup.defer(() => folder.close());
  const index = await FolderIndex.open(folder.path(INDEX));
  cleanup.defer(() => index.close());
  const deaths = await Deaths.open(folder.path(RUNNING));
  const ledger = new Ledger(new Store(folder, index, options.task), options, options.target);
  const pass = new Pass(options.task, options.solver, ledger, deaths, options.signal);

  const failure = await goThrough(options.directory, pass).then(() => undefined, (error) => error);
  await options.solver.close();
  await pass.flight.landed();
  deaths.close(!failure);

  const run = { complete: !failure, tally: ledger.tally, metrics: ledger.metrics };
  // If there is no room for the shorter index, the longer one still holds.
  if (index.untidy) await folder.write(INDEX, inPieces(index.lines())).catch(() => {});
  index.close();
  await ledger.summary.write();
  await folder.write(METRICS, [metricsText(run, started)]);
  if (failure && !options.signal.aborted) throw failure;
  return run;
}

/** The walk leaves out a batch folder that lies inside the directory. */
async function goThrough(directory: string, pass: Pass): Promise<void> {
  const { tally, summary, store } = pass.ledger, prefix = directory.replace(/\/*$/, "/");
  for await (const path of instanceFiles(directory, { onSkip: () => tally.skipped++ })) {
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
