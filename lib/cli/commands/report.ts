import { counted } from "../../formats/shared/input_error.ts";
import { systemMessage } from "../../runtime/file_bytes.ts";
import { Metrics } from "../../runtime/metrics.ts";
import { writeAll } from "../../runtime/write_all.ts";
import { toTask } from "../flags/batch_flags.ts";
import { command, UsageError } from "../flags/command.ts";
import { clearProgress, say, showProgress } from "../terminal/console.ts";
import { text } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS, RUN_FLAGS } from "../flags/flags.ts";
import { realPath } from "../out_directory.ts";
import { showMetrics } from "../show_metrics.ts";
import { writeOut } from "../terminal/stdout.ts";

export default command({
  usage: "[PATH...] --out FILE",
  about: [
    "Turns records into one HTML page that works offline: a sortable table of the instances, the " +
    "arcs left after each stage, the time in each, the gap against the share removed, and each " +
    "instance's matrix in tour order, coloured by class. A path may be a batch's folder.",
    "Records are shown as they are. An instance with no result yet is first solved as by run, " +
    "and the flags of the stages are for that.",
    "Time is linear in the records, and memory is that of a few of them. The page takes about " +
    "0.5 kB a record, and at most 24 MB more for the matrices.",
  ],
  examples: [
    "limitcross run fixtures/ | limitcross report --out report.html",
    "limitcross report fixtures/ --out report.html",
  ],
  flags: {
    out: text("FILE", "Write the page to FILE. Default: standard output, unless it is a terminal."),
    ...RUN_FLAGS,
    ...COMMON_FLAGS,
  },
  async run(paths, values): Promise<number> {
    const { out, quiet, jobs = navigator.hardwareConcurrency } = values;
    if (!out && Deno.stdout.isTerminal()) throw new UsageError("report needs --out FILE");
    if (out && realPath(out) && paths.some((path) => realPath(path) === realPath(out))) {
      throw new UsageError(`--out would overwrite the input ${out}`);
    }
    const sources = paths.length > 0 ? paths : ["-"], metrics = new Metrics();
    if (sources.includes("-") && Deno.stdin.isTerminal()) {
      say("reading standard input; Ctrl-D ends it");
    }
    const { reportRecords } = await import("../../../pipelines/report.ts");
    const { reportPage } = await import("../../report/report_page.ts");
    let failed = 0, shownAt = performance.now();
    const done = () => counted(metrics.stages.parse?.items ?? 0, "instance");
    const records = reportRecords(sources, {
      task: await toTask(values),
      jobs,
      metrics,
      onError({ source, error }): void {
        say(`${source}: ${error!.message}`);
        failed++;
      },
    });
    using file = out ? orExplain(out, () => Deno.createSync(out)) : undefined;
    for await (const piece of reportPage(records)) {
      if (file) orExplain(out!, () => writeAll(file, piece));
      else writeOut(piece);
      if (quiet || performance.now() - shownAt < 200) continue;
      shownAt = performance.now();
      showProgress(done());
    }
    clearProgress();
    if (out && !quiet) say(`wrote a report of ${done()} to ${out}`);
    showMetrics(metrics, values.metrics);
    return failed > 0 ? 1 : 0;
  },
});

function orExplain<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new Error(`cannot write ${path}: ${systemMessage(error)}`);
  }
}
