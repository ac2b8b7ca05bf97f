import type { Deadline } from "../../../model/deadline.ts";
import { IMPROVE_STEPS_PER_CHECK, IMPROVE_STEPS_PER_PAUSE } from "../../parameters.ts";

/** A work limit counted in steps, so that a run does not depend on the machine's speed. */
export class WorkMeter {
  /** Callers add the steps they take. */
  spent = 0;
  #nextCheck = 0;
  /** The work should pause once `spent` reaches this. */
  nextPause = IMPROVE_STEPS_PER_PAUSE;

  constructor(readonly limit: number, readonly deadline: Deadline) {}

  /** Whether to pause now, which the caller must then do. */
  pauseDue(): boolean {
    if (this.spent < this.nextPause) return false;
    this.nextPause = this.spent + IMPROVE_STEPS_PER_PAUSE;
    return true;
  }

  /** Whether to stop, for want of steps or of time. */
  over(): boolean {
    if (this.spent >= this.limit) return true;
    if (this.spent < this.#nextCheck) return false;
    if (this.deadline.passed()) return true;
    this.#nextCheck = this.spent + IMPROVE_STEPS_PER_CHECK;
    return false;
  }
}
