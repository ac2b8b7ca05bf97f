/** The flags that commands share. Each stage takes those of the stages before it. */
import { readCityList, readTour } from "../../formats/tour/read_tour.ts";
import { optionName } from "../../model/option_name.ts";
import type { JobOptions, JobPool } from "../../runtime/jobs/job.ts";
import {
  CONTROL_RULES,
  INPUT_RULES,
  integerFrom,
  oneOf,
  type Rule,
  SOLVING_RULES,
} from "../../runtime/option_rules.ts";
import { type Flag, UsageError, type Values } from "./command.ts";
import { arcs, checkedText, choice, cities, numeric, text, toggle } from "./flag_kinds.ts";

export const PARSE_FLAGS = {
  field: text("NAME", "The field, column, sheet, array or variable that holds the costs."),
  noArc: text("V", "A cost that means there is no arc."),
  decimals: numeric(INPUT_RULES.decimals, "K", "Round costs to K decimals."),
  only: text("FILE", "Visit only the cities that FILE lists, one a line, by label or index."),
  skip: cities("Leave this city out: an index or a label. Repeatable."),
  revisit: toggle("Let a leg pass through any other city, so that it costs its shortest path."),
  start: text(
    "C",
    "Start at this city, an index from 0 or a label, and do not return. For a round trip, give --end the same city.",
  ),
  end: text("C", "End at this city: an open path, unless it is also the --start."),
  path: toggle("Ask for an open path with both ends free."),
  force: arcs("Only tours with this arc: two indices or labels. Repeatable."),
  forbid: arcs("Only tours without this arc; its reverse stays. Repeatable."),
  as: choice(INPUT_RULES.as, "What the numbers are, if that cannot be told from the file."),
  range: checkedText(INPUT_RULES.range, "B3:H9", "The cells to read, of a sheet or a text table."),
  columns: checkedText(
    INPUT_RULES.columns as Rule<string>,
    "A,B,C",
    "By header or number from 1: from, to and cost; or two coordinates and perhaps a name.",
  ),
  transpose: toggle("The columns are the origins."),
  labels: choice(INPUT_RULES.labels, "Where a table has labels, if that cannot be told from it."),
  decimalMark: choice(
    INPUT_RULES.decimalMark,
    "A table's decimal mark, if that cannot be told from it.",
  ),
  twoWay: toggle("Give each arc that has no reverse one of the same cost."),
  encoding: checkedText(
    INPUT_RULES.encoding,
    "NAME",
    "The code page of a text that is not Unicode, such as windows-1250.",
  ),
};

export const LOWER_FLAGS = {
  ...PARSE_FLAGS,
  lower: choice(
    SOLVING_RULES.lower,
    "The lower bound. The default, auto, is the assignment, which a reduction may tighten.",
  ),
};

export const UPPER_FLAGS = {
  ...LOWER_FLAGS,
  upper: choice(
    SOLVING_RULES.upper,
    "The upper bound. The default, auto, is Zhang's tour, which a reduction may improve.",
  ),
  tour: text("FILE", "Use this tour as the upper bound: a TSPLIB tour or a list of cities."),
  upperBound: numeric(SOLVING_RULES.upperBound, "V", "Assume that some tour costs at most V."),
  certify: toggle(
    "Attach a proof for verify: of the reduction, an exact optimum, the classes, or that there is no tour.",
  ),
};

export const REDUCE_FLAGS = {
  ...UPPER_FLAGS,
  reducer: choice(SOLVING_RULES.reducer, "The rule. Default limit-crossing."),
  tau: numeric(
    SOLVING_RULES.tau,
    "V",
    "Leave a city's arcs alone once one that stays costs more than V.",
  ),
  within: numeric(
    SOLVING_RULES.within,
    "V",
    "Count a tour as optimal if it is at most V above the optimum.",
  ),
};

export const CLASSIFY_FLAGS = {
  ...REDUCE_FLAGS,
  witnesses: toggle("List optimal tours that show each backbone and optional arc to be so."),
};

export const ENUMERATE_FLAGS = {
  ...REDUCE_FLAGS,
  frequencies: toggle("Count the optimal tours through each arc."),
  sample: numeric(SOLVING_RULES.sample, "K", "List K optimal tours, each drawn uniformly."),
  seed: numeric(SOLVING_RULES.seed, "S", "The sample's seed. Default 1."),
  maxTours: numeric(SOLVING_RULES.maxTours, "N", "Count the tours one by one, and stop at N."),
  list: numeric(SOLVING_RULES.list, "N|all", "How many tours the record lists. Default 100."),
  best: numeric(SOLVING_RULES.best, "K", "List the K cheapest tours in order, optimal or not."),
};

