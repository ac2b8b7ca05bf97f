import { toTransformStream } from "@std/streams";

/** What {@link inOrder} needs of a pool. */
export interface JobRunner<Job, Reply> {
  /** Starts the job at once. */
  run(job: Job): AsyncIterable<Reply>;
  /** Resolves when another job may be started. */
  ready(): Promise<void> | undefined;
  close(): void;
}

/**
 * Runs jobs side by side and gives their replies in the jobs' order, each as soon as it is due.
 * At most `window` jobs are started beyond the one being waited for. Closes the runner at the end.
 */
export function inOrder<Job, Reply>(
  runner: JobRunner<Job, Reply>,
  window: number,
): TransformStream<Job, Reply> {
  const start = new TransformStream<Job, AsyncIterable<Reply>>(
    {
      transform(job, runs) {
        runs.enqueue(runner.run(job));
        return runner.ready();
      },
    },
    undefined,
    { highWaterMark: window },
  );
  const collect = toTransformStream<AsyncIterable<Reply>, Reply>(async function* (runs) {
    try {
      for await (const run of runs) yield* run;
    } finally {
      runner.close();
    }
  });
  return { writable: start.writable, readable: start.readable.pipeThrough(collect) };
}
