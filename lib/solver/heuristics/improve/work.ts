import type { Deadline } from "../../../model/deadline.ts";

/** A step is a few nanoseconds, so the clock is read some thousands of times a second. */
const STEPS_PER_CHECK = 50_000;

/** Steps between two pauses: a millisecond or two. */
const STEPS_PER_PAUSE = 500_000;

/** An allowance counted in steps, so that a run does not depend on the machine's speed. */
export class Work {
  /** Callers add the steps they take. */
  spent = 0;
  #nextCheck = 0;
  /** The work should pause once `spent` reaches this. */
  nextPause = STEPS_PER_PAUSE;

  constructor(readonly allowed: number, readonly deadline: Deadline) {}

  /** Whether to pause now, which the caller must then do. */
  pauseDue(): boolean {
    if (this.spent < this.nextPause) return false;
    this.nextPause = this.spent + STEPS_PER_PAUSE;
    return true;
  }

  /** Whether to stop, for want of steps or of time. */
  over(): boolean {
    if (this.spent >= this.allowed) return true;
    if (this.spent < this.#nextCheck) return false;
    if (this.deadline.passed()) return true;
    this.#nextCheck = this.spent + STEPS_PER_CHECK;
    return false;
  }
}
