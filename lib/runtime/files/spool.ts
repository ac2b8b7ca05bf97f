import { systemMessage } from "./file_bytes.ts";
import { writeAll } from "./write_all.ts";

/**
 * A scratch file that is written and then read. It loses its name as soon as it is open, so it goes
 * with the process however that ends. Every step throws an Error for the user.
 */
export class Spool implements Disposable {
  readonly #file: Deno.FsFile;

  /** @param path Where to make it. Default: among the system's temporary files. */
  constructor(path?: string) {
    this.#file = explained(() => {
      const name = path ?? Deno.makeTempFileSync({ prefix: "limitcross-" });
      const file = Deno.openSync(name, { read: true, write: true, createNew: path !== undefined });
      Deno.removeSync(name);
      return file;
    });
  }

  /** To be called only before the first `read`. */
  append(bytes: Uint8Array): void {
    explained(() => writeAll(this.#file, bytes));
  }

  read(offset: number, length: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(length);
    explained(() => {
      this.#file.seekSync(offset, Deno.SeekMode.Start);
      for (let filled = 0; filled < length;) {
        const count = this.#file.readSync(bytes.subarray(filled));
        if (count === null) throw new Error("it is cut short");
        filled += count;
      }
    });
    return bytes;
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }
}

function explained<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new Error(`cannot use a scratch file: ${systemMessage(error)}`);
  }
}
