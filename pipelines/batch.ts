import { toResult } from "../lib/batch/result.ts";
import { routeOf } from "../lib/runtime/context.ts";
import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { toItems } from "../lib/stages/to_items.ts";
import { solving } from "./solving.ts";

/** `batch` and `worker`: each record as it is stored. */
export const pipeline: Pipeline = (records) =>
  solving(records).pipeThrough(toItems((record) => toResult(record, routeOf(record).outcome.work)));
