import type { FileStart } from "../../runtime/output.ts";
import { UsageError } from "../flags/command.ts";
import type { OutDirectory } from "./out_directory.ts";

/** Where a run's exported files go: into a directory, or else one after another to stdout. */
export class ExportedFiles {
  #open?: FileStart;
  #printed = 0;

  constructor(
    readonly directory: OutDirectory | undefined,
    readonly print: (data: string | Uint8Array) => void,
  ) {}

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  open(file: FileStart): void {
    const first = this.directory || this.#printed++ === 0;
    if (!first && !file.header) {
      throw new UsageError("there are several instances, and each needs a file: give --out DIR");
    }
    this.directory?.open(file.name, file.extension, file.source);
    this.#open = file;
    if (first) this.write(file.header);
  }

  write(data: string | Uint8Array): void {
    if (this.directory) this.directory.write(data);
    else this.print(data);
  }

  /** Gives a note for the user if the file's name is not the instance's. Throws if it failed. */
  close(): string | undefined {
    const { name, extension } = this.#open!;
    this.#open = undefined;
    const path = this.directory?.close();
    return path && !path.endsWith(`/${name}${extension}`) ? `${name} is in ${path}` : undefined;
  }

  /** Gives up the open file, if there is one. */
  abort(): void {
    this.#open = undefined;
    this.directory?.abort();
  }
}
