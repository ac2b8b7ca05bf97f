import { runHere } from "../../../pipelines/run_jobs.ts";
import type { Task } from "../../../pipelines/task.ts";
import { tsplibChunks } from "../../formats/tsplib/write_tsplib.ts";
import { CLASSES, generateInstances } from "../../generate/generate.ts";
import { command, UsageError } from "../flags/command.ts";
import { decimal, integer, text } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS, FORMAT_FLAG } from "../flags/flags.ts";
import { OutDirectory } from "../out_directory.ts";
import { formatOf, recordSession } from "../run_task.ts";

export default command({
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
    n: integer("N", "Cities. Default 100.", 1),
    range: integer("R", "The largest cost, or the side of the square. Default N.", 1),
    count: integer("K", "How many instances. Default 1.", 0),
    seed: integer("S", "The first seed; each instance has the next. Default 1.", -Infinity),
    u: decimal("U", "For crane and disk, a job is up to R/U long. Default √N and 10.", 0),
    f: decimal("F", "For disk, the seek time a track. Default 10.", 0),
    out: text("DIR", "Write one file an instance into DIR."),
    ...FORMAT_FLAG,
    ...COMMON_FLAGS,
  },
  async run(args, values): Promise<number> {
    if (args.length !== 1) throw new UsageError(`give one class of ${CLASSES.join(", ")}`);
    const records = asUsage(() => generateInstances(args[0], values)[Symbol.iterator]());
    const directory = values.out ? new OutDirectory(values.out, []) : undefined;
    const format = directory ? values.format : formatOf(values);
    const task: Task = { product: "records", format, goal: "parse", options: {} };
    const session = recordSession(task, { ...values, directory });
    while (true) {
      const start = performance.now(), { done, value: record } = asUsage(() => records.next());
      if (done) return session.finish();
      const ms = performance.now() - start, { name, source, graph } = record;
      if (directory) {
        session.deliver([{ kind: "open", name, source, extension: ".atsp", header: "" }]);
        for (const chunk of tsplibChunks(name, graph, { comments: [source] })) {
          session.deliver([chunk]);
        }
        session.deliver([{ kind: "close" }]);
      }
      await runHere(task, { record, ms, fresh: true }, session);
    }
  },
});

function asUsage<T>(draw: () => T): T {
  try {
    return draw();
  } catch (error) {
    throw error instanceof RangeError ? new UsageError(error.message) : error;
  }
}
