/** Turns a command's arguments into checked values. */
import { parseArgs } from "@std/cli";
import { quote } from "../../formats/shared/input_error.ts";
import { type Flags, UsageError, type Values } from "./command.ts";

/** How the flag under a key is spelt: `--time-limit` for `timeLimit`. */
export function spelling(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A flag that the command does not have. */
export class UnknownFlag extends UsageError {
  constructor(readonly flag: string) {
    super(`unknown flag ${flag}`);
  }
}

/** Of a repeated flag, the last counts. Throws a UsageError for anything amiss. */
export function parseFlags<F extends Flags>(
  argv: string[],
  flags: F,
): { args: string[]; values: Values<F> } {
  const parsed = parseArgs(joinValues(argv, flags), { string: ["_", ...Object.keys(flags)] });
  const values: Record<string, unknown> = {};
  for (const [key, flag] of Object.entries(flags)) {
    if (parsed[key] === undefined) continue;
    const text = String(parsed[key]).slice(1);
    values[key] = flag.parse(text);
    if (values[key] !== undefined) continue;
    throw new UsageError(`${spelling(key)} must be ${flag.expected}, not ${quote(text)}`);
  }
  return { args: parsed._.map(String), values: values as Values<F> };
}

/**
 * Writes every flag as `--key=:value`. `parseArgs` would otherwise take `--no-arc` for a negation
 * and a value such as `-1` for a flag, give a switch the path after it, and drop an empty value.
 */
function joinValues(argv: string[], flags: Flags): string[] {
  const joined: string[] = [], rest = [...argv];
  while (rest.length > 0 && rest[0] !== "--") {
    const word = rest.shift()!;
    if (word === "-" || !word.startsWith("-")) {
      joined.push(word);
      continue;
    }
    const [name, attached] = word.split(/=(.*)/s) as [string, string?];
    const key = Object.keys(flags).find((known) => spelling(known) === name);
    if (!key) throw new UnknownFlag(name);
    const flag = flags[key];
    if (!flag.value && attached !== undefined) throw new UsageError(`${name} takes no value`);
    const follows = rest.length > 0 && !rest[0].startsWith("--");
    if (attached === undefined && flag.value && !flag.owns && !follows) {
      throw new UsageError(`${name} needs a value: ${name} ${flag.value}`);
    }
    const takes = attached === undefined && flag.value && follows && (flag.owns?.(rest[0]) ?? true);
    joined.push(`--${key}=:${attached ?? (takes ? rest.shift() : "")}`);
  }
  return [...joined, ...rest];
}
