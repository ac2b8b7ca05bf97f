/**
 * The helpers of one search, kept busy while its own thread works too.
 *
 * A reply is taken, and the next task given, whenever the search pauses. Each assignment ends once,
 * with its reply or as lost, so work that is lost or done twice is neither dropped nor counted twice.
 */
import type { Helper, Helpers } from "../../model/helpers.ts";
import { CREW } from "../parameters.ts";

/** A task, and what becomes of it. `onReply` may throw for a reply that is not sound, if it has changed nothing. */
export interface Assignment<Reply> {
  task: object;
  onReply(reply: Reply): void;
  onLost(): void;
}

/** Makes an assignment for a helper, if there is work. `ahead` is whether it has one in hand already. */
export type Assigner<Reply> = (helper: Helper, ahead: boolean) => Assignment<Reply> | undefined;

export class Crew<Reply> {
  /** By helper, its assignments in hand, each with the time when it was given. */
  readonly #inHand = new Map<Helper, Map<Assignment<Reply>, number>>();
  readonly #dismiss: () => void;
  #wake?: () => void;
  #dismissed = false;

  constructor(helpers: Helpers, problem: object, readonly assign: Assigner<Reply>) {
    this.#dismiss = helpers.hire(problem, (helper) => {
      this.#inHand.set(helper, new Map());
      // The search may be in the middle of a step if this is called at once.
      queueMicrotask(() => this.dispatch());
    });
  }

  get size(): number {
    return this.#inHand.size;
  }

  get isBusy(): boolean {
    return [...this.#inHand.values()].some((own) => own.size > 0);
  }

  /** Gives each idle helper a task, and then each a second, so that it need not wait for the next. */
  dispatch(): void {
    for (const most of this.#dismissed ? [] : [1, 2]) {
      for (const [helper, own] of this.#inHand) {
        const assignment = own.size < most && this.assign(helper, own.size > 0);
        if (assignment) this.#give(helper, own, assignment);
      }
    }
  }

  #give(helper: Helper, own: Map<Assignment<Reply>, number>, assignment: Assignment<Reply>): void {
    own.set(assignment, performance.now());
    helper.run(assignment.task).then((reply) => {
      if (!own.has(assignment)) return;
      assignment.onReply(reply as Reply);
      own.delete(assignment);
    }).catch(() => {
      this.#inHand.delete(helper);
      takeBack(own);
    }).then(() => {
      this.#wake?.();
      this.dispatch();
    });
  }

  /**
   * For a search with nothing left to do itself: resolves at the next reply, or soon. Tasks that are
   * long overdue are taken back, since their helper may be dead.
   */
  wait(): Promise<void> {
    for (const [{ seconds }, own] of this.#inHand) {
      const [oldest] = own.values();
      if (performance.now() - oldest > 1000 * (CREW.patience + 3 * seconds)) takeBack(own);
    }
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, CREW.waitMs);
      this.#wake = () => (clearTimeout(timer), resolve());
    });
  }

  /** Takes back every task, and lets the helpers go. */
  dismiss(): void {
    this.#dismissed = true;
    for (const own of this.#inHand.values()) takeBack(own);
    this.#dismiss();
  }
}

function takeBack(own: Map<Assignment<never>, number>): void {
  for (const assignment of own.keys()) assignment.onLost();
  own.clear();
}
