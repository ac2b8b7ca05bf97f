/** A batch folder's files, under its lock. `docs/batch.md` describes the format. */
import { systemMessage } from "../runtime/files/file_bytes.ts";
import { statIfAny } from "../runtime/files/file_info.ts";
import { makeDirectory, moveDurably, removeFile, writeDurably } from "./durable_file.ts";
import { type Chunks, type Fingerprint, fingerprint, stamp } from "./fingerprint.ts";
import { METRICS, STATE, SUMMARY } from "./names.ts";

/** The folder format that this release writes. Every later release must open it. */
export const FOLDER_FORMAT = 1;

const FORMAT_FILE = `${STATE}/format`;
const TEMPORARY = `${STATE}/tmp`;

/** An open batch folder. File names are from its root, with `/` between their parts. */
export class BatchFolder {
  readonly #lock: Deno.FsFile;
  #written = 0;

  private constructor(readonly root: string, held: Deno.FsFile) {
    this.#lock = held;
  }

  /** Makes the folder if need be. Throws an Error for the user if it is not ours to write in. */
  static async open(root: string): Promise<BatchFolder> {
    let folder: BatchFolder | undefined;
    try {
      refuseForeignFiles(root);
      await makeDirectory(`${root}/${STATE}`);
      const held = await lock(`${root}/${STATE}/lock`);
      if (!held) throw new Error("another batch is running on it");
      folder = new BatchFolder(root, held);
      await folder.#prepare();
      return folder;
    } catch (error) {
      folder?.close();
      throw new Error(`cannot use ${root} as a batch folder: ${systemMessage(error)}`);
    }
  }

  path(file: string): string {
    return `${this.root}/${file}`;
  }

  /** Replaces a file atomically and durably. With `keepOld`, what it replaces is set aside. */
  async write(file: string, chunks: Chunks, keepOld = false): Promise<Fingerprint> {
    const temporary = this.path(`${TEMPORARY}/${this.#written++}`);
    try {
      const hash = await writeDurably(temporary, chunks, this.path(file));
      if (keepOld) await this.setAside(file);
      await moveDurably(temporary, this.path(file));
      return { hash, stamp: stamp(Deno.statSync(this.path(file))) };
    } catch (error) {
      removeFile(temporary);
      throw new Error(`cannot write ${this.path(file)}: ${systemMessage(error)}`);
    }
  }

  /** The file's fingerprint as it now is, if it still has the content of `known`. */
  async intact(file: string, known: Fingerprint): Promise<Fingerprint | undefined> {
    const path = this.path(file);
    const info = statIfAny(path);
    const now = info && await fingerprint(path, info, known).catch(() => undefined);
    return now?.hash === known.hash ? now : undefined;
  }

  /** Moves a file, if it is there, to where no one takes it for a current result. */
  async setAside(file: string): Promise<void> {
    const path = this.path(file);
    if (statIfAny(path)) await moveDurably(path, this.path(`${STATE}/old/${file}~`));
  }

  /** Gives up the lock. */
  close(): void {
    this.#lock.close();
  }

  async #prepare(): Promise<void> {
    const path = this.path(FORMAT_FILE);
    const temporary = this.path(TEMPORARY);
    const format = statIfAny(path) && Deno.readTextFileSync(path).trim();
    if (format !== undefined && format !== String(FOLDER_FORMAT)) {
      throw new Error(
        Number(format) > FOLDER_FORMAT
          ? `it has format ${format}, which needs a later release of limitcross`
          : `${FORMAT_FILE} does not hold a format number`,
      );
    }
    await makeDirectory(temporary);
    for (const { name } of Deno.readDirSync(temporary)) removeFile(`${temporary}/${name}`);
    if (!format) await this.write(FORMAT_FILE, [`${FOLDER_FORMAT}\n`]);
  }
}

/** A directory that is not yet a batch folder must hold nothing that a batch would overwrite. */
function refuseForeignFiles(root: string): void {
  const foreign = statIfAny(root) && !statIfAny(`${root}/${STATE}`) && findForeign(root, true);
  // Another run may have begun meanwhile, and it makes the mark before it writes anything else.
  if (!foreign || statIfAny(`${root}/${STATE}`)) return;
  throw new Error(`it holds ${foreign}, which no batch there wrote; choose another --out`);
}

function findForeign(directory: string, top = false): string | undefined {
  for (const { name, isDirectory } of Deno.readDirSync(directory)) {
    if (name.endsWith(".jsonl") || (top && (name === SUMMARY || name === METRICS))) return name;
    const below = isDirectory && name !== "lost+found" && findForeign(`${directory}/${name}`);
    if (below) return `${name}/${below}`;
  }
}

/** A run that has just been killed may take a moment to go. */
const LOCK_TRIES = 10;
const LOCK_PAUSE_MS = 100;

/**
 * Takes the operating system's lock on a file, or resolves to `undefined` if another process keeps
 * it. The lock ends when the file is closed, as it is when the process dies in any way.
 */
async function lock(path: string): Promise<Deno.FsFile | undefined> {
  const file = Deno.openSync(path, { write: true, create: true });
  let held = false;
  try {
    for (let tried = 1; !(held = file.tryLockSync(true)) && tried < LOCK_TRIES; tried++) {
      await new Promise((resolve) => setTimeout(resolve, LOCK_PAUSE_MS));
    }
  } finally {
    if (!held) file.close();
  }
  return held ? file : undefined;
}
