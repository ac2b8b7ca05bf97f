import type { InstanceRecord } from "../model/record.ts";
import { checkOptions, CONTROL_RULES, SOLVING_RULES } from "../runtime/option_rules.ts";
import type { StageOptions } from "../runtime/options.ts";
import { pushAll } from "../runtime/output_stage.ts";
import { runStep } from "../runtime/run_step.ts";
import { stage } from "../runtime/stage.ts";
import { eachTour } from "../solver/policy/steps/steps.ts";
import { limitCross, upperBound } from "../stages/solving.ts";
import { streamOfCopy } from "./solve.ts";

/**
 * Every optimal tour, each found when it is asked for; `maxTours` has no default here. With `best`,
 * so many of the cheapest tours in order. The caller's time is not counted. So that a cut list
 * cannot pass for the whole, it throws if a stage fails or the time runs out before the last tour,
 * and after an abort it throws the signal's reason.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix, tours } from "limitcross";
 *
 * for await (const tour of tours(fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]))) {
 *   assertEquals(tour, [0, 1, 2]);
 * }
 * ```
 */
export async function* tours(
  record: InstanceRecord,
  options: StageOptions = {},
): AsyncGenerator<number[]> {
  const choices = checkOptions(options, { ...SOLVING_RULES, ...CONTROL_RULES });
  yield* streamOfCopy(record)
    .pipeThrough((choices.best === undefined ? limitCross : upperBound)(choices))
    .pipeThrough(toursOf(choices.sample ? choices : { maxTours: Infinity, ...choices }));
}

function toursOf(options: StageOptions): TransformStream<InstanceRecord, number[]> {
  return stage({
    async transform(record, outlet): Promise<void> {
      const found: number[][] = [];
      let expired = false;
      await runStep(record, {
        name: "enumerate",
        *step(instance, choices, context): ReturnType<typeof eachTour> {
          const counters = yield* eachTour(instance, choices, context);
          expired = context.deadline.expired;
          return counters;
        },
        options,
        outlet,
        tours: {
          add: (tour) => found.push(tour) > 0,
          flush: () => pushAll(outlet, found.splice(0)).then(outlet.wanted),
        },
      });
      if (record.error) throw new Error(record.error.message);
      if (!expired) return;
      options.signal?.throwIfAborted();
      throw new Error("the time limit struck before every tour was found");
    },
  });
}
