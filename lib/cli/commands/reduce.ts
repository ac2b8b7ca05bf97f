import { command } from "../flags/command.ts";
import { COMMON_FLAGS, FORMAT_FLAG, REDUCE_FLAGS } from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

export default command({
  summary: "remove arcs that no optimal tour uses",
  usage: "[PATH...]",
  about: [
    "Removes each arc that would lift the lower bound above the upper bound, and finds arcs that " +
    "every optimal tour must use. No optimal tour is lost. The record keeps only the arcs left.",
    "With the assignment bound it takes one pass over the graph and one short search a city. " +
    "Memory is a small multiple of the graph.",
  ],
  examples: [
    "limitcross reduce fixtures/ --format csv",
    "limitcross generate amat --n 300 | limitcross reduce --lower assignment --upper zhang",
  ],
  flags: { ...REDUCE_FLAGS, ...FORMAT_FLAG, ...COMMON_FLAGS },
  run: runStage("reduce"),
});
