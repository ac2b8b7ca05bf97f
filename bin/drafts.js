import { accessSync, constants, readlinkSync, realpathSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join } from "node:path";

const MAX_LINKS = 40;

/**
 * The file that an output path leads to, and the draft that the program renames to it (see
 * `lib/runtime/files/output_file.ts`). Undefined if the path is no plain file's.
 */
export function draftFor(path, name) {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return undefined;
    for (let links = 0; links < MAX_LINKS; links++) {
      const directory = realpathSync.native(dirname(path));
      const target = join(directory, basename(path));
      const link = linkAt(target);
      if (link === undefined) return { target, draft: join(directory, `.limitcross-${name}.tmp`) };
      path = isAbsolute(link) ? link : `${directory}/${link}`;
    }
  } catch { /* The program says what is wrong with the path. */ }
}

/**
 * Where the rows of a `.npz` wait (see `lib/runtime/files/spool.ts`): in or beside the first of
 * `outputs`, or among the temporary files if nothing can be made there.
 */
export function spoolFor([path], name) {
  const file = `.limitcross-${name}.spool`;
  try {
    const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
    const directory = isFolder ? path : dirname(draftFor(path, name).draft);
    accessSync(directory, constants.W_OK);
    return join(directory, file);
  } catch {
    return join(tmpdir(), file);
  }
}

function linkAt(path) {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}
