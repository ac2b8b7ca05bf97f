/** Which of a pool's idle threads helps which search. */
import type { Helper } from "../../model/helpers.ts";
import { LOAN, type ToHelper } from "./message.ts";

/** A task is this long, so that the next is there in time although its owner pauses only every 40 ms. */
const TASK_SECONDS = 0.15;

/** A search that has lost so many helpers to faults gets no more, since it may be what kills them. */
const MOST_FAULTS = 3;

/** A thread that can be lent. */
export interface Lendable {
  shared: Int32Array;
  post(content: ToHelper): void;
}

/** A search that wants helpers. */
interface Hire {
  problem: object;
  onHelper(helper: Helper): void;
  most: number;
  loans: Set<Loan>;
  faults: number;
}

/** One thread, from when it is told a problem until it is taken back. */
class Loan implements Helper {
  readonly seconds = TASK_SECONDS;
  /** The tasks in hand, oldest first. */
  readonly calls: { resolve(reply: object): void; reject(error: Error): void }[] = [];

  constructor(readonly number: number, readonly thread: Lendable, readonly hire: Hire) {}

  run(task: object): Promise<object> {
    if (!this.hire.loans.has(this)) return Promise.reject(new Error("the helper has left"));
    this.thread.post({ loan: this.number, task });
    return new Promise((resolve, reject) => this.calls.push({ resolve, reject }));
  }
}

export class Loans {
  readonly #hires = new Set<Hire>();
  readonly #loans = new Map<Lendable, Loan>();
  #count = 0;

  /** @param idleThread Gives a thread that has no job and is not lent, if there may be one. */
  constructor(readonly idleThread: () => Lendable | undefined) {}

  get size(): number {
    return this.#loans.size;
  }

  get areWanted(): boolean {
    return this.#hires.size > 0;
  }

  has(thread: Lendable | undefined): boolean {
    return this.#loans.has(thread!);
  }

  /** Notes that a search wants up to `most` helpers, and returns what dismisses them. */
  open(problem: object, onHelper: (helper: Helper) => void, most: number): () => void {
    const hire: Hire = { problem, onHelper, most, loans: new Set(), faults: 0 };
    this.#hires.add(hire);
    return () => {
      this.#hires.delete(hire);
      for (const { thread } of hire.loans) this.end(thread);
    };
  }

  /** Shares the idle threads, and those already lent, evenly among the searches. */
  lend(): void {
    while (true) {
      const hire = this.#bySize()
        .find(({ loans, most, faults }) => loans.size < most && faults < MOST_FAULTS);
      const thread = hire && (this.idleThread() ?? this.recall(hire.loans.size + 2));
      if (!thread) return;
      const loan = new Loan(++this.#count, thread, hire);
      this.#loans.set(thread, loan);
      hire.loans.add(loan);
      Atomics.store(thread.shared, LOAN, loan.number);
      thread.post({ loan: loan.number, problem: hire.problem });
      hire.onHelper(loan);
    }
  }

  /** Takes a thread back from the search that has the most, if that is at least `least`. */
  recall(least = 1): Lendable | undefined {
    const loans = [...this.#bySize().at(-1)?.loans ?? []];
    if (loans.length < least) return undefined;
    const { thread } = loans.at(-1)!;
    this.end(thread);
    return thread;
  }

  /** Takes a thread's answer to its oldest task, which has failed if there is no reply. */
  answer(thread: Lendable, number: number, reply?: object): void {
    const loan = this.#loans.get(thread);
    if (loan?.number !== number) return;
    if (reply) loan.calls.shift()!.resolve(reply);
    else this.end(thread, true);
  }

  /** Stops the thread's tasks, which are lost. */
  end(thread: Lendable, byFault = false): void {
    const loan = this.#loans.get(thread);
    if (!loan) return;
    this.#loans.delete(thread);
    loan.hire.loans.delete(loan);
    if (byFault) loan.hire.faults++;
    Atomics.store(thread.shared, LOAN, 0);
    thread.post({ loan: 0 });
    for (const { reject } of loan.calls.splice(0)) reject(new Error("the helper has left"));
  }

  #bySize(): Hire[] {
    return [...this.#hires].sort((a, b) => a.loans.size - b.loans.size);
  }
}
