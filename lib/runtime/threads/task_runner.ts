/** A thread's work as a helper. The other side is `loans.ts`. */
import { Deadline } from "../../model/deadline.ts";
import { serveProblem, type TaskServer } from "../../solver/policy/steps/steps.ts";
import { type FromHelper, HELPING, LOAN, type ToHelper } from "./message.ts";

export class TaskRunner {
  #serve?: TaskServer;

  constructor(readonly shared: Int32Array) {}

  /** Resolves to the answer, if one is due. A task ends unanswered as soon as its loan does. */
  async take({ loan, problem, task }: ToHelper): Promise<FromHelper | undefined> {
    const isLent = () => Atomics.load(this.shared, LOAN) === loan;
    Atomics.store(this.shared, HELPING, 1);
    try {
      if (!task) {
        return void (this.#serve = problem && isLent() ? serveProblem(problem) : undefined);
      }
      const work = isLent() ? this.#serve!(task, new Deadline()) : undefined;
      while (isLent()) {
        const { done, value } = work!.next();
        if (done) return { loan, answer: value };
        if (value) await value;
      }
    } catch {
      // The owner does the task itself, and so meets and reports any fault that lies in it.
      return { loan };
    } finally {
      Atomics.store(this.shared, HELPING, 0);
    }
  }
}
