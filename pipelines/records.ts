import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { serialize } from "../lib/stages/serialize.ts";
import { tableRow } from "../lib/stages/table_row.ts";
import { toItems } from "../lib/stages/to_items.ts";
import { solving } from "./solving.ts";

/** `run`, and the command of each stage. */
export const pipeline: Pipeline = (records, { format }) =>
  format === "table"
    ? solving(records).pipeThrough(toItems(tableRow))
    : solving(records).pipeThrough(serialize({ format, header: false }));
