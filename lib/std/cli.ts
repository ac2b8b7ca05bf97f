/** The part of `@std/cli` that the project uses, over `node:util` and `get-east-asian-width`. */
import { eastAsianWidth } from "get-east-asian-width";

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
}

/** Of a repeated flag, the last counts. A word that starts with "-" is never a flag's value. */
export function parseArgs(args: readonly string[], options: ParseOptions = {}): Args {
  const { string = [], boolean = [] } = options;
  // An import would have every command load Deno's Node modules, which slows each start.
  const util = process.getBuiltinModule("node:util");
  const { tokens } = util.parseArgs({ args: [...args], strict: false, tokens: true });
  const parsed: Args = { ...Object.fromEntries(boolean.map((name) => [name, false])), _: [] };
  let awaiting: string | undefined;
  let ended = false;
  for (const token of tokens) {
    if (token.kind === "option") {
      const { name, value } = token;
      if (boolean.includes(name)) parsed[name] = value !== "false";
      else if (string.includes(name)) parsed[name] = value ?? "";
      else parsed[name] = value === undefined ? true : numberOrText(value);
      awaiting = value === undefined && !boolean.includes(name) ? name : undefined;
      continue;
    }
    if (token.kind === "option-terminator") ended = true;
    else if (ended) parsed._.push(token.value);
    else if (!awaiting || /^(-|$)/.test(token.value)) parsed._.push(numberOrText(token.value));
    else parsed[awaiting] = string.includes(awaiting) ? token.value : numberOrText(token.value);
    awaiting = undefined;
  }
  return parsed;
}

function numberOrText(word: string): string | number {
  return word.trim() !== "" && Number.isFinite(Number(word)) ? Number(word) : word;
}

/** The columns of a terminal that the text takes, code point by code point. */
export function unicodeWidth(text: string): number {
  const visible = [...text.replace(/[\p{Mn}\p{Me}\p{Cf}\p{Cc}]/gu, "")];
  return visible.reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0)!), 0);
}
