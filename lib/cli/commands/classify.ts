import { command } from "../flags/command.ts";
import { CLASSIFY_FLAGS, COMMON_FLAGS, FORMAT_FLAG } from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

export default command({
  summary: "decide each arc: backbone, optional or fat",
  usage: "[PATH...]",
  about: [
    "Proves the optimum and decides each arc: backbone (in every optimal tour), fat (in none) or " +
    "optional. A symmetric instance gets the same for its edges. It does not list every tour, so " +
    "ties do not slow it as they do enumerate.",
    "It can take exponential time; at the time limit the arcs not yet proved are undecided. " +
    "Memory is the graph and the tours kept as witnesses.",
  ],
  examples: ["limitcross classify fixtures/ --witnesses"],
  flags: { ...CLASSIFY_FLAGS, ...FORMAT_FLAG, ...COMMON_FLAGS },
  run: runStage("classify"),
});