export const UP_TO_FLAG = {
  upTo: numeric(SOLVING_RULES.upTo, "V", "Keep to regrets of at most V."),
};

export const NAMES_FLAG = {
  names: toggle("Add the cities' labels to the lines of --each or of export --to arcs."),
};

export const EACH_FLAG = {
  each: toggle("Print one line a tour, as it is found, in place of the record."),
  ...NAMES_FLAG,
};

/** The flags of every stage. */
export const RUN_FLAGS = { ...CLASSIFY_FLAGS, ...ENUMERATE_FLAGS };

/** How a file of metrics begins. */
const METRICS_START = '{"wallMs":';

const METRICS_FLAG: Flag<string | true> = {
  value: "[FILE]",
  help: "Print each stage's metrics on stderr at the end, or write them to FILE as JSON. " +
    "A directory, or a file with other content, is taken for an input and is not overwritten.",
  parse: (given) => given || true,
  owns: (next) => next !== "-" && !isInput(next),
};

function isInput(path: string): boolean {
  try {
    const info = Deno.statSync(path);
    if (!info.isFile || info.size === 0) return info.isDirectory;
    return info.size > 2 ** 20 || !Deno.readTextFileSync(path).startsWith(METRICS_START);
  } catch {
    return false;
  }
}

/** The flags of every command that works through instances, but for `--format`. */
export const COMMON_FLAGS = {
  timeLimit: numeric(
    SOLVING_RULES.timeLimit,
    "S",
    "Busy seconds for each instance, over all stages. Default 60.",
  ),
  jobs: numeric(
    integerFrom(1, 1024),
    "N",
    "Instances to work on at once. Default: the number of cores.",
  ),
  threads: numeric(
    CONTROL_RULES.threads,
    "N",
    "The most threads on one instance. Default: those of --jobs that other instances leave idle.",
  ),
  metrics: METRICS_FLAG,
  quiet: toggle("Print no progress and no warnings."),
};

/** The threads that `--jobs` and `--threads` ask for. Together they take more only of idle cores. */
export function toPoolSize(
  { jobs, threads }: Pick<Values<typeof COMMON_FLAGS>, "jobs" | "threads">,
  machineCores: number = navigator.hardwareConcurrency,
): Pick<JobPool["options"], "size" | "cores" | "threads"> {
  const size = jobs ?? machineCores;
  if (threads === undefined) return { size, threads: size };
  return { size, threads, cores: Math.max(size, threads, Math.min(size * threads, machineCores)) };
}

export const FORMAT_FLAG = {
  format: choice(
    oneOf(["table", "jsonl", "csv"]),
    "Default: table on a terminal, else jsonl. csv is one summary row an instance.",
  ),
};

const OPTIMAL_ONLY = ["maxTours", "list", "frequencies", "sample"];

/** The options among `values` that can change a result, with the files of `--tour` and `--only` read. */
export async function toOptions(
  values: Values<typeof RUN_FLAGS & typeof UP_TO_FLAG & typeof COMMON_FLAGS>,
): Promise<JobOptions> {
  if (values.tau !== undefined && values.reducer === "reduced-cost") {
    throw new UsageError("--tau is for --reducer limit-crossing, not reduced-cost");
  }
  if ("seed" in values && !("sample" in values)) throw new UsageError("--seed is for --sample");
  if ("list" in values && "sample" in values) {
    throw new UsageError("--sample takes the place of --list: give one of them");
  }
  const rival = "best" in values && OPTIMAL_ONLY.find((key) => key in values);
  if (rival) {
    const flag = optionName({ asFlags: true }, rival);
    throw new UsageError(`${flag} is for the optimal tours, and cannot go with --best`);
  }
  const given = Object.entries(values).filter(([key]) =>
    key in INPUT_RULES || key in SOLVING_RULES
  );
  const options: JobOptions = Object.fromEntries(given);
  const refuse = (flag: string) => (error: Error) => {
    throw new UsageError(`${flag}: ${error.message}`);
  };
  if (values.tour !== undefined) options.tour = await readTour(values.tour).catch(refuse("--tour"));
  if (values.only !== undefined) {
    options.only = await readCityList(values.only).catch(refuse("--only"));
  }
  return options;
}
