/** A batch in the test's own process, whose solver the test can stand in front of. */
import type { Solver } from "../../lib/batch/task.ts";
import { localSolver, Threads } from "../../pipelines/batch/local_solver.ts";
import { runBatch } from "../../pipelines/batch/run_batch.ts";
import type { Scratch } from "./support.ts";

/** Starting a thread costs more than any of these batches, so they share one. */
const shared = new Threads({ size: 1 });

export function test(name: string, fn: () => Promise<void>) {
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });
}

export async function runHere(
  scratch: Pick<Scratch, "path">,
  { goal = "run", target, threads = shared, wrap = () => ({}), out = "out", ...options }: {
    goal?: "run" | "reduce";
    target?: "tsplib" | "tour";
    threads?: Threads;
    wrap?: (solver: Solver) => Partial<Solver>;
    out?: string;
    [option: string]: unknown;
  } = {},
) {
  const task = { goal, options: { timeLimit: 60, ...options } }, failures: string[] = [];
  const solver = localSolver(task, threads);
  if (threads === shared) solver.close = () => {};
  const { tally } = await runBatch({
    directory: scratch.path("in"),
    out: scratch.path(out),
    task,
    target,
    solver: { ...solver, ...wrap(solver) },
    signal: new AbortController().signal,
    onFailure: (message) => failures.push(message),
  });
  return { ...tally, failures, counts: [tally.computed, tally.unchanged, tally.failed] };
}
