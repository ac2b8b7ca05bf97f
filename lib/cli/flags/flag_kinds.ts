/** The kinds of value that a flag can take. What values are valid is left to a rule. */
import { isArcName } from "../../model/input.ts";
import type { Rule, WordRule } from "../../runtime/option_rules.ts";
import type { Flag } from "./command.ts";

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A flag with no value. */
export function toggle(help: string): Flag<boolean> {
  return { help, parse: () => true };
}

/** Any text but the empty one. */
export function text(value: string, help: string): Flag<string> {
  return { value, help, expected: "a value", parse: (given) => given || undefined };
}

/** A text that the rule takes. */
export function checkedText(rule: Rule<string>, value: string, help: string): Flag<string> {
  const parse = (given: string) => rule.accepts(given) ? given : undefined;
  return { value, help, expected: rule.expected, parse };
}

/** Arcs, one each time that the flag is given. */
export function arcs(help: string): Flag<string[]> {
  const parse = (given: string) => isArcName(given) ? [given] : undefined;
  return { value: "FROM,TO", help, expected: "an arc, as FROM,TO", parse, repeats: true };
}

/** Cities, one each time that the flag is given. */
export function cities(help: string): Flag<string[]> {
  return {
    value: "CITY",
    help,
    expected: "a city",
    parse: (given) => given ? [given] : undefined,
    repeats: true,
  };
}

/** One of a few words. */
export function choice<Word extends string>(rule: WordRule<Word>, help: string): Flag<Word> {
  return numeric(rule, rule.words.join("|"), help);
}

/** Any of a few words, parted by commas or each under the flag again. */
export function choices<Word extends string>(words: readonly Word[], help: string): Flag<Word[]> {
  function parse(given: string): Word[] | undefined {
    const meant = given.split(",") as Word[];
    return meant.every((word) => words.includes(word)) ? meant : undefined;
  }
  const expected = `one or more of ${words.join(", ")}`;
  return { value: words.join("|"), help: `${help} Repeatable.`, expected, parse, repeats: true };
}

/** A finite decimal number, or any word that the rule takes in place of one. */
export function numeric<Value>(rule: Rule<Value>, value: string, help: string): Flag<Value> {
  function parse(given: string): Value | undefined {
    const meant = DECIMAL.test(given) && Number.isFinite(Number(given)) ? Number(given) : given;
    return rule.accepts(meant) ? meant : undefined;
  }
  return { value, help, expected: rule.expected, parse };
}

/** The flag, for a command that accepts it and has no use for it. */
export function ignored<T>(flag: Flag<T>): Flag<T> {
  return { ...flag, ignored: true };
}
