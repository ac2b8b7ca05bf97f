import type { Pipeline } from "../lib/runtime/jobs/chain_runner.ts";
import { pipeline as printing } from "./printing.ts";
import { solving } from "./solving.ts";

/** `run`, and the command of each stage. */
export const pipeline: Pipeline = (records, settings) => printing(solving(records), settings);
