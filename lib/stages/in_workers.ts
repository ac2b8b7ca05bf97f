/** `--jobs`: the stage that runs a chain on each input, in worker threads or in this one. */
import { toTransformStream } from "@std/streams";
import { failedRecord } from "../model/failure.ts";
import type { InstanceRecord } from "../model/record.ts";
import { ChainRunner, type JobOwner, type Pipeline } from "../runtime/jobs/chain_runner.ts";
import { identify, type JobInput, type JobKind, type JobPool } from "../runtime/jobs/job.ts";
import type { Part } from "../runtime/output.ts";
import { stage } from "../runtime/stage.ts";

export interface InWorkersOptions {
  /** Closed when the stream ends. */
  pool: JobPool;
  /** The most jobs to start beyond the one whose output is due. */
  window: number;
  /** The threads' pipeline. It runs here to write the error record when a thread has died. */
  pipeline: Pipeline;
}

/** Gives each input's output in the inputs' order. A thread's death is one instance's error. */
export function inWorkers(
  kind: JobKind,
  { pool, window, pipeline }: InWorkersOptions,
): TransformStream<JobInput, Part[]> {
  async function* orErrorRecord(
    replies: AsyncIterable<Part[]>,
    input: JobInput,
  ): AsyncGenerator<Part[]> {
    try {
      yield* replies;
    } catch (death) {
      const record = failedRecord(identify(input), "worker", death);
      const parts: Part[] = [{ kind: "abort" }];
      const deliver = (some: Part[]) => void parts.push(...some);
      const chain = new ChainRunner(pipeline);
      deliver(await chain.run({ kind, input: { record, ms: 0, fresh: true } }, { deliver }));
      chain.close();
      yield parts;
    }
  }

  return inOrder({
    run(input: JobInput): AsyncGenerator<Part[]> {
      const own = "record" in input ? arrayBuffers(input.record) : [];
      return orErrorRecord(pool.run({ kind, input }, own), input);
    },
    ready: () => pool.ready(),
    close: () => pool.close(),
  }, window);
}

/** The same output without the cost of starting a thread, and without its protection. */
export function inThisThread(
  kind: JobKind,
  pipeline: Pipeline,
  control: Omit<JobOwner, "deliver">,
): TransformStream<JobInput, Part[]> {
  const chain = new ChainRunner(pipeline);
  return stage({
    async transform(input, outlet): Promise<void> {
      function deliver(parts: Part[]): Promise<void> {
        outlet.push(parts);
        return outlet.wanted();
      }
      outlet.push(await chain.run({ kind, input }, { ...control, deliver }));
    },
    close: () => chain.close(),
  });
}

function arrayBuffers({ graph }: InstanceRecord): ArrayBuffer[] {
  const arrays = Object.values(graph ?? {}).filter((field) => ArrayBuffer.isView(field));
  return [...new Set(arrays.map((array) => array.buffer as ArrayBuffer))];
}

/** What {@link inOrder} needs of a pool. */
interface JobRunner<Input, Reply> {
  /** Starts the job at once. */
  run(job: Input): AsyncIterable<Reply>;
  /** Resolves when another job may be started. */
  ready(): Promise<void> | undefined;
  close(): void;
}

/**
 * Runs jobs side by side and gives their replies in the jobs' order, each as soon as it is due.
 * At most `window` jobs are started beyond the one being waited for. Closes the runner at the end.
 */
export function inOrder<Input, Reply>(
  runner: JobRunner<Input, Reply>,
  window: number,
): TransformStream<Input, Reply> {
  const start = new TransformStream<Input, AsyncIterable<Reply>>(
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
