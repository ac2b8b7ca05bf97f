import { isInformation } from "../../formats/instance/review.ts";
import type { InstanceRecord } from "../../model/record.ts";
import { type Context, type PolledSignal, setContext } from "../context.ts";
import { fileBytes } from "../files/file_bytes.ts";
import { type ChainOutput, isData, newOutcome, type Outcome, type Part } from "../output.ts";
import { type Parsed, readRecords } from "../read_records.ts";
import { Turn } from "../turn.ts";
import type { Job, JobKind } from "./job.ts";

/** Builds the chain of stages for a kind of job. Its last must be an `outputStage`. */
export type Pipeline = (
  records: ReadableStream<InstanceRecord>,
  kind: JobKind,
) => ReadableStream<ChainOutput>;

/** Whoever a job is run for. */
export interface JobOwner extends Pick<Context, "signal" | "onProgress" | "threads" | "helpers"> {
  /** Takes output ahead of the job's end. The work waits for it. */
  deliver(parts: Part[]): Promise<void> | void;
}

/** A command has one kind of job. A queue's worker meets a new kind with each batch. */
const MOST_CHAINS = 8;

/** Output is gathered until it has so many characters or bytes, so that deliveries are few. */
const DELIVERY_SIZE = 2 ** 16;

/**
 * Runs jobs one at a time. It keeps a chain open for each kind of job, which costs far less than
 * building one for each job.
 *
 * A record goes in only when the one before it has come out. So a finished record never waits
 * behind a slow one, memory is that of one instance, and if the thread dies, the instance that
 * killed it is known.
 */
export class ChainRunner {
  /** The open chains' inlets, by their kind as JSON, oldest first. */
  readonly #chains = new Map<string, ReadableStreamDefaultController<InstanceRecord>>();
  readonly #output: Part[] = [];
  #outputSize = 0;
  #owner?: JobOwner;
  /** Rejects the job in hand, when its chain has failed. */
  #reject?: (error: unknown) => void;

  constructor(readonly pipeline: Pipeline) {}

  /** Runs the job, and resolves to the output that it has not delivered. */
  async run(job: Job, owner: JobOwner): Promise<Part[]> {
    this.#owner = owner;
    const records = recordsOf(job, owner.signal);
    for await (const parsed of job.single ? await onlyOne(records) : records) {
      await this.#deliver();
      this.#output.push(await this.#pass(parsed, job, owner));
    }
    return this.#takeOutput();
  }

  /** Ends the chains, and with them whatever their stages hold open. */
  close(): void {
    for (const inlet of this.#chains.values()) inlet.close();
    this.#chains.clear();
  }

  #inletFor(kind: JobKind): ReadableStreamDefaultController<InstanceRecord> {
    const key = JSON.stringify(kind);
    if (this.#chains.has(key)) return this.#chains.get(key)!;
    if (this.#chains.size === MOST_CHAINS) {
      const [[oldest, inlet]] = this.#chains;
      inlet.close();
      this.#chains.delete(oldest);
    }
    const records = new ReadableStream({ start: (inlet) => void this.#chains.set(key, inlet) });
    const sink = new WritableStream<ChainOutput>({ write: (part) => this.#gather(part) });
    this.pipeline(records, kind).pipeTo(sink).catch((error) => {
      this.#chains.delete(key);
      this.#reject?.(error);
    });
    return this.#chains.get(key)!;
  }

  async #pass(
    { record, ms, fresh }: Parsed,
    { kind, turnSeconds }: Job,
    { deliver: _, ...control }: JobOwner,
  ): Promise<Outcome> {
    const outcome = newOutcome({ record, ms });
    const alreadyShown = fresh ? 0 : record.warnings?.length ?? 0;
    const turn = turnSeconds === undefined ? undefined : new Turn(turnSeconds);
    await new Promise<void>((onWritten, reject) => {
      this.#reject = reject;
      setContext(record, { ...control, spentMs: ms, turn, asFlags: true, outcome, onWritten });
      this.#inletFor(kind).enqueue(record);
    });
    const warnings = record.warnings?.slice(alreadyShown) ?? [];
    outcome.warnings.unshift(...warnings.filter((warning) => !isInformation(warning)));
    outcome.failure ??= record.error?.message;
    return outcome;
  }

  async #gather(part: ChainOutput): Promise<void> {
    if (!isData(part) && part.kind === "flush") return await this.#deliver();
    if (this.#outputSize >= DELIVERY_SIZE) await this.#deliver();
    this.#output.push(part);
    if (isData(part)) this.#outputSize += part.length;
  }

  async #deliver(): Promise<void> {
    if (this.#output.length > 0) await this.#owner!.deliver(this.#takeOutput());
  }

  #takeOutput(): Part[] {
    this.#outputSize = 0;
    return this.#output.splice(0);
  }
}

async function* recordsOf({ input, kind }: Job, signal?: PolledSignal): AsyncGenerator<Parsed> {
  if ("record" in input) return yield input;
  const reading = { ...input, options: { ...kind.options, asFlags: true } };
  if (!("bytes" in input)) {
    return yield* readRecords(fileBytes(input.source), { ...reading, signal });
  }
  // A line holds an earlier program's results, so it is read even after a stop.
  for await (const parsed of readRecords([input.bytes], { ...reading, from: input })) {
    yield { ...parsed, ms: input.ms ?? parsed.ms };
  }
}

/** The one item, or none if there are several. */
async function onlyOne<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const found: Item[] = [];
  for await (const item of items) if (found.push(item) > 1) return [];
  return found;
}
