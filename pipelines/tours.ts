/** `--each`: a line for each tour, written as the search finds it. */
import { plainText } from "../lib/formats/shared/number_text.ts";
import { jsonText, spreadsheetCell, terminalText } from "../lib/formats/shared/safe_text.ts";
import { shownTotal } from "../lib/model/input.ts";
import type { Instance, InstanceRecord } from "../lib/model/record.ts";
import { isPause } from "../lib/model/resumable.ts";
import { toSuccessors, tourCost } from "../lib/model/tour.ts";
import { eachTour } from "../lib/solver/policy/steps.ts";
import { type BusyDeadline, type Pulse, runStep } from "../lib/runtime/stage.ts";
import { Workspace } from "../lib/solver/policy/workspace.ts";
import type { Outbox } from "./outbox.ts";
import type { Format, Outcome, Task } from "./task.ts";

/** Lines are written in bulk, but none waits much longer than this. */
const LONGEST_WAIT_MS = 20;

/** The cost of a tour of the record's graph, in the input's units. */
function costOf({ graph, input }: Instance, tour: number[]): number {
  return shownTotal(input, tourCost(graph, toSuccessors(tour)));
}

/** Writes the tours of a reduced record. Time spent waiting for the reader is not counted. */
export async function writeTours(
  record: InstanceRecord,
  { format, options }: Task,
  out: Outbox,
  outcome: Outcome,
  pulse?: Pulse,
): Promise<void> {
  let clock: BusyDeadline, flushedAt = -Infinity;
  function flushIfDue(): void {
    if (!out.full && performance.now() - flushedAt < LONGEST_WAIT_MS) return;
    clock.excuse(out.flush());
    flushedAt = performance.now();
  }
  async function step(instance: Instance, deadline: BusyDeadline): Promise<{ tours: number }> {
    const line = lineWriter(instance, format!);
    let tours = 0;
    clock = deadline;
    const context = { deadline, workspace: new Workspace(), watch(): void {} };
    for (const tour of eachTour(instance, options, context)) {
      if (isPause(tour)) await tour;
      else {
        out.add(line(tour, costOf(instance, tour)));
        tours++;
        if (out.full) flushIfDue();
      }
    }
    return { tours };
  }
  function onLook(): void {
    flushIfDue();
    pulse?.();
  }
  Object.assign(
    outcome.work,
    await runStep(record, "enumerate", step, { ...options, pulse: onLook }),
  );
  const { status, reason, enumeration } = record;
  if (status === "infeasible") outcome.warnings.push(`no tour${reason ? `: ${reason}` : ""}`);
  else if (status !== "error" && !enumeration?.complete) {
    outcome.warnings.push(`a limit stopped the list at ${enumeration?.count ?? 0} tours`);
  }
}

function lineWriter(record: Instance, format: Format): (tour: number[], cost: number) => string {
  if (format === "jsonl") {
    const name = jsonText(record.name);
    return (tour, cost) => `{"name":${name},"cost":${cost},"tour":[${tour}]}\n`;
  }
  if (format === "csv") {
    const name = spreadsheetCell(record.name);
    return (tour, cost) => `${name},${plainText(cost)},${tour.join(" ")}\n`;
  }
  const name = terminalText(record.name), labels = record.labels?.map(terminalText);
  const cities = (tour: number[]) =>
    labels ? tour.map((city) => labels[city]).join(" → ") : tour.join(" ");
  return (tour, cost) => `${name}  ${plainText(cost)}  ${cities(tour)}\n`;
}
