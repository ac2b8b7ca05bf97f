/** Measures text in the columns of a terminal. */
import { unicodeWidth } from "@std/cli";

const ASCII = /^[ -~]*$/;

/** The columns that a line with no control characters takes. */
export function textWidth(text: string): number {
  return ASCII.test(text) ? text.length : unicodeWidth(text);
}

/** The text, with its middle left out if it takes more than `width` columns. */
export function fit(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const characters = [...text];
  for (let kept = Math.min(width, characters.length) - 1; kept > 0; kept--) {
    const tail = characters.slice(characters.length - (kept >> 1)).join("");
    const cut = `${characters.slice(0, kept - (kept >> 1)).join("")}…${tail}`;
    if (textWidth(cut) <= width) return cut;
  }
  return "…";
}

/** Breaks a text at its spaces into lines of at most `width` columns, where its words allow. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
