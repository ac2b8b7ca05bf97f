/** Makes `docs/commands.md` from the help. Run it by `npm run docs`. */
import type { Flag } from "../lib/cli/flags/command.ts";
import { loadCommand, SUMMARIES } from "../lib/cli/commands.ts";
import { commandHelp, mainHelp } from "../lib/cli/help.ts";

const WIDTH = 96;

export const COMMANDS_DOC = new URL("../docs/commands.md", import.meta.url);

/** The page. A flag is described under the first command that takes it. */
export async function commandsDoc(): Promise<string> {
  const block = (help: string) => `\`\`\`text\n${help}\`\`\`\n`;
  const sections = [
    "# Commands\n",
    "This page is the program's help, written here by `npm run docs`.\n",
    block(mainHelp(WIDTH)),
  ];
  const known = new Set<Flag>();
  for (const name of Object.keys(SUMMARIES)) {
    const command = await loadCommand(name);
    sections.push(`## ${name}\n`, block(commandHelp(name, command, WIDTH, known)));
    for (const flag of Object.values(command.flags)) known.add(flag);
  }
  return sections.join("\n");
}

if (import.meta.main) await Deno.writeTextFile(COMMANDS_DOC, await commandsDoc());
