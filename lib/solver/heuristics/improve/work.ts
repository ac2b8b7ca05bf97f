import type { Deadline } from "../../../model/deadline.ts";

/** A step is a few nanoseconds, so the clock is read some thousands of times a second. */
const STEPS_PER_CHECK = 50_000;

/** An allowance counted in steps, so that a run does not depend on the machine's speed. */
export class Work {
  /** Callers add the steps they take. */
  spent = 0;
  #nextCheck = 0;

  constructor(readonly allowed: number, readonly deadline: Deadline) {}

  /** Whether to stop, for want of steps or of time. */
  over(): boolean {
    if (this.spent >= this.allowed) return true;
    if (this.spent < this.#nextCheck) return false;
    if (this.deadline.passed()) return true;
    this.#nextCheck = this.spent + STEPS_PER_CHECK;
    return false;
  }
}
