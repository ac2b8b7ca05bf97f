/** `Helpers` across a thread's boundary: a step in a pool's thread hires those of the main thread. */
import type { Helper, Helpers } from "../../model/helpers.ts";

/** From the step's thread. Hires, helpers and tasks go by numbers. */
export type Request =
  | { hire: number; problem: object }
  | { dismiss: number }
  | { hire: number; helper: number; call: number; task: object };

/** To the step's thread. A call with no `reply` is lost. */
export type Response =
  | { hire: number; helper: number; seconds: number }
  | { call: number; reply?: object };

/** The side of the step's thread. */
export class RelayedHelpers implements Helpers {
  readonly #hires = new Map<number, (helper: Helper) => void>();
  readonly #calls = new Map<number, { hire: number; settle(reply?: object): void }>();
  #count = 0;

  constructor(readonly post: (request: Request) => void) {}

  hire(problem: object, onHelper: (helper: Helper) => void): () => void {
    const hire = this.#count++;
    this.#hires.set(hire, onHelper);
    this.post({ hire, problem });
    return () => {
      if (!this.#hires.delete(hire)) return;
      this.post({ dismiss: hire });
      for (const [call, given] of this.#calls) if (given.hire === hire) this.receive({ call });
    };
  }

  receive(response: Response): void {
    if ("call" in response) {
      this.#calls.get(response.call)?.settle(response.reply);
      this.#calls.delete(response.call);
      return;
    }
    const { hire, helper, seconds } = response;
    this.#hires.get(hire)?.({ seconds, run: (task) => this.#run(hire, helper, task) });
  }

  #run(hire: number, helper: number, task: object): Promise<object> {
    return new Promise((resolve, reject) => {
      const settle = (reply?: object) => reply ? resolve(reply) : reject(new Error("task lost"));
      if (!this.#hires.has(hire)) return settle();
      const call = this.#count++;
      this.#calls.set(call, { hire, settle });
      this.post({ hire, helper, call, task });
    });
  }
}

/** The main thread's side, for one other thread. */
export class Relay {
  readonly #hires = new Map<number, { team: Helper[]; dismiss(): void }>();

  constructor(readonly helpers: Helpers, readonly post: (response: Response) => void) {}

  receive(request: Request): void {
    if ("dismiss" in request) return this.#dismiss(request.dismiss);
    const { hire } = request;
    if ("problem" in request) {
      const team: Helper[] = [];
      const dismiss = this.helpers.hire(request.problem, (helper) => {
        this.post({ hire, helper: team.push(helper) - 1, seconds: helper.seconds });
      });
      return void this.#hires.set(hire, { team, dismiss });
    }
    const { helper, call, task } = request;
    const answer = (reply?: object) => this.#hires.has(hire) && this.post({ call, reply });
    this.#hires.get(hire)?.team[helper].run(task).then(answer, () => answer());
  }

  /** For when the thread has gone. */
  dismissAll(): void {
    for (const hire of this.#hires.keys()) this.#dismiss(hire);
  }

  #dismiss(hire: number): void {
    this.#hires.get(hire)?.dismiss();
    this.#hires.delete(hire);
  }
}
