/** The part of `@std/cli` that the project uses, over `minimist` and `get-east-asian-width`. */
import { eastAsianWidth } from "get-east-asian-width";
import minimist from "minimist";

/** Flags by name, and the other arguments under `_`. */
export interface Args {
  _: (string | number)[];
  [flag: string]: unknown;
}

export interface ParseOptions {
  /** Flags whose values stay text. One that is given no value is "". */
  string?: string[];
  /** Flags that take no value. One that is not given is false. */
  boolean?: string[];
  /** Flags that give the list of their values. Of any other repeated flag, the last counts. */
  collect?: string[];
}

export function parseArgs(args: readonly string[], options: ParseOptions = {}): Args {
  const { collect = [], ...kinds } = options;
  const parsed: Args = minimist(args, kinds);
  for (const name of new Set([...Object.keys(parsed), ...collect])) {
    const values = [parsed[name] ?? []].flat();
    if (name !== "_") parsed[name] = collect.includes(name) ? values : values.at(-1);
  }
  return parsed;
}

/** The columns of a terminal that the text takes, code point by code point. */
export function unicodeWidth(text: string): number {
  const visible = [...text.replace(/[\p{Mn}\p{Me}\p{Cf}\p{Cc}]/gu, "")];
  return visible.reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0)!), 0);
}
