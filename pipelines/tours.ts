import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { listTours } from "../lib/stages/list_tours.ts";
import { solving } from "./solving.ts";

/** `--each`. */
export const pipeline: Pipeline = (records, { format, names }) =>
  solving(records).pipeThrough(listTours(format!, names));
