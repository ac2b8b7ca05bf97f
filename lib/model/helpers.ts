/**
 * Other threads and machines, as a search sees them. The solver decides what they are asked, and
 * the runtime where they are. Problems, tasks and replies are all plain JSON.
 */

/** One thread, here or on another machine, that has been told the problem. */
export interface Helper {
  /** How long a task should run, for sending it to cost little beside. */
  readonly seconds: number;
  /**
   * Resolves to the reply. A second task may be given before that, and waits its turn. Rejects if
   * the task is lost or the helper is needed elsewhere, and the helper is then given no more.
   */
  run(task: object): Promise<object>;
}

/** The cores and workers that no other instance needs. */
export interface Helpers {
  /**
   * Calls `onHelper` with each helper that is free now or becomes so. Returns what dismisses them
   * all, and drops the tasks that they have in hand.
   */
  hire(problem: object, onHelper: (helper: Helper) => void): () => void;
}
