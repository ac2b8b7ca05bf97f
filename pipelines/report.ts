import type { InstanceRecord } from "../lib/model/record.ts";
import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { type Plan, reroute } from "../lib/stages/reroute.ts";
import { toItems } from "../lib/stages/to_items.ts";
import { solving } from "./solving.ts";

/** `report`: the records for the page. Only what has no result yet, or only regrets, is solved. */
export const pipeline: Pipeline = (records) =>
  solving(records.pipeThrough(reroute(onlyIfBare))).pipeThrough(toItems((record) => record));

function onlyIfBare(record: InstanceRecord, { goal, options }: Plan): Plan {
  const { status, lower, upper, reduction, enumeration, regret } = record;
  const bare = !(reduction ?? enumeration) &&
    (regret
      ? status !== "error" && regret.optimum !== undefined
      : status === "ok" && !(lower ?? upper));
  return { goal: bare ? goal : "parse", options };
}
