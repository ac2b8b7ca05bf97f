import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { verifyClaims } from "../lib/stages/verify.ts";

/** `verify`. */
export const pipeline: Pipeline = (records, { format, instance, strict }) =>
  records.pipeThrough(verifyClaims(format!, instance, { strict }));
