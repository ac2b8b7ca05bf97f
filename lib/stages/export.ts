/** `export`: how far to take a record, and its file. */
import { exportRecord, type ExportTarget } from "../formats/export/export_record.ts";
import { bestTour, provedOptimum } from "../model/best_known.ts";
import { fail } from "../model/failure.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import { contextOf } from "../runtime/context.ts";
import type { ExportJob } from "../runtime/jobs/job.ts";
import type { Goal, StageOptions } from "../runtime/options.ts";
import type { Part } from "../runtime/output.ts";
import { outputStage, pushAll } from "../runtime/output_stage.ts";
import { recordText } from "./serialize.ts";
import { tableRow } from "./table_row.ts";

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
};

const BOUND_OPTIONS = ["lower", "upper", "tour", "upperBound"] as const;
const REDUCE_OPTIONS = [...BOUND_OPTIONS, "reducer", "tau", "within"] as const;

/**
 * How far a record must be taken before it is exported. One that has a reduction (for `tour`, a
 * tour; for `route`, classes) is used as it is, unless an option asks for another.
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
  if (!(target === "route" ? record.classification : record.reduction)) return NEEDS[target];
  if (unasked(REDUCE_OPTIONS)) return "parse";
  return record.classification ? "classify" : "reduce";
}

/** Puts out each record's file, and with a `format`, the record after it. */
export function exportFiles(
  { to, format, names, options }: ExportJob,
): TransformStream<InstanceRecord, Part> {
  return outputStage({
    name: "write",
    async write(record, outlet): Promise<void> {
      await pushAll(outlet, fileOf(record, to, names));
      if (format === "table") {
        await pushAll(outlet, [{ kind: "item", value: tableRow(record, options) }]);
      } else if (format) await pushAll(outlet, recordText(record, format));
    },
  });
}

/** If there can be no file, the record fails. */
function* fileOf(
  record: InstanceRecord,
  target: ExportTarget,
  names?: boolean,
): Generator<Part> {
  const { warnings } = contextOf(record).outcome!;
  if (record.status === "error") return;
  if (record.status === "infeasible" && ["tour", "route", "regret"].includes(target)) {
    warnings.push(`no ${target} to export${record.reason ? `: ${record.reason}` : ""}`);
    return;
  }
  try {
    const { extension, header, chunks, ...made } = exportRecord(record as Instance, target, names);
    warnings.push(...made.warnings);
    yield { kind: "open", name: record.name, source: record.source, extension, header };
    yield* chunks;
    yield { kind: "close" };
  } catch (error) {
    fail(record, "export", error);
    yield { kind: "abort" };
  }
}
