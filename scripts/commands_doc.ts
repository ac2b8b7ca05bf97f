/** Makes `docs/commands.md` from the help. Run it by `npm run docs`. */
import { COMMANDS } from "../lib/cli/commands.ts";
import { commandHelp, listedFlags, mainHelp } from "../lib/cli/help.ts";

const WIDTH = 96;

export const COMMANDS_DOC = new URL("../docs/commands.md", import.meta.url);

/** The page. Flags that several commands take stand once, in one table. */
export function commandsDoc(): string {
  const block = (help: string) => `\`\`\`text\n${help}\`\`\`\n`;
  const names = Object.keys(COMMANDS);
  const commands = Object.values(COMMANDS);
  const uses = commands.flatMap((command, at) =>
    listedFlags(command).map(([usage, flag]) => ({ usage, flag, name: names[at] }))
  );
  const shared = [...Map.groupBy(uses, ({ flag }) => flag)].filter(([, own]) => own.length > 1);
  const omitted = new Set(shared.map(([flag]) => flag));
  const rows = shared.map(([{ help }, own]) => {
    const takers = own.map(({ name }) => name);
    const others = names.filter((name) => !takers.includes(name));
    const who = others.length < takers.length ? `all but ${others.join(", ")}` : takers.join(", ");
    const usage = own[0].usage.replaceAll("|", "\\|");
    return `| \`${usage}\` | ${help} | ${others.length > 0 ? who : "all"} |\n`;
  });
  return [
    "<!-- deno-fmt-ignore-file -->\n# Commands\n",
    "This page is the program's help, written here by `npm run docs`. Under a command stand its own\n" +
    "flags; those that several take are under [shared flags](#shared-flags).\n",
    block(mainHelp(WIDTH)),
    "## Shared flags\n",
    `| flag | means | commands |\n| --- | --- | --- |\n${rows.join("")}`,
    ...commands.map((command, at) =>
      `## ${names[at]}\n\n${block(commandHelp(names[at], command, WIDTH, omitted))}`
    ),
  ].join("\n");
}

if (import.meta.main) await Deno.writeTextFile(COMMANDS_DOC, commandsDoc());
