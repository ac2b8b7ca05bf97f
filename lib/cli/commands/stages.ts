/** The commands that run a chain of stages on each instance: their help and their flags. */
import { command } from "../flags/command.ts";
import { ignored } from "../flags/flag_kinds.ts";
import * as flags from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

const SHARED = { ...flags.FORMAT_FLAG, ...flags.COMMON_FLAGS };

/** In the order of the help. */
export const STAGE_COMMANDS = {
  run: command({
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
    flags: { ...flags.RUN_FLAGS, ...flags.EACH_FLAG, ...SHARED },
    run: runStage("run"),
  }),
  parse: command({
    summary: "read instances into records",
    usage: "[PATH...]",
    about: [
      "Reads TSPLIB, CSV, Excel, JSON, GeoJSON, GPX, KML or NumPy files, or a matrix as code, gzipped or " +
      "not, and writes a record with the graph of each instance. The format is told from the content.",
      "Time is linear in the input. A matrix takes 4 bytes an entry, or 8 where costs pass 32 bits.",
    ],
    examples: ["limitcross parse fixtures/ --format table"],
    flags: { ...flags.PARSE_FLAGS, ...SHARED, threads: ignored(flags.COMMON_FLAGS.threads) },
    run: runStage("parse"),
  }),
  lower: command({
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
      ...flags.LOWER_FLAGS,
      lower: {
        ...flags.LOWER_FLAGS.lower,
        help: "The lower bound. Here the default, auto, is the assignment.",
      },
      ...SHARED,
    },
    run: runStage("lower"),
  }),
  upper: command({
    summary: "add a tour as an upper bound",
    usage: "[PATH...]",
    about: [
      "Adds a tour as an upper bound: Zhang's quick one, an improved one, or with exact a proved " +
      "optimum. At the time limit it gives the best tour found.",
      "Zhang's tour takes a small multiple of the assignment's time; exact can take exponential time. " +
      "Memory is a small multiple of the graph.",
    ],
    examples: ["limitcross upper fixtures/ --upper exact"],
    flags: { ...flags.UPPER_FLAGS, ...SHARED },
    run: runStage("upper"),
  }),
  reduce: command({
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
    flags: { ...flags.REDUCE_FLAGS, ...SHARED },
    run: runStage("reduce"),
  }),
  classify: command({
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
    flags: { ...flags.CLASSIFY_FLAGS, ...SHARED },
    run: runStage("classify"),
  }),
  enumerate: command({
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
    flags: { ...flags.ENUMERATE_FLAGS, ...flags.EACH_FLAG, ...SHARED },
    run: runStage("enumerate"),
  }),
  regret: command({
    summary: "find what it costs to use each arc, or to lose a backbone arc",
    usage: "[PATH...]",
    about: [
      "Finds the regret of each arc: the cost of the best tour through it, less the optimum. An " +
      "arc is fat if and only if that is above 0. It also finds what it costs to lose each backbone arc, " +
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
    flags: { ...flags.UPPER_FLAGS, ...flags.UP_TO_FLAG, ...SHARED },
    run: runStage("regret"),
  }),
};
