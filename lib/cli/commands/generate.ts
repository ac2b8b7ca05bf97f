import { chainFor } from "../../../pipelines/chains.ts";
import { MAX_DENSE_CITIES } from "../../formats/shared/limits.ts";
import { tsplibChunks } from "../../formats/tsplib/write_tsplib.ts";
import { CLASSES, generateInstances } from "../../generate/generate.ts";
import { isOutOfMemory } from "../../model/failure.ts";
import type { Instance } from "../../model/record.ts";
import { ChainRunner } from "../../runtime/jobs/chain_runner.ts";
import { integerFrom, numberFrom } from "../../runtime/option_rules.ts";
import { newOutcome, type Part } from "../../runtime/output.ts";
import { sliceIsOver, turnEventLoop } from "../../runtime/time_slice.ts";
import { command, UsageError } from "../flags/command.ts";
import { ignored, numeric, text } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS, FORMAT_FLAG } from "../flags/flags.ts";
import { OutDirectory } from "../output/out_directory.ts";
import { formatOf, recordSession } from "../run/run_job.ts";
import { stopSignal } from "../terminal/stop_signal.ts";

/** Drawing cannot pause, so past this size a signal is left to end the process as it would any. */
const STOPPABLE_CITIES = 500;

export default command({
  summary: "draw random instances",
  usage: "CLASS",
  about: [
    `Draws random instances as records, or as TSPLIB files with --out. CLASS is one of ${
      CLASSES.join(", ")
    }. The same flags always give the same instances.`,
    "It holds one matrix at a time and works in one thread, with no time limit. Time is about " +
    "n^2 an instance, and up to n^3 for tmat and tsmat.",
  ],
  examples: [
    "limitcross generate amat --n 100 --count 10 | limitcross run",
    "limitcross generate stilt --n 50 --range 1000 --count 3 --out instances/",
  ],
  flags: {
    n: numeric(
      integerFrom(1, MAX_DENSE_CITIES),
      "N",
      `Cities, at most ${MAX_DENSE_CITIES}. Default 100.`,
    ),
    range: numeric(integerFrom(1), "R", "The largest cost, or the side of the square. Default N."),
    count: numeric(integerFrom(0), "K", "How many instances. Default 1."),
    seed: numeric(
      integerFrom(-Infinity),
      "S",
      "The first seed; each instance has the next. Default 1.",
    ),
    u: numeric(
      numberFrom(0),
      "U",
      "For crane and disk, a job is up to R/U long. Default √N and 10.",
    ),
    f: numeric(numberFrom(0), "F", "For disk, the seek time a track. Default 10."),
    out: text("DIR", "Write one file an instance into DIR."),
    ...FORMAT_FLAG,
    ...COMMON_FLAGS,
    timeLimit: ignored(COMMON_FLAGS.timeLimit),
    threads: ignored(COMMON_FLAGS.threads),
    jobs: ignored(COMMON_FLAGS.jobs),
  },
  async run(args, values): Promise<number> {
    if (args.length !== 1) throw new UsageError(`give one class of ${CLASSES.join(", ")}`);
    const records = asUsage(() => generateInstances(args[0], values)[Symbol.iterator]());
    const directory = values.out ? new OutDirectory(values.out, []) : undefined;
    const format = directory ? values.format : formatOf(values);
    const session = recordSession(format, "parse", { ...values, directory });
    const kind = format && { pipeline: "records", format, goal: "parse", options: {} } as const;
    const chain = new ChainRunner(chainFor);
    const signal = (values.n ?? 0) <= STOPPABLE_CITIES ? stopSignal() : undefined;
    const deliver = (parts: Part[]) => session.deliver(parts);
    while (!signal?.aborted) {
      const start = performance.now();
      const { done, value: record } = asUsage(() => records.next());
      if (done) break;
      const input = { record, ms: performance.now() - start, fresh: true };
      if (directory) { for (const part of fileOf(record)) await deliver([part]); }
      await deliver(kind ? await chain.run({ kind, input }, { deliver }) : [newOutcome(input)]);
      if (sliceIsOver()) await turnEventLoop();
    }
    const code = await session.finish();
    return signal?.reason ?? code;
  },
});

function* fileOf({ name, source, graph }: Instance): Generator<Part> {
  yield { kind: "open", name, source, extension: ".atsp", header: "" };
  yield* tsplibChunks(name, graph, { comments: [source] });
  yield { kind: "close" };
}

function asUsage<T>(draw: () => T): T {
  try {
    return draw();
  } catch (error) {
    const misused = error instanceof RangeError && !isOutOfMemory(error);
    throw misused ? new UsageError(error.message) : error;
  }
}
