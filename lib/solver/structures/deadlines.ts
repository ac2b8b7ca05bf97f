/** Ways to hold resumable work to a deadline. */
import { Deadline } from "../../model/deadline.ts";
import type { Resumable } from "../../model/resumable.ts";
import { GRACE } from "../parameters.ts";

/** The work's result, or nothing if the deadline has passed at one of its pauses. */
export function* untilDeadline<Result>(
  work: Resumable<Result>,
  deadline: Deadline,
): Resumable<Result | undefined> {
  while (true) {
    const { done, value } = work.next();
    if (done) return value;
    yield value;
    if (deadline.passed()) return drop(work);
  }
}

/**
 * The work's result, or nothing if the work goes on for too long after the deadline.
 *
 * Searches stop at the deadline, and what they found is then priced and written down by passes over
 * the arcs. On a huge graph even one pass would take too long, so the work is dropped at one of its
 * pauses. What it has stored by then must stand by itself.
 */
export function* inTime<Result>(
  work: Resumable<Result>,
  deadline: Deadline,
): Resumable<Result | undefined> {
  let dropAt = Infinity;
  for (let latePauses = 0;;) {
    const { done, value } = work.next();
    if (done) return value;
    yield value;
    if (deadline.remaining() > 0) continue;
    dropAt = Math.min(dropAt, performance.now() + GRACE.ms);
    if (++latePauses > GRACE.pauses && performance.now() > dropAt && deadline.passed()) {
      return drop(work);
    }
  }
}

/** A deadline that passes a moment after this one. */
export function withGrace(deadline: Deadline): Deadline {
  let grace: Deadline | undefined;
  const later = new Deadline();
  later.remaining = () =>
    deadline.remaining() || (grace ??= new Deadline(GRACE.tourSeconds)).remaining();
  return later;
}

/** Lets the work clean up. */
function drop(work: Resumable<unknown>): undefined {
  work.return(undefined);
}

/** Runs the methods in turn, until the work is `done` or the time is up. */
export function* tryInTurn(
  deadline: Deadline,
  done: () => boolean,
  methods: (() => Resumable<unknown>)[],
): Resumable {
  for (const method of methods) {
    if (done() || deadline.passed()) return;
    yield* method();
  }
}
