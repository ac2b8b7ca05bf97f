/** The kinds of value that a flag can take. */
import type { Flag } from "./command.ts";

/** A flag with no value. */
export function toggle(help: string): Flag<boolean> {
  return { help, parse: () => true };
}

/** Any text but the empty one. */
export function text(value: string, help: string): Flag<string> {
  return { value, help, expected: "a value", parse: (given) => given || undefined };
}

/** One of a few words. */
export function choice<const T extends string>(words: readonly T[], help: string): Flag<T> {
  const parse = (given: string) => words.find((word) => word === given);
  return { value: words.join("|"), help, expected: `one of ${words.join(", ")}`, parse };
}

/** A finite decimal number of at least `least`. */
export function decimal(value: string, help: string, least = -Infinity): Flag<number> {
  const expected = least === -Infinity ? "a number" : `a number from ${least}`;
  function parse(given: string): number | undefined {
    const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(given) ? Number(given) : NaN;
    return Number.isFinite(number) && number >= least ? number : undefined;
  }
  return { value, help, expected, parse };
}

/** An integer from `least` to `most`. */
export function integer(value: string, help: string, least: number, most = Infinity): Flag<number> {
  const from = least === -Infinity ? "" : ` from ${least}`;
  const expected = `an integer${from}${most === Infinity ? "" : ` to ${most}`}`;
  function parse(given: string): number | undefined {
    const number = decimal(value, help, least).parse(given);
    return Number.isSafeInteger(number) && number! <= most ? number : undefined;
  }
  return { value, help, expected, parse };
}

/** The flag, with one word allowed beside its usual values. */
export function orWord<T, const Word extends string>(word: Word, flag: Flag<T>): Flag<T | Word> {
  return {
    value: `${flag.value}|${word}`,
    help: flag.help,
    expected: `${flag.expected} or "${word}"`,
    parse: (given) => given === word ? word : flag.parse(given),
  };
}
