import { EXPORT_TARGETS } from "../../formats/export/export_record.ts";
import { STAGES } from "../../model/record.ts";
import { oneOf } from "../../runtime/option_rules.ts";
import { command, UsageError } from "../flags/command.ts";
import { choice, text } from "../flags/flag_kinds.ts";
import {
  COMMON_FLAGS,
  FORMAT_FLAG,
  NAMES_FLAG,
  REDUCE_FLAGS,
  toOptions,
  UP_TO_FLAG,
} from "../flags/flags.ts";
import { OutDirectory } from "../output/out_directory.ts";
import { recordSession, runJob } from "../run/run_job.ts";

export default command({
  summary: "write the arcs left for another solver",
  usage: "[PATH...] --to TARGET",
  about: [
    "Writes the arcs that are not known to be fat for another program. arcs is CSV with " +
    "name,from,to,cost,class; tsplib is a matrix with a big-M; lkh is an edge list; lp is a " +
    "complete MIP; npy is a class for each arc; tour is the best tour; regret is the " +
    "matrix of regrets, as .npy; route is the best tour as CSV, with position,city,name,cost,total,class.",
    "A record that is already reduced (for tour, one that has a tour; for route, one that is " +
    "classified) is written as it is. " +
    "Anything else is first classified for arcs, npy and route, reduced for tsplib, lkh and lp, and " +
    "solved for tour, with the time and memory of that stage. For regret, a record that has no " +
    "regrets gets them.",
    "Without --out the file goes to standard output, where only arcs can hold several instances. " +
    "With it, each file is named after its instance; a name that is taken by another instance " +
    "or by an input gets a number. --format then prints the records as well.",
  ],
  examples: [
    "limitcross export fixtures/paint_changeovers.csv --to route",
    "limitcross export fixtures/ --to arcs",
    "limitcross reduce fixtures/ | limitcross export --to lp --out models/",
  ],
  flags: {
    to: choice(oneOf(EXPORT_TARGETS), "What to write."),
    out: text("DIR", "Write one file an instance into DIR."),
    through: choice(oneOf(STAGES), "Run up to this stage and no further. parse only converts."),
    ...REDUCE_FLAGS,
    ...UP_TO_FLAG,
    ...NAMES_FLAG,
    ...FORMAT_FLAG,
    ...COMMON_FLAGS,
  },
  async run(paths, values): Promise<number> {
    const { to, out, through, format, names } = values;
    if (!to) throw new UsageError(`export needs --to, with one of ${EXPORT_TARGETS.join(", ")}`);
    if (!out && format) {
      throw new UsageError("--format needs --out here; --to sets what is written");
    }
    if (!out && (to === "npy" || to === "regret") && Deno.stdout.isTerminal()) {
      throw new UsageError(`${to} is binary: give --out DIR, or redirect standard output`);
    }
    if ("upTo" in values && to !== "regret") throw new UsageError("--up-to needs --to regret");
    if (names && to !== "arcs" && to !== "route") {
      throw new UsageError(`--names is for --to arcs; ${to} has no place for labels`);
    }
    const options = await toOptions(values);
    const job = { pipeline: "export", to, through, format, names, options } as const;
    const directory = out ? new OutDirectory(out, paths) : undefined;
    const session = recordSession(format, through ?? "run", { ...values, directory });
    return await runJob(job, paths, session, values);
  },
});
