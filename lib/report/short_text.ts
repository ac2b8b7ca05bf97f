import { terminalText } from "../formats/shared/safe_text.ts";

/** The user's text on one line, cut to `length` characters, with no hidden control character. */
export function shortText(text: string, length: number): string {
  return terminalText(text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text);
}
