import type { Flag } from "./command.ts";

/** How a file of metrics begins. */
const FILE_START = '{"wallMs":';

export const METRICS_FLAG: Flag<string | true> = {
  value: "[FILE]",
  help: "Print each stage's metrics on stderr at the end, or write them to FILE as JSON. " +
    "A directory, or a file with other content, is taken for an input and is not overwritten.",
  parse: (given) => given || true,
  owns: (next) => next !== "-" && !isInput(next),
};

function isInput(path: string): boolean {
  try {
    const info = Deno.statSync(path);
    if (!info.isFile || info.size === 0) return info.isDirectory;
    return info.size > 2 ** 20 || !Deno.readTextFileSync(path).startsWith(FILE_START);
  } catch {
    return false;
  }
}
