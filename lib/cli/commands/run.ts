import { command } from "../flags/command.ts";
import { COMMON_FLAGS, EACH_FLAG, FORMAT_FLAG, RUN_FLAGS } from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

export default command({
  summary: "all the stages: the optimum, the class of each arc, and the optimal tours",
  usage: "[PATH...]",
  about: [
    "Runs lower, upper, reduce, classify and enumerate in turn. A bare path means this command.",
    "All the stages share the time limit, and one that it stops still gives what it has proved. " +
    "Memory depends on the instances in flight, not on how many there are.",
  ],
  examples: [
    "limitcross fixtures/",
    "limitcross run fixtures/ --time-limit 5 --format csv --metrics",
  ],
  flags: { ...RUN_FLAGS, ...EACH_FLAG, ...FORMAT_FLAG, ...COMMON_FLAGS },
  run: runStage("run"),
});
