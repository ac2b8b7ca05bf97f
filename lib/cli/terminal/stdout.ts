/** Standard output, and the end of the run when no one reads it any more. */
import { systemMessage } from "../../runtime/file_bytes.ts";
import { writeAll } from "../../runtime/write_all.ts";
import { clearProgress } from "./console.ts";
import { readerGone } from "./reader_gone.ts";

const ON_TERMINAL = Deno.stdout.isTerminal();

/** Writes before it returns, so a reader that lags holds up the run. A closed pipe ends it. */
export function writeOut(data: string | Uint8Array): void {
  if (ON_TERMINAL) clearProgress();
  try {
    writeAll(Deno.stdout, data);
  } catch (error) {
    const { BrokenPipe, ConnectionReset } = Deno.errors;
    if (error instanceof BrokenPipe || error instanceof ConnectionReset) endInSilence();
    throw new Error(`cannot write to standard output: ${systemMessage(error)}`);
  }
}

/** Ends the run if the pipe has closed, without waiting until there is something to write. */
export function exitIfUnread(): void {
  if (readerGone()) endInSilence();
}

let info: { piped: boolean; fileId?: string } | undefined;

/** Whether standard output goes to another program, and if to a file, its device and inode. */
export function stdoutInfo(): { piped: boolean; fileId?: string } {
  if (info) return info;
  if (ON_TERMINAL) return info = { piped: false };
  // Only Node's API can tell. It is slow to load, so it is not imported.
  const stat = process.getBuiltinModule("node:fs").fstatSync(1);
  const fileId = stat.isFile() ? `${stat.dev}:${stat.ino}` : undefined;
  return info = { piped: stat.isFIFO() || stat.isSocket(), fileId };
}

function endInSilence(): never {
  clearProgress();
  Deno.exit(0);
}
