import type { Helper, Helpers } from "../../model/helpers.ts";
import { WorkerPool } from "./worker_pool.ts";

/** The helpers of one step: those of its thread's pool, or else threads of its own. */
export class StepHelpers implements Helpers {
  readonly #dismissals = new Set<() => void>();
  #tasks = 0;
  #pool?: WorkerPool<never, never>;

  /** Undefined if the step is to work alone, as it must in a browser. */
  static for(helpers?: Helpers, threads = 1): StepHelpers | undefined {
    const mayStart = threads > 1 && typeof globalThis.process?.getBuiltinModule === "function";
    return helpers || mayStart ? new StepHelpers(helpers, threads) : undefined;
  }

  private constructor(readonly given: Helpers | undefined, readonly threads: number) {}

  /** Whether any has a task in hand. */
  get areAtWork(): boolean {
    return this.#tasks > 0;
  }

  hire(problem: object, onHelper: (helper: Helper) => void): () => void {
    const dismiss = (this.given ?? this.#ownPool()).hire(problem, (helper) =>
      onHelper({
        seconds: helper.seconds,
        run: (task) => (this.#tasks++, helper.run(task).finally(() => this.#tasks--)),
      }));
    this.#dismissals.add(dismiss);
    return () => void (this.#dismissals.delete(dismiss) && dismiss());
  }

  /** Dismisses whoever the step has not. */
  close(): void {
    for (const dismiss of this.#dismissals) dismiss();
    this.#dismissals.clear();
    this.#pool?.close();
  }

  #ownPool(): Helpers {
    const { threads } = this;
    const entry = new URL("./helper_thread.ts", import.meta.url);
    return this.#pool ??= new WorkerPool(entry, { size: 0, cores: threads - 1, threads });
  }
}
