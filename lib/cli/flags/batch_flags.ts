/** What `batch`, `worker` and `report` share of their flags. */
import { parseAddress, type QueueAddress } from "../../batch/queue/address.ts";
import type { BatchTask } from "../../batch/task.ts";
import type { Goal } from "../../runtime/stage.ts";
import { UsageError } from "./command.ts";
import { text } from "./flag_kinds.ts";
import { toOptions } from "./flags.ts";

const PASSWORD = "LIMITCROSS_REDIS_PASSWORD";

export const QUEUE_FLAG = text(
  "URL",
  "The Redis that holds the queue: redis://[USER:PASSWORD@]HOST[:PORT][/DB], or rediss:// for " +
    `TLS. The password may be left to the variable ${PASSWORD}.`,
);

/** The address that `--queue` gives. */
export function toAddress(url: string): QueueAddress {
  try {
    return parseAddress(url, Deno.env.get(PASSWORD));
  } catch (error) {
    throw new UsageError(`--queue: ${(error as Error).message}`);
  }
}

/** What to do with each instance. The time limit is spelt out, as a rerun compares it. */
export async function toTask(
  values: Parameters<typeof toOptions>[0],
  goal: Goal = "run",
): Promise<BatchTask> {
  const options = await toOptions(values);
  return { goal, options: { ...options, timeLimit: options.timeLimit ?? 60 } };
}
