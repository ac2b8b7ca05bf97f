/** `export`: how far to take a record, and its file. */
import { exportRecord, type ExportTarget } from "../lib/formats/export/export_record.ts";
import { bestTour } from "../lib/formats/export/best_tour.ts";
import type { Instance, InstanceRecord } from "../lib/model/record.ts";
import { fail, type Goal, type StageOptions } from "../lib/runtime/stage.ts";
import type { Outbox } from "./outbox.ts";
import type { Outcome, Task } from "./task.ts";

/** What each target needs of a record that has not been reduced. */
const NEEDS: Record<ExportTarget, Goal> = {
  arcs: "classify",
  npy: "classify",
  tsplib: "reduce",
  lkh: "reduce",
  lp: "reduce",
  tour: "upper",
};

const BOUND_OPTIONS = ["lower", "upper", "tour", "upperBound"] as const;
const REDUCE_OPTIONS = [...BOUND_OPTIONS, "reducer", "tau", "within"] as const;

/**
 * The task's goal if it has one. Otherwise a record that has a reduction (for `tour`, a tour) is
 * used as it is, unless an option asks for another, and any other gets what the target needs.
 */
export function planExport(
  record: InstanceRecord,
  { goal, exportTo, options }: Task,
): { goal: Goal; options: StageOptions } {
  if (goal || record.status === "error") return { goal: goal ?? "parse", options };
  const unasked = (keys: readonly (keyof StageOptions)[]) =>
    keys.every((key) => options[key] === undefined);
  if (exportTo === "tour") {
    if (bestTour(record as Instance) && unasked(BOUND_OPTIONS)) return { goal: "parse", options };
    return { goal: "upper", options: options.tour ? options : { upper: "exact", ...options } };
  }
  if (!record.reduction) return { goal: NEEDS[exportTo!], options };
  if (unasked(REDUCE_OPTIONS)) return { goal: "parse", options };
  return { goal: record.classification ? "classify" : "reduce", options };
}

/** Writes the record's file. If there can be none, the record fails. */
export function writeExport(
  record: InstanceRecord,
  target: ExportTarget,
  out: Outbox,
  outcome: Outcome,
): void {
  if (record.status === "error") return;
  if (record.status === "infeasible" && target === "tour") {
    outcome.warnings.push(`no tour to export${record.reason ? `: ${record.reason}` : ""}`);
    return;
  }
  try {
    const { extension, header, chunks, warnings } = exportRecord(record as Instance, target);
    outcome.warnings.push(...warnings);
    out.add({ kind: "open", name: record.name, source: record.source, extension, header });
    for (const chunk of chunks) out.add(chunk);
    out.add({ kind: "close" });
  } catch (error) {
    out.add({ kind: "abort" });
    fail(record, "export", error);
  }
}
