import { statIfAny } from "../runtime/files/file_info.ts";
import { keepAccess } from "../runtime/files/keep_access.ts";
import { writeAll } from "../runtime/files/write_all.ts";
import { type Chunks, sha256 } from "./fingerprint.ts";

/**
 * Writes a new file through to the disk, and resolves to its SHA-256. With {@link moveDurably},
 * a reader or a crash sees the old content or the new, never a part. A failure leaves no file.
 *
 * @param old The file that it is to replace, whose permissions it takes.
 */
export async function writeDurably(path: string, chunks: Chunks, old: string): Promise<string> {
  const hash = sha256();
  try {
    using file = Deno.openSync(path, { write: true, createNew: true });
    keepAccess(old, path);
    for (const chunk of chunks) {
      hash.update(chunk);
      writeAll(file, chunk);
    }
    await file.sync();
  } catch (error) {
    removeFile(path);
    throw error;
  }
  return hash.digest("hex");
}

/** Renames a file so that a power cut cannot undo it. Makes the directories that `to` lacks. */
export async function moveDurably(from: string, to: string): Promise<void> {
  const { dirname } = process.getBuiltinModule("node:path");
  await makeDirectory(dirname(to));
  Deno.renameSync(from, to);
  await syncDirectory(dirname(to));
}

/** Makes a directory and its parents, durably, unless it exists. */
export async function makeDirectory(path: string): Promise<void> {
  if (statIfAny(path)?.isDirectory) return;
  const { dirname, resolve } = process.getBuiltinModule("node:path");
  const parents = [dirname(resolve(path))];
  while (!statIfAny(parents[0]) && dirname(parents[0]) !== parents[0]) {
    parents.unshift(dirname(parents[0]));
  }
  Deno.mkdirSync(path, { recursive: true });
  await Promise.all(parents.map(syncDirectory));
}

/** Removes a file, if there is one. */
export function removeFile(path: string): void {
  if (statIfAny(path)) Deno.removeSync(path);
}

/** Windows and some network file systems cannot sync a directory, which is then left to them. */
async function syncDirectory(path: string): Promise<void> {
  try {
    using directory = Deno.openSync(path);
    await directory.sync();
  } catch (error) {
    if (/os error (5|28|122)\)/.test(String(error)) && Deno.build.os !== "windows") throw error;
  }
}
