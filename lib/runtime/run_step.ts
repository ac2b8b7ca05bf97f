/** The one place where a solving step gets its deadline, pauses, timing and error capture. */
import { Deadline } from "../model/deadline.ts";
import { fail } from "../model/failure.ts";
import { OptionError } from "../model/option_name.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import type {
  SolveOptions,
  StepContext,
  StepProgress,
  TourStep,
} from "../solver/policy/steps/step.ts";
import { Workspace } from "../solver/policy/strategies/workspace.ts";
import { budgetOf, contextOf } from "./context.ts";
import { roundMs } from "./metrics.ts";
import type { StepName } from "./options.ts";
import type { StageWork } from "./output.ts";
import { progressOf } from "./progress.ts";
import type { Outlet } from "./stage.ts";
import { StepHelpers } from "./threads/step_helpers.ts";
import { sliceIsOver, turnEventLoop } from "./time_slice.ts";

/** Takes the tours that a step yields. */
export interface TourSink {
  /** True if the step should now pause for `flush`. */
  add(tour: number[]): boolean;
  /** Called at every pause. The time that it takes does not count towards the limit. */
  flush(): Promise<void>;
}

export interface StepRun {
  name: StepName;
  step: TourStep;
  options: SolveOptions;
  outlet: Pick<Outlet<unknown>, "cancelled">;
  tours?: TourSink;
}

/** A deadline on a clock that stands still during pauses. A stop makes it expire at once. */
class BusyDeadline extends Deadline {
  readonly #allowedMs: number;
  readonly #stopped: () => boolean;
  #start = performance.now();
  #earlierMs = 0;

  constructor(allowedMs: number, stopped: () => boolean) {
    super();
    this.#allowedMs = allowedMs;
    this.#stopped = stopped;
  }

  get busyMs(): number {
    return this.#earlierMs + (Number.isNaN(this.#start) ? 0 : performance.now() - this.#start);
  }

  override remaining(): number {
    return this.#stopped() ? 0 : Math.max(0, this.#allowedMs - this.busyMs) / 1000;
  }

  pause(): void {
    this.#earlierMs = this.busyMs;
    this.#start = NaN;
  }

  resume(): void {
    if (Number.isNaN(this.#start)) this.#start = performance.now();
  }
}

/**
 * Runs the step on what is left of the record's time, and resolves to the work done, if any. A
 * record that has failed is left alone. If the step throws, the record fails.
 */
export async function runStep(
  record: InstanceRecord,
  { name, step, options, outlet, tours }: StepRun,
): Promise<StageWork | undefined> {
  const context = contextOf(record);
  const { turn } = context;
  if (record.status === "error" || turn?.isOver) return undefined;
  const { limitMs, spentMs } = budgetOf(context);
  const stopped = (): boolean =>
    outlet.cancelled || !!context.signal?.aborted || !!turn?.ends(deadline.resumable);
  const deadline = new BusyDeadline(limitMs - spentMs, stopped);
  let stepProgress = (): StepProgress => ({});
  const report = () => context.onProgress?.(progressOf(record, name, stepProgress()));
  const helpers = StepHelpers.for(context.helpers, context.threads);
  const stepContext: StepContext = {
    deadline,
    helpers,
    workspace: context.workspace ??= new Workspace(),
    watch: (given) => stepProgress = given,
  };

  const work = guarded(record, name, () => step(record as Instance, options, stepContext));
  let next = work.next();
  try {
    for (; !next.done; next = work.next()) {
      const { value } = next;
      if (value instanceof Promise) await value;
      const full = Array.isArray(value) && tours!.add(value);
      if (!full && !sliceIsOver()) continue;
      deadline.pause();
      await tours?.flush();
      // Helpers work on through a pause, and their replies are taken in it.
      if (helpers?.areAtWork) deadline.resume();
      if (sliceIsOver()) {
        report();
        await turnEventLoop(helpers?.areAtWork);
      }
      deadline.resume();
    }
  } finally {
    // If `onProgress` has thrown, this lets the step clean up.
    work.return(undefined);
    helpers?.close();
  }
  deadline.pause();
  context.spentMs += deadline.busyMs;
  // A step may have finished just as its turn did.
  if (turn && record.status !== "partial") turn.isOver = false;
  if (!next.value) return undefined;
  if (!record.error) report();
  return record.metrics[name] = { ms: roundMs(deadline.busyMs), ...next.value };
}

/**
 * The step's work, with an error turned into the record's failure. As a closure it would keep each
 * record until a full collection, since V8 gives every generator function long-lived metadata.
 */
function* guarded(
  record: InstanceRecord,
  name: StepName,
  start: () => ReturnType<TourStep>,
): ReturnType<TourStep> {
  try {
    return yield* start();
  } catch (error) {
    fail(record, name, error instanceof OptionError ? error.wordedFor(contextOf(record)) : error);
    return {};
  }
}
