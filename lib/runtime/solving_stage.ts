import { withConstraints } from "../formats/instance/with_constraints.ts";
import { noteBudget } from "../model/budget.ts";
import { fail } from "../model/failure.ts";
import type { Naming } from "../model/option_name.ts";
import type { Constraints, Instance, InstanceRecord } from "../model/record.ts";
import { STEPS } from "../solver/policy/steps/steps.ts";
import { budgetOf, type Context, contextOf, setContext } from "./context.ts";
import { type Goal, stepsFor } from "./goal.ts";
import { account } from "./metrics.ts";
import { checkOptions, CONTROL_RULES, METRICS_RULE, SOLVING_RULES } from "./option_rules.ts";
import type { StreamOptions } from "./options.ts";
import { runStep } from "./run_step.ts";
import { stage } from "./stage.ts";

const RULES = { ...SOLVING_RULES, ...CONTROL_RULES, ...METRICS_RULE };

/**
 * The stage that adds to each record, in place, all that it lacks up to `goal`. Throws a TypeError
 * for a bad option.
 */
export function solvingStage(
  goal: Goal,
  given: StreamOptions,
): TransformStream<InstanceRecord, InstanceRecord> {
  const { signal, onProgress, timeLimit, metrics, ...own } = checkOptions(given, RULES);
  const control: Partial<Context> = {
    ...signal && { signal },
    ...onProgress && { onProgress },
    ...timeLimit !== undefined && { limitMs: 1000 * timeLimit },
  };
  let end = (): void => {};

  return stage({
    async transform(record, outlet): Promise<void> {
      signal?.removeEventListener("abort", end);
      const earlier = contextOf(record);
      const { route } = earlier;
      const options = route?.options ?? own;
      const names = stepsFor(route?.goal ?? goal, options)
        .filter(({ at }) => !route || at === goal).map(({ step }) => step);
      // In a command's chain the first stage puts on the constraints, even if it has no step.
      const constrains = !route || goal === "lower";
      if (!constrains && names.length === 0) return outlet.push(record);
      const context = setContext(record, { ...earlier, ...control });
      if (constrains && constrain(record, { ...options, asFlags: !!route })) {
        context.workspace = undefined;
      }
      for (const name of names) {
        const step = STEPS[name];
        const work = await runStep(record, { name, step, options, outlet });
        const blockedMs = name === names.at(-1) ? outlet.blockedMs : 0;
        account(metrics ?? route?.outcome, name, work, blockedMs);
      }
      if (names.includes("enumerate") || names.includes("regret")) context.workspace = undefined;
      if (!route && context.limitMs !== undefined) noteBudget(record.metrics, budgetOf(context));
      outlet.push(record);

      // Of the stages that share a signal, the first ends the stream. If a later one did, it would
      // cancel the records that are still on their way to it.
      if (!signal || earlier.signal === signal) return;
      end = outlet.end;
      if (signal.aborted) end();
      else signal.addEventListener("abort", end);
    },
    close: () => signal?.removeEventListener("abort", end),
  });
}

/** Puts the constraints on the record in place, or fails it. False if it is as it was. */
function constrain(record: InstanceRecord, options: Constraints & Naming): boolean {
  if (record.status === "error") return false;
  try {
    const changed = withConstraints(record as Instance, options);
    if (changed === record) return false;
    for (const key of Object.keys(record)) {
      if (!(key in changed)) Reflect.deleteProperty(record, key);
    }
    Object.assign(record, changed);
  } catch (error) {
    fail(record, "parse", error);
  }
  return true;
}
