import { command } from "../flags/command.ts";
import { COMMON_FLAGS, FORMAT_FLAG, UPPER_FLAGS } from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

export default command({
  summary: "add a tour as an upper bound",
  usage: "[PATH...]",
  about: [
    "Adds a tour as an upper bound: Zhang's quick one, an improved one, or with exact a proved " +
    "optimum. At the time limit it gives the best tour found.",
    "Zhang's tour takes a small multiple of the assignment's time; exact can take exponential time. " +
    "Memory is a small multiple of the graph.",
  ],
  examples: ["limitcross upper fixtures/ --upper exact"],
  flags: { ...UPPER_FLAGS, ...FORMAT_FLAG, ...COMMON_FLAGS },
  run: runStage("upper"),
});
