/** The flags of `batch`, and the queue's address, which `worker` takes too. */
import { parseAddress, type QueueAddress } from "../../batch/queue/address.ts";
import type { BatchTask } from "../../batch/task.ts";
import { EXPORT_TARGETS } from "../../formats/export/export_record.ts";
import { GOAL, integerFrom } from "../../runtime/option_rules.ts";
import { DEFAULT_SECONDS, type Goal } from "../../runtime/options.ts";
import { UsageError, type Values } from "./command.ts";
import { WITH_FLAG } from "./export_flags.ts";
import { choice, choices, numeric, text, toggle } from "./flag_kinds.ts";
import { COMMON_FLAGS, FORMAT_FLAG, RUN_FLAGS, toOptions, UP_TO_FLAG } from "./flags.ts";

/** A long search is stored this often, which is all that a kill can lose of it. */
const TURN_SECONDS = 180;

const PASSWORD = "LIMITCROSS_REDIS_PASSWORD";

export const QUEUE_FLAG = text(
  "URL",
  "The Redis that holds the queue: redis://[USER:PASSWORD@]HOST[:PORT][/DB], or rediss:// for " +
    `TLS. The password may be left to the variable ${PASSWORD}.`,
);

export const BATCH_FLAGS = {
  out: text("DIR", "The batch's folder. It is made if need be."),
  through: choice(GOAL, "Do what this command does. Default run: all the stages but regret."),
  export: choices(EXPORT_TARGETS, "Also write this beside each record; npz is one collection.npz."),
  ...WITH_FLAG,
  continue: toggle("Give each partial instance one more time limit, going on from its record."),
  schedule: text("CRON", 'Keep running, and do the batch at these times: "0 2 * * *".'),
  queue: QUEUE_FLAG,
  inFlight: numeric(
    integerFrom(1, 100_000),
    "N",
    "The most jobs to have in the queue at once. Default 128.",
  ),
  ...RUN_FLAGS,
  ...UP_TO_FLAG,
  format: { ...FORMAT_FLAG.format, help: "Also print the folder's records when a run ends." },
  ...COMMON_FLAGS,
};

export type BatchValues = Values<typeof BATCH_FLAGS>;

/** The address that `--queue` gives. */
export function toAddress(url: string): QueueAddress {
  try {
    return parseAddress(url, Deno.env.get(PASSWORD));
  } catch (error) {
    throw new UsageError(`--queue: ${(error as Error).message}`);
  }
}

/** What to do with each instance of a batch. */
export async function toTask(
  values: BatchValues,
  goal: Goal = "run",
): Promise<BatchTask> {
  const options = await toOptions(values);
  const { timeLimit = DEFAULT_SECONDS } = options;
  return {
    goal,
    options: { ...options, timeLimit },
    continues: values.continue,
    turnSeconds: TURN_SECONDS,
  };
}
