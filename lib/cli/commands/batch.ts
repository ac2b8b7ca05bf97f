import { BATCH_FLAGS } from "../flags/batch_flags.ts";
import { command } from "../flags/command.ts";
import { batchCommand } from "../run/batch_command.ts";

export default command({
  summary: "work through a directory, resumably or on a schedule",
  usage: "DIR --out DIR",
  about: [
    "Writes one record file for each instance under DIR, mirroring its tree, with summary.csv and " +
    "metrics.json. A rerun does only what is new, changed or failed, and what was partial and " +
    "now has more time, which goes on from its record. A run that is killed loses only a few " +
    "minutes of the searches in hand; one that is stopped keeps them, and the rerun goes on.",
    "With --queue the instances are solved by the workers of that queue, not here.",
    "Memory is that of the instances in flight, and about 2 kB for each in the folder. A file " +
    "that has not changed is not read again.",
  ],
  examples: [
    "limitcross batch fixtures/ --out results/",
    "limitcross batch fixtures/ --out reduced/ --through reduce --export tsplib",
    "limitcross batch fixtures/ --out results/ --time-limit 3600 --continue",
  ],
  flags: BATCH_FLAGS,
  run: batchCommand,
});
