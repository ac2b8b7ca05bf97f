import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { exportFiles, planExport } from "../lib/stages/export.ts";
import { reroute } from "../lib/stages/reroute.ts";
import { solving } from "./solving.ts";

/** `export`. */
export const pipeline: Pipeline = (records, { exportTo, asNeeded, format, names }) => {
  const planned = asNeeded
    ? records.pipeThrough(reroute((record, { options }) => planExport(record, exportTo!, options)))
    : records;
  return solving(planned).pipeThrough(exportFiles(exportTo!, { format, names }));
};
