import { command } from "../flags/command.ts";
import { COMMON_FLAGS, FORMAT_FLAG, LOWER_FLAGS } from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

export default command({
  summary: "add a lower bound",
  usage: "[PATH...]",
  about: [
    "Adds a lower bound on the cost of a tour: the cheapest assignment, or the stronger subtour " +
    "(Held-Karp) bound from linear programming.",
    "The assignment takes time about n^2 on most instances, and n^3 at worst. The subtour bound " +
    "takes longer, and more memory for its solver.",
  ],
  examples: ["limitcross lower fixtures/ --lower subtour --format csv"],
  flags: {
    ...LOWER_FLAGS,
    lower: {
      ...LOWER_FLAGS.lower,
      help: "The lower bound. Here the default, auto, is the assignment.",
    },
    ...FORMAT_FLAG,
    ...COMMON_FLAGS,
  },
  run: runStage("lower"),
});
