/** The chain that each command runs on its records, in a worker thread or in the main one. */
import { toTransformStream } from "@std/streams";
import { instanceHash } from "../lib/batch/instance_hash.ts";
import { type Result, toResult } from "../lib/batch/result.ts";
import { type InstanceRecord, STAGES as STAGE_NAMES } from "../lib/model/record.ts";
import { contextOf } from "../lib/runtime/context.ts";
import type {
  ExportJob,
  JobKind,
  JobOptions,
  RecordsJob,
  Task,
  ToursJob,
} from "../lib/runtime/jobs/job.ts";
import { roundMs } from "../lib/runtime/metrics.ts";
import type { Goal, StageOptions } from "../lib/runtime/options.ts";
import type { ChainOutput } from "../lib/runtime/output.ts";
import { toItems } from "../lib/runtime/output_stage.ts";
import { solvingStage } from "../lib/runtime/solving_stage.ts";
import { exportFiles, exportGoal, extraGoals, keepWholeGraph } from "../lib/stages/export.ts";
import { listTours } from "../lib/stages/list_tours.ts";
import { canGoOn } from "../lib/stages/partial_advice.ts";
import { serialize } from "../lib/stages/serialize.ts";
import {
  classify,
  enumerate,
  limitCross,
  lowerBound,
  regret,
  upperBound,
} from "../lib/stages/solving.ts";
import { tableRow } from "../lib/stages/table_row.ts";
import { verifyClaims } from "../lib/stages/verify.ts";

type Records = ReadableStream<InstanceRecord>;
type Output = ReadableStream<ChainOutput>;

const STAGES: Record<Goal, typeof lowerBound[]> = {
  parse: [],
  lower: [lowerBound],
  upper: [lowerBound, upperBound],
  reduce: [lowerBound, upperBound, limitCross],
  classify: [lowerBound, upperBound, limitCross, classify],
  enumerate: [lowerBound, upperBound, limitCross, enumerate],
  regret: [lowerBound, upperBound, regret],
  run: [lowerBound, upperBound, limitCross, classify, enumerate],
};

/** `--best` lists its tours before the reduction drops their arcs. */
const STAGES_WITH_BEST: typeof STAGES = {
  ...STAGES,
  enumerate: [lowerBound, upperBound, enumerate],
  run: [lowerBound, upperBound, enumerate, limitCross, classify],
};

function solving(source: Records, { goal, options }: Task): Records {
  const stages = (options.best === undefined ? STAGES : STAGES_WITH_BEST)[goal];
  return stages.reduce((chain, stage) => chain.pipeThrough(stage(options)), source);
}

/** `run`, the command of each stage, and `generate`. */
function records(source: Records, job: RecordsJob): Output {
  const solved = solving(source, job);
  return job.format === "table"
    ? solved.pipeThrough(toItems((record) => tableRow(record, job.options, job.goal === "parse")))
    : solved.pipeThrough(serialize({ format: job.format, header: false }));
}

/** `--each`. */
function tours(source: Records, job: ToursJob): Output {
  const goal = job.options.best === undefined ? "reduce" : "upper";
  return solving(source, { goal, options: job.options }).pipeThrough(listTours(job));
}

/** `export`. Without `--through`, each record goes as far as the target needs. */
function exporting(source: Records, job: ExportJob): Output {
  const { to, through, options } = job;
  const wantsOptimum = to === "tour" && !options.tour;
  const asNeeded: StageOptions = wantsOptimum ? { upper: "exact", ...options } : options;
  const { before, after } = extraGoals(job);
  const goals = [...before, (record: InstanceRecord) => exportGoal(record, to, options), ...after];
  const read = to === "npz" || to === "xlsx" || before.length > 0
    ? source.pipeThrough(keepWholeGraph())
    : source;
  const solved = through
    ? solving(read, { goal: through, options })
    : goals.reduce((chain, goal) => chain.pipeThrough(solvingStage(goal, asNeeded)), read);
  return solved.pipeThrough(exportFiles(job));
}

/** `report`. A record with no result yet, or only regrets, is solved; any other is shown as it is. */
function report(source: Records, options: JobOptions): Output {
  function goalOf({ status, lower, upper, reduction, enumeration, regret }: InstanceRecord): Goal {
    if (reduction ?? enumeration) return "parse";
    if (regret) return status !== "error" && regret.optimum !== undefined ? "run" : "parse";
    return status === "ok" && !(lower ?? upper) ? "run" : "parse";
  }
  return source.pipeThrough(solvingStage(goalOf, options)).pipeThrough(toItems((record) => record));
}

/** `batch` and `worker`: each record as it is stored, with the hash of its unreduced instance. */
function batch(source: Records, task: Task): Output {
  // The chain holds one record at a time.
  let instance: string | undefined;
  let resumed: InstanceRecord["metrics"] = {};
  const hashing = toTransformStream(async function* (records: Records) {
    for await (const record of records) {
      instance = instanceHash(record);
      resumed = canGoOn(record) ? { ...record.metrics } : {};
      yield record;
    }
  });
  return solving(source.pipeThrough(hashing), task).pipeThrough(
    toItems((record): Result => {
      const { outcome, turn } = contextOf(record);
      // A stage that went on has taken the time of all its turns.
      for (const stage of STAGE_NAMES) {
        const [then, now] = [resumed[stage], record.metrics[stage]];
        if (!then || !now || stage === "parse" || !outcome!.work[stage]) continue;
        record.metrics[stage] = { ...now, ms: roundMs(then.ms + now.ms) };
      }
      return { ...toResult(record, outcome!.work), instance, paused: turn?.isOver };
    }),
  );
}

/** The chain for a kind of job. */
export function chainFor(source: Records, kind: JobKind): Output {
  switch (kind.pipeline) {
    case "records":
      return records(source, kind);
    case "tours":
      return tours(source, kind);
    case "export":
      return exporting(source, kind);
    case "verify":
      return source.pipeThrough(verifyClaims(kind));
    case "report":
      return report(source, kind.options);
    case "batch":
      return batch(source, kind);
  }
}
