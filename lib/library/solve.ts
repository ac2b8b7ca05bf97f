import { withoutBudget } from "../model/budget.ts";
import type { InstanceRecord } from "../model/record.ts";
import { checkOptions, CONTROL_RULES, GOAL, SOLVING_RULES } from "../runtime/option_rules.ts";
import type { Goal, StageOptions } from "../runtime/options.ts";
import { solvingStage } from "../runtime/solving_stage.ts";
import { turnEventLoop } from "../runtime/time_slice.ts";

/** The stages' choices, and how far to go. */
export interface SolveOneOptions extends StageOptions {
  /** The last stage, named as its command. Default "run", which is all of them. */
  through?: Goal;
}

const RULES = { ...SOLVING_RULES, ...CONTROL_RULES, through: GOAL };

/**
 * A new record with all that this one lacks. A stage that fails gives it the status `error`, and a
 * limit or an abort the status `partial`. Rejects with a TypeError for a bad option.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, solve } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
 * const record = await solve(instance, { signal: AbortSignal.timeout(60_000) });
 * assertEquals(record.classification?.optimum, 3);
 * ```
 */
export async function solve(
  record: InstanceRecord,
  options: SolveOneOptions = {},
): Promise<InstanceRecord> {
  const { through = "run", ...choices } = checkOptions(options, RULES);
  // A caller's loop of quick calls would otherwise never let the signal's timer fire.
  if (choices.signal) await turnEventLoop();
  const solving = streamOfCopy(record).pipeThrough(solvingStage(through, choices));
  const solved = (await solving.getReader().read()).value!;
  return { ...solved, metrics: { ...withoutBudget(solved.metrics) } };
}

/** A copy of the record, with a clock of its own. No stage writes in a graph, so that is shared. */
export function streamOfCopy({ graph, ...fields }: InstanceRecord): ReadableStream<InstanceRecord> {
  const copy = structuredClone({ ...fields, metrics: withoutBudget(fields.metrics) });
  return new ReadableStream({
    start(controller): void {
      controller.enqueue({ ...copy, ...graph && { graph } });
      controller.close();
    },
  });
}
