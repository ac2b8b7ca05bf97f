import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { serialize } from "../lib/stages/serialize.ts";
import { tableItem } from "../lib/stages/table_item.ts";
import { toItems } from "../lib/stages/to_items.ts";

/** `generate`, and the end of `records.ts`: each record as it is. */
export const pipeline: Pipeline = (records, { format }) =>
  format === "table"
    ? records.pipeThrough(toItems(tableItem))
    : records.pipeThrough(serialize({ format, header: false }));
