import { EXPORT_TARGETS, type ExportTarget } from "../../formats/export/export_record.ts";
import { COLLECTION_FILE } from "../../formats/export/npz.ts";
import { counted } from "../../formats/shared/input_error.ts";
import { STAGES } from "../../model/record.ts";
import { realPath, statIfAny } from "../../runtime/files/file_info.ts";
import { oneOf } from "../../runtime/option_rules.ts";
import { command, UsageError, type Values } from "../flags/command.ts";
import { toExtras, WITH_FLAG } from "../flags/export_flags.ts";
import { choice, text } from "../flags/flag_kinds.ts";
import {
  COMMON_FLAGS,
  ENUMERATE_FLAGS,
  FORMAT_FLAG,
  NAMES_FLAG,
  REDUCE_FLAGS,
  toOptions,
  UP_TO_FLAG,
} from "../flags/flags.ts";
import { OutDirectory } from "../output/out_directory.ts";
import { SingleFile } from "../output/single_file.ts";
import { recordSession, runJob } from "../run/run_job.ts";
import { say } from "../terminal/console.ts";
import { stopSignal } from "../terminal/stop_signal.ts";

const FLAGS = {
  to: choice(oneOf(EXPORT_TARGETS), "What to write."),
  file: text("FILE", "Write one file, which appears whole or not at all."),
  out: text("DIR", "Write one file an instance into DIR."),
  ...WITH_FLAG,
  best: { ...ENUMERATE_FLAGS.best, help: "Write the K cheapest tours, to route or xlsx." },
  through: choice(oneOf(STAGES), "Run up to this stage and no further. parse only converts."),
  ...REDUCE_FLAGS,
  ...UP_TO_FLAG,
  ...NAMES_FLAG,
  ...FORMAT_FLAG,
  ...COMMON_FLAGS,
};

const BINARY: ExportTarget[] = ["npy", "regret", "xlsx", "npz"];
const LABELLED: ExportTarget[] = ["arcs", "route", "xlsx", "geojson", "gpx"];
const FILE_LIKE = /\.(csv|xlsx?|(geo)?json|gpx|np[yz]|a?tsp|tour|lkh|lp|txt)$/i;

/** A collection's rows are whole matrices, so few may be in flight. */
const COLLECTION_WINDOW = 8;

export default command({
  summary: "write a route, a workbook, a map, a training set, or the arcs left",
  usage: "[PATH...] --to TARGET",
  about: [
    "For people: route is the best tour as CSV; xlsx is a workbook with that sequence, the " +
    "other choices at each step, and any regrets and best tours; geojson and gpx put the route " +
    "on a map; arcs is CSV of the arcs that are not known to be fat.",
    "For training: npz is a whole collection, with its costs, classes, tours and any regrets; " +
    "npy is one instance's classes, and regret its matrix of regrets.",
    "For solvers: tsplib is a matrix with a big-M; lkh is an edge list; lp is a complete MIP; " +
    "tour is the best tour.",
    "A record that is already reduced (for tour, one that has a tour; for a route, workbook, " +
    "map or npz, one that is classified) is written as it is. Anything else is first reduced " +
    "for tsplib, lkh and lp, solved for tour, and classified for the rest, with the time and " +
    "memory of that stage. What regret, --with and --best ask for is found if the record lacks it.",
    "Output goes to standard output or --file, where only arcs and npz can hold several " +
    "instances. With --out, each file is named after its instance; a name that is taken by " +
    "another instance or by an input gets a number. With either, --format prints the records " +
    "as well. npz needs the memory of a few instances, and twice its size on disk for a time.",
  ],
  examples: [
    "limitcross export fixtures/paint_changeovers.csv --to route",
    "limitcross export fixtures/courier.json --to xlsx --with regret --best 5 --file plan.xlsx",
    "limitcross generate amat --n 20 --count 100 | limitcross export --to npz --file train.npz",
    "limitcross reduce fixtures/ | limitcross export --to lp --out models/",
  ],
  flags: FLAGS,
  async run(paths, values): Promise<number> {
    const { file, out, through, format, names } = values;
    const to = checkTarget(values);
    const extras = toExtras(values.with, [to], "--to");
    const counts = extras.includes("frequency");
    const options = await toOptions({ ...values, ...counts && { frequencies: true } });
    const job = { pipeline: "export", to, through, format, names, with: extras, options } as const;
    const path = file ??
      (to === "npz" && out ? `${out.replace(/\/+$/, "")}/${COLLECTION_FILE}` : undefined);
    if (path && realPath(path) && paths.some((input) => realPath(input) === realPath(path))) {
      throw new UsageError(`the export would overwrite the input ${path}`);
    }
    if (out && FILE_LIKE.test(out) && !values.quiet) {
      say(`warning: --out makes ${out} a directory; for one file, give --file ${out}`);
    }
    const directory = out ? new OutDirectory(out, paths) : undefined;
    const signal = stopSignal();
    const session = recordSession(format, through ?? "run", {
      ...values,
      out: path ?? out,
      directory: path ? undefined : directory,
    });
    using single = path || to === "npz" ? new SingleFile(path, session) : undefined;
    const code = await runJob(job, paths, session, {
      ...values,
      signal,
      out: path ?? out,
      draft: single?.draft,
      window: to === "npz" ? COLLECTION_WINDOW : undefined,
      convert: single && ((output) => single.convert(output, signal)),
    });
    const rest = `the export has only ${counted(session.done, "instance")}`;
    if (signal.aborted) say(`stopped before the end: ${single?.afterStop ?? rest}`);
    return code;
  },
});

/** The target, if the other flags suit it. */
function checkTarget(values: Values<typeof FLAGS>): ExportTarget {
  const { to, file, out, format, names, best, through, upTo, with: extras = [] } = values;
  if (!to) throw new UsageError(`export needs --to, with one of ${EXPORT_TARGETS.join(", ")}`);
  const hasRegrets = to === "regret" || extras.includes("regret");
  const lists = best !== undefined || extras.includes("frequency");
  const faults = [
    file && out && "give --file or --out, not both",
    file && statIfAny(file)?.isDirectory && `${file} is a directory; give --out ${file}`,
    !file && !out && format && "--format needs --out or --file here; --to sets what is written",
    !file && !out && BINARY.includes(to) && Deno.stdout.isTerminal() &&
    `${to} is binary: give --file FILE or --out DIR, or redirect standard output`,
    upTo !== undefined && !hasRegrets && through !== "regret" &&
    "--up-to needs --to regret or --with regret",
    names && !LABELLED.includes(to) && `--names is for --to arcs; ${to} has no place for labels`,
    best !== undefined && to !== "route" && to !== "xlsx" && "--best is for --to route, xlsx",
    best !== undefined && extras.includes("frequency") &&
    "--with frequency is for the optimal tours, and cannot go with --best",
    through &&
    ((lists && through !== "enumerate") || (extras.includes("regret") && through !== "regret")) &&
    `--through ${through} leaves out what --with or --best asks for`,
  ];
  const fault = faults.find(Boolean);
  if (fault) throw new UsageError(fault);
  return to;
}
