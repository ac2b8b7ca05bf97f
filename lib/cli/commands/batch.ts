import { EXPORT_TARGETS } from "../../formats/export/export_record.ts";
import { STAGES } from "../../model/record.ts";
import { QUEUE_FLAG } from "../flags/batch_flags.ts";
import { command, type Values } from "../flags/command.ts";
import { choice, integer, text } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS, FORMAT_FLAG, RUN_FLAGS } from "../flags/flags.ts";

const FLAGS = {
  out: text("DIR", "The batch's folder. It is made if need be."),
  through: choice([...STAGES, "run"], "Do what this command does. Default run: all the stages."),
  export: choice(EXPORT_TARGETS, "Also write each reduced instance beside its record."),
  schedule: text("CRON", 'Keep running, and do the batch at these times: "0 2 * * *".'),
  queue: QUEUE_FLAG,
  inFlight: integer("N", "The most jobs to have in the queue at once. Default 128.", 1, 100_000),
  ...RUN_FLAGS,
  format: { ...FORMAT_FLAG.format, help: "Also print the folder's records when a run ends." },
  ...COMMON_FLAGS,
};

export type BatchValues = Values<typeof FLAGS>;

export default command({
  usage: "DIR --out DIR",
  about: [
    "Writes one record file for each instance under DIR, mirroring its tree, with summary.csv and " +
    "metrics.json. A rerun does only what is new, changed or failed, and what was partial and now " +
    "has more time. A run that is stopped or killed loses only the instances in hand.",
    "With --queue the instances are solved by the workers of that queue, not here.",
    "Memory is that of the instances in flight, and about 2 kB for each in the folder. A file " +
    "that has not changed is not read again.",
  ],
  examples: [
    "limitcross batch fixtures/ --out results/",
    "limitcross batch fixtures/ --out reduced/ --through reduce --export tsplib",
  ],
  flags: FLAGS,
  run: async (args, values) => await (await import("../batch_session.ts")).batch(args, values),
});
