/**
 * Turns a command's arguments into checked values.
 *
 * Each flag's declaration says whether the next word is its value. `parseArgs` goes by the word's
 * look instead, so it cannot read `--seed -2`, or `--certify true` where `true` is a file.
 */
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
  const args: string[] = [];
  const texts = new Map<string, string[]>();
  const rest = [...argv];
  for (let word; (word = rest.shift()) !== undefined && word !== "--";) {
    if (word === "-" || !word.startsWith("-")) {
      args.push(word);
      continue;
    }
    const [name, attached] = word.split(/=(.*)/s) as [string, string?];
    const key = Object.keys(flags).find((known) => flagOf(known) === name);
    if (!key) throw new UnknownFlag(name);
    if (!flags[key].value && attached !== undefined) throw new UsageError(`${name} takes no value`);
    const earlier = flags[key].repeats && texts.get(key) || [];
    texts.set(key, [...earlier, attached ?? takeValue(name, flags[key], rest)]);
  }
  const values: Record<string, unknown> = {};
  for (const [key, flag] of Object.entries(flags)) {
    const parsed = texts.get(key)?.map((text) => {
      const value = flag.parse(text);
      if (value !== undefined) return value;
      throw new UsageError(`${flagOf(key)} must be ${flag.expected}, not ${quote(text)}`);
    });
    if (parsed) values[key] = flag.repeats ? parsed.flat() : parsed[0];
  }
  return { args: [...args, ...rest], values: values as Values<F> };
}

/** Takes the flag's value off the words that follow it. Empty if it has none. */
function takeValue(name: string, flag: Flag, rest: string[]): string {
  if (!flag.value) return "";
  if (rest.length > 0 && !rest[0].startsWith("--") && (flag.owns?.(rest[0]) ?? true)) {
    return rest.shift()!;
  }
  if (flag.owns) return "";
  throw new UsageError(`${name} needs a value: ${name} ${flag.value}`);
}
