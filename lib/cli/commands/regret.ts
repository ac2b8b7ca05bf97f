import { command } from "../flags/command.ts";
import { COMMON_FLAGS, FORMAT_FLAG, UP_TO_FLAG, UPPER_FLAGS } from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

export default command({
  summary: "find what it costs to use each arc, or to lose a backbone arc",
  usage: "[PATH...]",
  about: [
    "Finds the regret of each arc: the cost of the best tour through it, less the optimum. An " +
    "arc is fat just when that is above 0. It also finds what it costs to lose each backbone arc, " +
    "or edge if costs are symmetric. What is not settled in time is listed apart, with bounds.",
    "It needs the arcs that a reduction drops: a reduced record is an error, unless --up-to is at " +
    "most the --within that it was reduced with.",
    "Each arc can take exponential time, and the record lists them all. On hundreds of cities, " +
    "--up-to saves most of both.",
  ],
  examples: [
    "limitcross regret fixtures/courier.json",
    "limitcross generate amat --n 300 | limitcross regret --up-to 3",
  ],
  flags: { ...UPPER_FLAGS, ...UP_TO_FLAG, ...FORMAT_FLAG, ...COMMON_FLAGS },
  run: runStage("regret"),
});
