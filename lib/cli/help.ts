/** The help texts, from which `docs/commands.md` is made too. */
import { flagOf } from "../model/option_name.ts";
import { COMMANDS } from "./commands.ts";
import type { Command, Flag } from "./flags/command.ts";
import { paragraph } from "./terminal/table.ts";

const ABOUT = [
  "Finds the arcs of a travelling salesman instance that are in every optimal tour (backbone) " +
  "and in none (fat), and all its optimal tours.",
  "A path is a file or a directory; - or no path is standard input. Any input may hold instances " +
  "or records. Each stage computes what the record still lacks and takes the flags of the " +
  "stages before it. A bare path means run.",
];

const ENDING = [
  "Data goes to stdout; progress, warnings and metrics go to stderr. Exit code 0: every instance " +
  "was answered (partial and infeasible are answers). 1: some instance failed, and the rest " +
  "still ran. 2: bad usage.",
  "SIGINT (Ctrl-C) or SIGTERM ends the instances in hand as partial, writes them and exits with " +
  "130 or 143. Each command of a pipe still passes on what it is sent. A second signal ends the " +
  "program at once.",
  "limitcross COMMAND --help describes a command, and limitcross --version names the release.",
];

function paragraphs(texts: string[], width: number): string {
  return texts.map((text) => paragraph("", text, width)).join("\n");
}

/** Terms with their meanings beside them, or below where the term is long or the room short. */
function list(entries: [string, string][], indent: number, width: number): string {
  const lead = " ".repeat(width < 60 ? 6 : indent);
  return entries.map(([term, meaning]) =>
    term.length + 4 <= lead.length
      ? paragraph(`  ${term}`.padEnd(lead.length), meaning, width)
      : `  ${term}\n${paragraph(lead, meaning, width)}`
  ).join("");
}

/** The help of the program as a whole. */
export function mainHelp(width: number): string {
  const summaries = Object.entries(COMMANDS).map((
    [name, { summary }],
  ): [string, string] => [name, summary]);
  return [
    "Usage: limitcross COMMAND [PATH...] [flags]\n",
    paragraphs(ABOUT, width),
    `Commands:\n${list(summaries, 14, width)}`,
    paragraphs(ENDING, width),
  ].join("\n");
}

/** The flags that a command's help lists, each with the way it is written: `--tau V`. */
export function listedFlags({ flags }: Command): [usage: string, flag: Flag][] {
  return Object.entries(flags).filter(([, flag]) => !flag.ignored)
    .map(([key, flag]) => [`${flagOf(key)} ${flag.value ?? ""}`.trimEnd(), flag]);
}

/** The help of one command, without the flags in `omitted`. */
export function commandHelp(
  name: string,
  command: Command,
  width: number,
  omitted: Set<Flag> = new Set(),
): string {
  const { usage, about, examples } = command;
  const described = listedFlags(command).filter(([, flag]) => !omitted.has(flag))
    .map(([term, { help }]): [string, string] => [term, help]);
  return [
    `Usage: ${["limitcross", name, usage, "[flags]"].filter(Boolean).join(" ")}\n`,
    paragraphs(about, width),
    ...described.length > 0 ? [`Flags:\n${list(described, 22, width)}`] : [],
    `Examples:\n${examples.map((example) => `  ${example}\n`).join("")}`,
  ].join("\n");
}
