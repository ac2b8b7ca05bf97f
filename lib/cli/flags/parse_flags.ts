/** Turns a command's arguments into checked values. */
import { parseArgs } from "@std/cli";
import { quote } from "../../formats/shared/input_error.ts";
import { flagOf } from "../../model/option_name.ts";
import { type Flag, type Flags, UsageError, type Values } from "./command.ts";

/** A flag that the command does not have. */
export class UnknownFlag extends UsageError {
  constructor(readonly flag: string) {
    super(`unknown flag ${flag}`);
  }
}

/** Of a repeated flag, the last counts, unless it `repeats`. Throws a UsageError for anything amiss. */
export function parseFlags<F extends Flags>(
  argv: string[],
  flags: F,
): { args: string[]; values: Values<F> } {
  const keys = Object.keys(flags);
  const given = parseArgs(joinValues(argv, flags), {
    string: ["_", ...keys.filter((key) => flags[key].value)],
    boolean: keys.filter((key) => !flags[key].value),
    collect: keys.filter((key) => flags[key].repeats),
  });
  const values: Record<string, unknown> = {};
  for (const [key, flag] of Object.entries(flags)) {
    const texts = given[key] === false ? [] : [given[key] ?? []].flat().map(String);
    const parsed = texts.map((text) => {
      const value = flag.parse(text);
      if (value !== undefined) return value;
      throw new UsageError(`${flagOf(key)} must be ${flag.expected}, not ${quote(text)}`);
    });
    if (parsed.length > 0) values[key] = flag.repeats ? parsed.flat() : parsed[0];
  }
  return { args: given._.map(String), values: values as Values<F> };
}

/**
 * The arguments, with each flag as one word: `--key=value`. Left to itself, `parseArgs` guesses from
 * a word's look whether it is a value, and would misread `--seed -2`, or `--certify true` where
 * `true` is a file. It also takes `--no-arc` for a negation, which the key `noArc` avoids.
 */
function joinValues(argv: string[], flags: Flags): string[] {
  const joined: string[] = [];
  const rest = [...argv];
  while (rest.length > 0 && rest[0] !== "--") {
    const word = rest.shift()!;
    if (word === "-" || !word.startsWith("-")) {
      joined.push(word);
      continue;
    }
    const [name, attached] = word.split(/=(.*)/s) as [string, string?];
    const key = Object.keys(flags).find((known) => flagOf(known) === name);
    if (!key) throw new UnknownFlag(name);
    if (!flags[key].value && attached !== undefined) throw new UsageError(`${name} takes no value`);
    joined.push(`--${key}=${attached ?? takeValue(name, flags[key], rest)}`);
  }
  return [...joined, ...rest];
}

/** Takes the flag's value off the words that follow it. Empty if an optional one is left out. */
function takeValue(name: string, flag: Flag, rest: string[]): string {
  if (!flag.value) return "true";
  if (rest.length > 0 && !rest[0].startsWith("--") && (flag.owns?.(rest[0]) ?? true)) {
    return rest.shift()!;
  }
  if (flag.owns) return "";
  throw new UsageError(`${name} needs a value: ${name} ${flag.value}`);
}
