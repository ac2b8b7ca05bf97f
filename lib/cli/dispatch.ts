import { messageOf } from "../model/failure.ts";
import { realPath } from "../runtime/files/file_info.ts";
import { COMMANDS } from "./commands.ts";
import { UsageError } from "./flags/command.ts";
import { parseFlags, UnknownFlag } from "./flags/parse_flags.ts";
import { commandHelp, mainHelp } from "./help.ts";
import { didYouMean, explainFlag } from "./suggest.ts";
import { say, terminalColumns, writeError } from "./terminal/console.ts";
import { followLauncher } from "./terminal/orphan.ts";
import { writeOut } from "./terminal/stdout.ts";

/** The release, as in package.json. */
const VERSION = "0.1.0";

const NAMES = Object.keys(COMMANDS);

/** Runs a command line, and resolves to its exit code. */
export async function dispatch(argv: string[]): Promise<number> {
  if (argv[0] === "help") return await dispatch([...argv.slice(1), "--help"]);
  const name = NAMES.find((known) => known === argv[0]);
  const rest = argv.slice(name ? 1 : 0);
  const flags = rest.includes("--") ? rest.slice(0, rest.indexOf("--")) : rest;
  const width = Math.min(Deno.stdout.isTerminal() ? terminalColumns() : 80, 100);
  followLauncher();
  try {
    if (flags.includes("--help") || flags.includes("-h")) {
      writeOut(name ? commandHelp(name, COMMANDS[name], width) : mainHelp(width));
    } else if (flags.includes("--version") || flags.includes("-V")) {
      writeOut(`limitcross ${VERSION}\n`);
    } else if (argv.length === 0 && Deno.stdin.isTerminal()) {
      writeError(mainHelp(width));
      return 2;
    } else return await run(name, rest);
    return 0;
  } catch (error) {
    say(error instanceof UnknownFlag ? explainFlag(error.flag, name ?? "run") : messageOf(error));
    if (!(error instanceof UsageError)) return 1;
    writeError(`See: limitcross ${name ? `${name} ` : ""}--help\n`);
    return 2;
  }
}

async function run(name: string | undefined, argv: string[]): Promise<number> {
  if (!name && argv.length > 0) refuseAsCommand(argv[0]);
  const command = COMMANDS[name ?? "run"];
  const { args, values } = parseFlags(argv, command.flags);
  if (!name && args.length > 0) refuseAsCommand(args[0]);
  if (!command.usage.replace(/--\S+ \S+/g, "").trim() && args.length > 0) {
    throw new UsageError(`${name} takes only flags, not "${args[0]}"`);
  }
  if (args.indexOf("-") !== args.lastIndexOf("-")) {
    throw new UsageError("standard input (-) can be read only once");
  }
  return await command.run(args, values);
}

/** A plain word that is no file was meant as a command. */
function refuseAsCommand(word: string): void {
  if (!/^[a-z][\w-]*$/i.test(word) || realPath(word) !== undefined) return;
  if (NAMES.includes(word)) throw new UsageError(`the command comes first: limitcross ${word} ...`);
  throw new UsageError(`"${word}" is neither a command nor a file${didYouMean(word, NAMES)}`);
}
