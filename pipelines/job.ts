/** The whole chain for one input, from its bytes to its output. Any thread can run it. */
import { summaryRow } from "../lib/formats/record/summary_csv.ts";
import { recordChunks } from "../lib/formats/record/write_record.ts";
import type { InstanceRecord } from "../lib/model/record.ts";
import { advance, charge, type Pulse } from "../lib/runtime/stage.ts";
import type { Outbox } from "./outbox.ts";
import { type Parsed, read } from "./read.ts";
import { summarise } from "./summary.ts";
import type { Format, Input, Outcome, Task } from "./task.ts";

/** Puts the output of each instance in `out`, and then its outcome. The last is not flushed. */
export async function doJob(task: Task, input: Input, out: Outbox, pulse?: Pulse): Promise<void> {
  for await (const { record, ms, fresh } of parse(input, task)) {
    out.flush();
    const { name, source } = record, work = { parse: { ms } };
    const told = fresh ? 0 : record.warnings?.length ?? 0;
    const outcome: Outcome = { kind: "outcome", name, source, warnings: [], work };
    await produce(task, record, out, outcome, pulse);
    outcome.warnings.unshift(...record.warnings?.slice(told) ?? []);
    outcome.failure ??= record.error?.message;
    out.add(outcome);
  }
}

async function* parse(input: Input, { options }: Task): AsyncGenerator<Parsed> {
  if ("record" in input) {
    // The same fields in a new object, whose clock starts here whichever thread has read them.
    const record = { ...input.record };
    charge(record, input.ms);
    return yield { ...input, record };
  }
  if (!("bytes" in input)) return yield* read(input.source, options);
  for await (const parsed of read(input.source, options, [input.bytes])) {
    const { record, fresh } = parsed, { error } = record;
    if (error && fresh) {
      // The reader took the line for the first of its source.
      error.message = error.message.replace(/^line 1\b/, `line ${input.line}`);
      if (record.source === input.source) {
        record.name = record.name.replace(/-0$/, `-${input.index}`);
      }
    }
    yield parsed;
  }
}

async function produce(
  task: Task,
  record: InstanceRecord,
  out: Outbox,
  outcome: Outcome,
  pulse?: Pulse,
): Promise<void> {
  const { product, format, options, exportTo } = task;
  if (product === "verdicts") {
    return (await import("./verification.ts")).writeVerdict(record, task, out, outcome);
  }
  const exporting = exportTo && await import("./exports.ts");
  const plan = exporting ? exporting.planExport(record, task) : { goal: task.goal!, options };
  Object.assign(outcome.work, await advance(record, plan.goal, plan.options, pulse));
  if (product === "tours") {
    return (await import("./tours.ts")).writeTours(record, task, out, outcome, pulse);
  }
  const start = performance.now() - out.waitedMs;
  if (exporting) exporting.writeExport(record, exportTo, out, outcome);
  if (format) writeRecord(record, format, out);
  outcome.work.write = { ms: performance.now() - out.waitedMs - start };
}

function writeRecord(record: InstanceRecord, format: Format, out: Outbox): void {
  if (format === "table") out.add({ kind: "row", row: summarise(record) });
  else if (format === "csv") out.add(summaryRow(record));
  else for (const chunk of recordChunks(record)) out.add(chunk);
}
