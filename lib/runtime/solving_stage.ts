import { withConstraints } from "../formats/instance/with_constraints.ts";
import { noteBudget } from "../model/budget.ts";
import { fail } from "../model/failure.ts";
import { graphChecksum } from "../model/graph_hash.ts";
import type { Naming } from "../model/option_name.ts";
import type { Constraints, Instance, InstanceRecord } from "../model/record.ts";
import { STEPS } from "../solver/policy/steps/steps.ts";
import { budgetOf, type Context, contextOf, setContext } from "./context.ts";
import { account } from "./metrics.ts";
import { checkOptions, CONTROL_RULES, METRICS_RULE, SOLVING_RULES } from "./option_rules.ts";
import type { Goal, StepName, StreamOptions } from "./options.ts";
import { runStep } from "./run_step.ts";
import { stage } from "./stage.ts";

/** The steps that lead to each goal, in order. Only `run` has both `classify` and `enumerate`. */
const STEPS_TO: Record<Goal, StepName[]> = {
  parse: [],
  lower: ["lower"],
  upper: ["lower", "upper"],
  reduce: ["lower", "upper", "reduce"],
  classify: ["lower", "upper", "reduce", "classify"],
  enumerate: ["lower", "upper", "reduce", "enumerate"],
  regret: ["lower", "upper", "regret"],
  run: ["lower", "upper", "reduce", "classify", "enumerate"],
};

/** The `best` tours use arcs that a reduction drops, so they are listed before it. */
const STEPS_WITH_BEST: typeof STEPS_TO = {
  ...STEPS_TO,
  enumerate: ["lower", "upper", "enumerate"],
  run: ["lower", "upper", "enumerate", "reduce", "classify"],
};

const RULES = { ...SOLVING_RULES, ...CONTROL_RULES, ...METRICS_RULE };

/**
 * The stage that adds to each record, in place, all that it lacks up to `goal`. Throws a TypeError
 * for a bad option.
 *
 * @param goal The same for every record, or a function that chooses one for each.
 */
export function solvingStage(
  goal: Goal | ((record: InstanceRecord) => Goal),
  given: StreamOptions,
): TransformStream<InstanceRecord, InstanceRecord> {
  const { signal, onProgress, threads, timeLimit, metrics, ...options } = checkOptions(
    given,
    RULES,
  );
  const control: Partial<Context> = {
    ...signal && { signal },
    ...onProgress && { onProgress },
    ...threads && { threads },
    ...timeLimit !== undefined && { limitMs: 1000 * timeLimit },
  };
  const stepsTo = options.best === undefined ? STEPS_TO : STEPS_WITH_BEST;
  const asked = JSON.stringify([timeLimit, options]);
  let end = (): void => {};

  return stage({
    async transform(record, outlet): Promise<void> {
      signal?.removeEventListener("abort", end);
      const steps = stepsTo[typeof goal === "string" ? goal : goal(record)];
      const earlier = contextOf(record);
      const context = setContext(record, { ...earlier, ...control });
      const isAskedAgain = earlier.history?.options === asked && earlier.signal === context.signal;
      const done = isAskedAgain ? earlier.history!.steps : [];
      if (!isAskedAgain && constrain(record, { ...options, asFlags: context.asFlags })) {
        context.workspace = undefined;
      }
      for (const name of steps) {
        const isLast = name === steps.at(-1);
        // With the same options, a step that has run has nothing to add.
        if (!isLast && done.includes(name) && !hasLost(record, name)) continue;
        const whole = isReduced(record) ? undefined : record.graph;
        const work = await runStep(record, { name, step: STEPS[name], options, outlet });
        if (whole && isReduced(record)) record.checksum = graphChecksum(whole);
        account(metrics ?? context.outcome, name, work, isLast ? outlet.blockedMs : 0);
      }
      context.history = { steps, options: asked };
      if (steps.includes("enumerate") || steps.includes("regret")) context.workspace = undefined;
      if (context.limitMs !== undefined) noteBudget(record.metrics, budgetOf(context));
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

function isReduced({ reduction, graphLimit }: InstanceRecord): boolean {
  return reduction !== undefined || graphLimit !== undefined;
}

/** Whether a user's stage has taken the step's result off the record. */
function hasLost({ status, lower, upper, reduction }: InstanceRecord, step: StepName): boolean {
  return status === "ok" && !(step === "lower" ? lower : step === "upper" ? upper : reduction);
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
