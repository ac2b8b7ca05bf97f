/** Standard error: messages, and on a terminal a progress line that keeps out of their way. */
import { terminalText } from "../../formats/shared/safe_text.ts";
import { writeAll } from "../../runtime/files/write_all.ts";

let progressShown = false;
let lineShared = false;

/** The terminal's width, or 80 where there is none to ask. */
export function terminalColumns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

/** A closed stderr loses the text and does not end the run. */
function put(text: string): void {
  try {
    writeAll(Deno.stderr, text);
  } catch { /* There is nowhere left to say so. */ }
}

/** Writes to stderr as it is, in place of any progress line. */
export function writeError(text: string): void {
  if (progressShown) put(`\r\x1b[K${text}`);
  else put(lineShared ? `\x1b[K${text}` : text);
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

/** Whether stderr is a terminal that can take a progress line. */
export function showsProgress(): boolean {
  return Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb";
}

/**
 * Replaces the progress line with text that fits. The cursor stays at its start, so whatever
 * another program of a pipe prints goes over it.
 */
export function showProgress(text: string): void {
  put(`\r${text}\x1b[K\r`);
  progressShown = true;
}

/** Takes the progress line away. */
export function clearProgress(): void {
  if (progressShown || lineShared) writeError("");
}

/** From now on, another program's progress may be on the line, and is cleared as ours is. */
export function shareLine(): void {
  lineShared = true;
}
