/** The part of `@std/cli` that the project uses, over `minimist`. */
import minimist from "minimist";

export interface ParseOptions {
  string?: string[];
  boolean?: string[];
  alias?: Record<string, string>;
  unknown?: (arg: string) => unknown;
}

/** Flags by name, and the other arguments under `_`. Of a repeated flag, the last counts. */
export function parseArgs(
  args: readonly string[],
  options: ParseOptions = {},
): { _: (string | number)[]; [flag: string]: unknown } {
  const { _, ...flags } = minimist([...args], options);
  for (const [name, value] of Object.entries(flags)) {
    if (Array.isArray(value)) flags[name] = value.at(-1);
  }
  return { ...flags, _ };
}
