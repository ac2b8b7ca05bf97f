import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";

/** Takes the steps in turn, until the work is `done` or the time is up. */
export function* takeSteps(
  deadline: Deadline,
  done: () => boolean,
  steps: (() => Resumable<unknown>)[],
): Resumable {
  for (const step of steps) {
    if (done() || deadline.passed()) return;
    yield* step();
  }
}
