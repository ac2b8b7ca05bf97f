/** `--jobs`: the stage that runs a chain on each input, in worker threads or in this one. */
import { failedRecord } from "../model/failure.ts";
import type { InstanceRecord } from "../model/record.ts";
import type { ChainRunner, JobOwner } from "../runtime/jobs/chain_runner.ts";
import { identify, type Job, type JobInput, type JobPool } from "../runtime/jobs/job.ts";
import type { Part } from "../runtime/output.ts";
import { stage } from "../runtime/stage.ts";
import { inOrder } from "../runtime/threads/in_order.ts";

export interface InWorkersOptions {
  /** Closed when the stream ends. */
  pool: JobPool;
  /** The most jobs to start beyond the one whose output is due. */
  window: number;
  /** Opens the threads' chain in this thread, to write the error record of one that has died. */
  openChain(): Promise<ChainRunner>;
}

/** Gives each input's output in the inputs' order. A thread's death is one instance's error. */
export function inWorkers(
  job: Omit<Job, "input">,
  { pool, window, openChain }: InWorkersOptions,
): TransformStream<JobInput, Part[]> {
  async function* outliving(
    replies: AsyncIterable<Part[]>,
    input: JobInput,
  ): AsyncGenerator<Part[]> {
    try {
      yield* replies;
    } catch (death) {
      const record = failedRecord(identify(input), "worker", death);
      const parts: Part[] = [{ kind: "abort" }];
      const deliver = (some: Part[]) => void parts.push(...some);
      const chain = await openChain();
      deliver(await chain.run({ ...job, input: { record, ms: 0, fresh: true } }, { deliver }));
      chain.close();
      yield parts;
    }
  }

  return inOrder({
    run(input: JobInput): AsyncGenerator<Part[]> {
      const own = "record" in input ? arrayBuffers(input.record) : [];
      return outliving(pool.run({ ...job, input }, own), input);
    },
    ready: () => pool.ready(),
    close: () => pool.close(),
  }, window);
}

/** The same output without the cost of starting a thread, and without its protection. */
export function inThisThread(
  job: Omit<Job, "input">,
  chain: ChainRunner,
  control: Omit<JobOwner, "deliver">,
): TransformStream<JobInput, Part[]> {
  return stage({
    async transform(input, outlet): Promise<void> {
      function deliver(parts: Part[]): Promise<void> {
        outlet.push(parts);
        return outlet.wanted();
      }
      outlet.push(await chain.run({ ...job, input }, { ...control, deliver }));
    },
    close: () => chain.close(),
  });
}

function arrayBuffers({ graph }: InstanceRecord): ArrayBuffer[] {
  const arrays = Object.values(graph ?? {}).filter((field) => ArrayBuffer.isView(field));
  return [...new Set(arrays.map((array) => array.buffer as ArrayBuffer))];
}
