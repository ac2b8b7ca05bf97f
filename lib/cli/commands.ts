import batch from "./commands/batch.ts";
import classify from "./commands/classify.ts";
import enumerate from "./commands/enumerate.ts";
import exportCommand from "./commands/export.ts";
import generate from "./commands/generate.ts";
import lower from "./commands/lower.ts";
import parse from "./commands/parse.ts";
import reduce from "./commands/reduce.ts";
import regret from "./commands/regret.ts";
import report from "./commands/report.ts";
import run from "./commands/run.ts";
import upper from "./commands/upper.ts";
import verify from "./commands/verify.ts";
import worker from "./commands/worker.ts";
import type { Command } from "./flags/command.ts";

/** The commands by name, in the order of the help. */
export const COMMANDS: Record<string, Command> = {
  run,
  parse,
  lower,
  upper,
  reduce,
  classify,
  enumerate,
  regret,
  verify,
  export: exportCommand,
  report,
  generate,
  batch,
  worker,
};
