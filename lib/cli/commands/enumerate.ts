import { command } from "../flags/command.ts";
import { COMMON_FLAGS, EACH_FLAG, ENUMERATE_FLAGS, FORMAT_FLAG } from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

export default command({
  summary: "count and list the optimal tours",
  usage: "[PATH...]",
  about: [
    "Proves the optimum and counts the optimal tours, each once. A tour and its reverse are two. " +
    "With --each, a line has the name, the cost and the tour, and the search goes no faster " +
    "than its reader.",
    "Tours are counted without listing them where the arcs allow. Where they do not, the count is " +
    "a lower bound if they are over a million, and there are no frequencies and no sample.",
    "With --best it lists the cheapest tours in order of cost instead, and with --within as " +
    "well, only those within that margin. They need arcs that a reduction drops, so it makes none.",
    "It can take exponential time. Memory is under 1 GB beside the graph and the tours listed; " +
    "with --each no tour is kept, and the list stops at a million unless --max-tours is given.",
  ],
  examples: [
    "limitcross enumerate fixtures/ --within 10 --list 5",
    "limitcross enumerate fixtures/ties9.atsp --frequencies --sample 3 --seed 7",
    "limitcross enumerate fixtures/courier.json --best 5 --each",
    "limitcross generate amat --n 50 --range 5 | limitcross enumerate --each | head -3",
  ],
  flags: { ...ENUMERATE_FLAGS, ...EACH_FLAG, ...FORMAT_FLAG, ...COMMON_FLAGS },
  run: runStage("enumerate"),
});
