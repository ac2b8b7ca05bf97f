import { counted } from "../../formats/shared/input_error.ts";
import type { InstanceRecord } from "../../model/record.ts";
import { reportPage } from "../../report/report_page.ts";
import { realPath } from "../../runtime/files/file_info.ts";
import { OutputFile } from "../../runtime/files/output_file.ts";
import { isData, type Part } from "../../runtime/output.ts";
import { command, UsageError } from "../flags/command.ts";
import { text } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS, RUN_FLAGS, toOptions } from "../flags/flags.ts";
import { Session } from "../output/session.ts";
import { runJob } from "../run/run_job.ts";

/** Whole records come back from the workers, so few may be in flight. */
const WINDOW = 2;

export default command({
  summary: "turn records into one HTML page",
  usage: "[PATH...] --out FILE",
  about: [
    "Turns records into one HTML page that works offline. For one instance it gives the tour in " +
    "words, a drawing of the backbone and the optional arcs, and the matrix by class or by " +
    "regret. For several it adds a sortable table and charts. A path may be a batch's folder.",
    "Records are shown as they are. An instance with no result yet, or with only regrets, is " +
    "first solved as by run, and the flags of the stages are for that.",
    "Time is linear in the records, and memory is that of a few of them. The page takes about " +
    "0.5 kB a record, and about 24 MB more at most for the tours and matrices.",
  ],
  examples: [
    "limitcross run fixtures/ | limitcross report --out report.html",
    "limitcross report fixtures/ --out report.html",
    "limitcross regret fixtures/paint_changeovers.csv | limitcross report --out report.html",
  ],
  flags: {
    out: text("FILE", "Write the page to FILE. Default: standard output, unless it is a terminal."),
    ...RUN_FLAGS,
    ...COMMON_FLAGS,
  },
  async run(paths, values): Promise<number> {
    const { out } = values;
    if (!out && Deno.stdout.isTerminal()) throw new UsageError("report needs --out FILE");
    if (out && realPath(out) && paths.some((path) => realPath(path) === realPath(out))) {
      throw new UsageError(`--out would overwrite the input ${out}`);
    }
    const job = { pipeline: "report", options: await toOptions(values) } as const;
    const session = new Session(values);
    using file = out ? new OutputFile(out) : undefined;

    async function* convert(output: AsyncIterable<Part[]>): AsyncGenerator<Part[]> {
      for await (const piece of reportPage(recordsIn(output, session))) {
        if (file) file.write(piece);
        else yield [piece];
      }
      file?.commit();
      if (out) session.note(`wrote a report of ${counted(session.done, "instance")} to ${out}`);
    }
    return await runJob(job, paths, session, {
      ...values,
      draft: file?.draft,
      window: WINDOW,
      convert,
    });
  },
});

/** The session is told what became of each record, but for its warnings, which the page shows. */
async function* recordsIn(
  output: AsyncIterable<Part[]>,
  session: Session,
): AsyncGenerator<InstanceRecord> {
  for await (const parts of output) {
    for (const part of parts) {
      if (isData(part)) continue;
      if (part.kind === "item") yield part.value as InstanceRecord;
      else if (part.kind === "outcome") await session.deliver([{ ...part, warnings: [] }]);
    }
  }
}
