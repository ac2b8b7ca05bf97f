import { command } from "../flags/command.ts";
import { ignored } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS, FORMAT_FLAG, PARSE_FLAGS } from "../flags/flags.ts";
import { runStage } from "../run/run_job.ts";

export default command({
  summary: "read instances into records",
  usage: "[PATH...]",
  about: [
    "Reads TSPLIB, CSV, Excel, JSON, GeoJSON, GPX, KML or NumPy files, or a matrix as code, gzipped or " +
    "not, and writes a record with the graph of each instance. The format is told from the content.",
    "Time is linear in the input. A matrix takes 4 bytes an entry, or 8 where costs pass 32 bits.",
  ],
  examples: ["limitcross parse fixtures/ --format table"],
  flags: {
    ...PARSE_FLAGS,
    ...FORMAT_FLAG,
    ...COMMON_FLAGS,
    threads: ignored(COMMON_FLAGS.threads),
  },
  run: runStage("parse"),
});
