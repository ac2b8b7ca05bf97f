/** `export`: how far to take a record, and its file. */
import {
  exportRecord,
  type ExportTarget,
  needsTour,
  ROUTE_TARGETS,
  showsFatCosts,
} from "../formats/export/export_record.ts";
import { failedRow, npzRow } from "../formats/export/npz_row.ts";
import type { Graph } from "../model/graph.ts";
import { bestTour, provedOptimum } from "../model/best_known.ts";
import { fail } from "../model/failure.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import { contextOf } from "../runtime/context.ts";
import type { ExportJob } from "../runtime/jobs/job.ts";
import type { Goal, StageOptions } from "../runtime/options.ts";
import type { Part } from "../runtime/output.ts";
import { outputStage, pushAll } from "../runtime/output_stage.ts";
import { stage } from "../runtime/stage.ts";
import { recordText } from "./serialize.ts";
import { SourceReader } from "./source_reader.ts";
import { tableRow } from "./table_row.ts";
import { hasLostArcs, wholeGraph } from "./whole_graph.ts";

/** What each target needs of a record that has not been reduced. */
const NEEDS: Record<ExportTarget, Goal> = {
  arcs: "classify",
  npy: "classify",
  tsplib: "reduce",
  lkh: "reduce",
  lp: "reduce",
  tour: "upper",
  regret: "regret",
  route: "classify",
  xlsx: "classify",
  geojson: "classify",
  gpx: "classify",
  npz: "classify",
};

const BOUND_OPTIONS = ["lower", "upper", "tour", "upperBound"] as const;
const REDUCE_OPTIONS = [...BOUND_OPTIONS, "reducer", "tau", "within"] as const;

/**
 * How far a record must be taken before it is exported. One that has a reduction (for `tour`, a
 * tour; for a route or `npz`, classes) is used as it is, unless an option asks for another.
 */
export function exportGoal(
  record: InstanceRecord,
  target: ExportTarget,
  options: StageOptions,
): Goal {
  if (record.status === "error") return "parse";
  const unasked = (keys: readonly (keyof StageOptions)[]) =>
    keys.every((key) => options[key] === undefined);
  if (target === "tour") {
    const best = bestTour(record as Instance);
    // An earlier release could prove the optimum and keep no tour of that cost.
    const serves = best && best.value === (provedOptimum(record) ?? best.value);
    return serves && unasked(BOUND_OPTIONS) ? "parse" : "upper";
  }
  if (target === "regret") return record.regret && unasked(["upTo"]) ? "parse" : "regret";
  // A map with no coordinates fails, and need not wait for a search to do so.
  if ((target === "geojson" || target === "gpx") && !record.coordinates) return "parse";
  const needsClasses = target === "npz" || ROUTE_TARGETS.includes(target);
  if (!(needsClasses ? record.classification : record.reduction)) return NEEDS[target];
  if (unasked(REDUCE_OPTIONS)) return "parse";
  return record.classification ? "classify" : "reduce";
}

/** The goals that `--with` and `--best` add. Those that need every arc come `before` a reduction. */
export function extraGoals(
  { with: extras = [], options }: ExportJob,
): Record<"before" | "after", ((record: InstanceRecord) => Goal)[]> {
  const { upTo, best } = options;
  const regrets = ({ regret }: InstanceRecord): Goal =>
    regret && (upTo === undefined || upTo === regret.upTo) ? "parse" : "regret";
  const cheapest = ({ enumeration }: InstanceRecord): Goal =>
    (enumeration?.costs?.length ?? 0) >= best! ? "parse" : "enumerate";
  const counts = ({ enumeration }: InstanceRecord): Goal =>
    enumeration?.frequencies ? "parse" : "enumerate";
  return {
    before: [
      ...best === undefined ? [] : [cheapest],
      ...extras.includes("regret") ? [regrets] : [],
    ],
    after: extras.includes("frequency") ? [counts] : [],
  };
}

/** Keeps each record's graph from before the solving stages, for the costs that they drop. */
export function keepWholeGraph(): TransformStream<InstanceRecord, InstanceRecord> {
  return stage({
    transform(record, outlet): void {
      if (!hasLostArcs(record)) contextOf(record).whole = record.graph;
      outlet.push(record);
    },
  });
}

/** Puts out each record's file or row, and with a `format`, the record after it. */
export function exportFiles(job: ExportJob): TransformStream<InstanceRecord, Part> {
  const { format, options } = job;
  const reader = new SourceReader({ asFlags: true }, "export from the instance itself");
  return outputStage({
    name: "write",
    async write(record, outlet): Promise<void> {
      for await (const part of partsOf(record, job, reader)) {
        await pushAll(outlet, [part]);
        if (outlet.cancelled) return;
      }
      if (format === "table") {
        await pushAll(outlet, [{ kind: "item", value: tableRow(record, options) }]);
      } else if (format) await pushAll(outlet, recordText(record, format));
    },
    close: () => reader.close(),
  });
}

/** If there can be no file, the record fails. */
async function* partsOf(
  record: InstanceRecord,
  { to, names, with: extras, options: { best } }: ExportJob,
  reader: SourceReader,
): AsyncGenerator<Part> {
  const { outcome, whole: kept } = contextOf(record);
  const { warnings } = outcome!;
  const instance = record as Instance;
  const request = { names, with: extras, best };
  const failed: Part[] = to === "npz" ? [{ kind: "row", row: failedRow(record.name) }] : [];
  if (record.status === "error") return yield* failed;
  if (record.status === "infeasible" && needsTour(to)) {
    const what = ROUTE_TARGETS.includes(to) ? "route" : to;
    warnings.push(`no ${what} to export${record.reason ? `: ${record.reason}` : ""}`);
    return;
  }
  const allCosts = async (): Promise<Graph> =>
    kept ?? await wholeGraph(instance, () => reader.read(instance, record.source), warnings);
  try {
    if (to === "npz") {
      return yield { kind: "row", row: npzRow(instance, await allCosts(), warnings) };
    }
    const wantsCosts = showsFatCosts(instance, to, request);
    // What came from standard input cannot be read again, and is of use even without those costs.
    const isGone = wantsCosts && !kept && record.source === "-" && hasLostArcs(record);
    if (isGone) {
      warnings.push("the record has lost the costs of its fat arcs, which are left empty");
    }
    const whole = wantsCosts && !isGone ? await allCosts() : undefined;
    const { extension, header, chunks, ...made } = exportRecord(instance, to, {
      ...request,
      whole,
    });
    warnings.push(...made.warnings);
    yield { kind: "open", name: record.name, source: record.source, extension, header };
    yield* chunks;
    yield { kind: "close" };
  } catch (error) {
    fail(record, "export", error);
    yield { kind: "abort" };
    yield* failed;
  }
}
