import batch from "./commands/batch.ts";
import exportCommand from "./commands/export.ts";
import generate from "./commands/generate.ts";
import report from "./commands/report.ts";
import { STAGE_COMMANDS } from "./commands/stages.ts";
import verify from "./commands/verify.ts";
import worker from "./commands/worker.ts";
import type { Command } from "./flags/command.ts";

/** The commands by name, in the order of the help. */
export const COMMANDS: Record<string, Command> = {
  ...STAGE_COMMANDS,
  verify,
  export: exportCommand,
  report,
  generate,
  batch,
  worker,
};
