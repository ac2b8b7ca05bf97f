/** Runs a task over its inputs: in worker threads, or in this one if there is little to do. */
import type { WalkOptions } from "../lib/runtime/walk.ts";
import type { InstanceRecord } from "../lib/model/record.ts";
import { inOrder } from "../lib/runtime/in_order.ts";
import { lookAhead } from "../lib/runtime/look_ahead.ts";
import { fail } from "../lib/runtime/stage.ts";
import type { WorkerPoolOptions } from "../lib/runtime/worker_pool.ts";
import { inputs } from "./inputs.ts";
import { doJob } from "./job.ts";
import { Outbox } from "./outbox.ts";
import { read } from "./read.ts";
import type { Input, Part, Task } from "./task.ts";

/** Where the output goes. */
export interface Sink {
  /** Takes the output in the order of the inputs. While it blocks, the whole run waits. */
  deliver(parts: Part[]): void;
  /** Told which input the output is waiting for. */
  awaiting?(label: string): void;
  /** Told how long the source waited for room. */
  sourceBlocked?(ms: number): void;
  /** Called many times a second while the work goes on. */
  pulse?: () => void;
}

/** Jobs in flight for each worker: enough for the others to work on past a slow instance. */
const WINDOW = 64;

/** How long the first instance from a pipe waits to learn whether it is the only one. */
const PATIENCE_MS = 25;

/** Delivers the output of every instance under `paths`. `pool.size` does not change it. */
export async function runJobs(
  task: Task,
  paths: string[],
  sink: Sink,
  pool: WorkerPoolOptions,
  walk?: WalkOptions,
): Promise<void> {
  const patience = paths.every(isOnDisk) ? undefined : PATIENCE_MS;
  const { only, all } = await lookAhead(inputs(paths, task.options, walk), patience);
  if (only && isSmall(only, task)) return await runHere(task, only, sink);
  const { WorkerPool } = await import("../lib/runtime/worker_pool.ts");
  const entry = new URL("./job_thread.ts", import.meta.url);
  const workers = new WorkerPool<{ task: Task; input: Input }, Part[]>(entry, pool);
  const runner = {
    run(input: Input): AsyncGenerator<Part[]> {
      const own = "record" in input ? arrayBuffers(input.record) : [];
      return survive(task, input, workers.run({ task, input }, own), sink);
    },
    ready: () => workers.ready(),
    close: () => workers.close(),
  };
  const ordered = ReadableStream.from(timed(all, sink))
    .pipeThrough(inOrder(runner, WINDOW * pool.size));
  const timer = setInterval(() => sink.pulse?.(), 50);
  try {
    // Cancelling would wait for the job in hand, if the sink throws.
    for await (const parts of ordered.values({ preventCancel: true })) sink.deliver(parts);
  } finally {
    workers.close();
    clearInterval(timer);
  }
}

/** Runs one job in this thread. */
export async function runHere(task: Task, input: Input, sink: Sink): Promise<void> {
  const out = new Outbox((parts) => sink.deliver(parts));
  sink.awaiting?.(label(input));
  await doJob(task, input, out, sink.pulse);
  out.flush();
}

/** Whether the job is sure to fit in memory, which only a worker can run out of and be replaced. */
function isSmall(input: Input, { options }: Task): boolean {
  const few = options.list !== "all" && (options.list ?? 0) <= 10_000;
  return few && ("record" in input ? input.record.n <= 2000 : true);
}

function isOnDisk(path: string): boolean {
  try {
    const { isFile, isDirectory } = Deno.statSync(path);
    return path !== "-" && (isFile || isDirectory);
  } catch {
    return false;
  }
}

function label(input: Input): string {
  if ("record" in input) return input.record.name;
  return "line" in input ? `record ${input.line}` : input.source;
}

function arrayBuffers({ graph }: InstanceRecord): ArrayBuffer[] {
  const arrays = Object.values(graph ?? {}).filter((field) => ArrayBuffer.isView(field));
  return [...new Set(arrays.map((array) => array.buffer as ArrayBuffer))];
}

async function* timed(all: AsyncIterable<Input>, sink: Sink): AsyncGenerator<Input> {
  for await (const input of all) {
    const offered = performance.now();
    yield input;
    sink.sourceBlocked?.(performance.now() - offered);
  }
}

/** The job's output, and if its worker dies, an error record in the task's format. */
async function* survive(
  task: Task,
  input: Input,
  replies: AsyncIterable<Part[]>,
  sink: Sink,
): AsyncGenerator<Part[]> {
  sink.awaiting?.(label(input));
  try {
    yield* replies;
  } catch (death) {
    const record = fail(await standIn(input), "worker", death), deliveries: Part[][] = [];
    const out = new Outbox((parts) => deliveries.push(parts));
    await doJob(task, { record, ms: 0, fresh: true }, out);
    yield [{ kind: "abort" }, ...deliveries.flat(), ...out.take()];
  }
}

/** A record that names the input, made without parsing it again. */
async function standIn(input: Input): Promise<InstanceRecord> {
  if ("record" in input) return { ...input.record, graph: undefined, metrics: {} };
  const [{ record }] = await Array.fromAsync(read(input.source, {}, []));
  if (!("bytes" in input)) return record;
  const opening = new TextDecoder().decode(input.bytes.subarray(0, 2 ** 16));
  const names = /"name":"(\\.|[^"\\])*"(,"source":"(\\.|[^"\\])*")?/.exec(opening)?.[0];
  try {
    return { ...record, ...JSON.parse(`{${names}}`) };
  } catch {
    return record;
  }
}
