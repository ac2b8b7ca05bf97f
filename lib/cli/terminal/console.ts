/** Standard error: messages, and on a terminal a progress line that keeps out of their way. */
import { terminalText } from "../../formats/shared/safe_text.ts";
import { writeAll } from "../../runtime/files/write_all.ts";
import { fit, textWidth } from "./text_width.ts";

const GAP = "  ";

/** The room in which a word that is cut short is still worth showing, with the gap before it. */
const LEAST_WORD = 10;

let progressShown = false;

/** The terminal's width, or 80 where there is none to ask. */
export function terminalColumns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

/** Writes to stderr as it is. A closed stderr loses the text and does not end the run. */
export function writeError(text: string): void {
  try {
    writeAll(Deno.stderr, progressShown ? `\r\x1b[K${text}` : text);
  } catch { /* There is nowhere left to say so. */ }
  progressShown = false;
}

/**
 * Prints one line on stderr, after the program's name. Control characters in it stay text, and the
 * password of a Redis URL is left out.
 */
export function say(message: string): void {
  const masked = terminalText(message).replace(/(rediss?:\/\/).*@/gi, "$1***@");
  writeError(`limitcross: ${masked}\n`);
}

/**
 * Replaces the progress line, if stderr is a terminal. Words that do not fit are left off its end.
 * The cursor stays at its start, so whatever another program of a pipe prints goes over it.
 */
export function showProgress(words: string[]): void {
  if (!Deno.stderr.isTerminal() || Deno.env.get("TERM") === "dumb") return;
  const width = terminalColumns() - 1;
  const shown = words.filter(Boolean).map(terminalText);
  while (shown.length > 1 && textWidth(shown.slice(0, -1).join(GAP)) + LEAST_WORD > width) {
    shown.pop();
  }
  const lead = shown.slice(0, -1).map((word) => word + GAP).join("");
  progressShown = false;
  writeError(`\r${lead}${fit(shown.at(-1)!, width - textWidth(lead))}\x1b[K\r`);
  progressShown = true;
}

/** Takes the progress line away. */
export function clearProgress(): void {
  if (progressShown) writeError("");
}
