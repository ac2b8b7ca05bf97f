import type { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";

/** The work's result, or nothing if the deadline has passed at one of its pauses. */
export function* untilDeadline<Result>(
  work: Resumable<Result>,
  deadline: Deadline,
): Resumable<Result | undefined> {
  while (true) {
    const { done, value } = work.next();
    if (done) return value;
    yield value;
    if (deadline.passed()) return undefined;
  }
}
