/** The part of `@std/cli` that the project uses, over `minimist`. */
import source from "minimist/index.js" with { type: "text" };

/** Imported as a module, it would start Deno's CommonJS loader and add a quarter to every start. */
const module = {} as { exports(args: string[], options: ParseOptions): Args };
new Function("module", source)(module);

type Args = { _: (string | number)[]; [flag: string]: unknown };

export interface ParseOptions {
  string?: string[];
}

/** Flags by name, and the other arguments under `_`. Of a repeated flag, the last counts. */
export function parseArgs(
  args: readonly string[],
  options: ParseOptions = {},
): Args {
  const { _, ...flags } = module.exports([...args], options);
  for (const [name, value] of Object.entries(flags)) {
    if (Array.isArray(value)) flags[name] = value.at(-1);
  }
  return { ...flags, _ };
}
