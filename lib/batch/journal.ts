import { statIfAny } from "../runtime/files/file_info.ts";
import { writeAll } from "../runtime/files/write_all.ts";

/**
 * A file of JSON values, one a line, that grows at its end. It may hold only what is safe to
 * forget: a line is lost if the disk is full, and passed over if a crash has cut it short.
 */
export class Journal {
  #file?: Deno.FsFile;

  constructor(readonly path: string) {}

  /** The values so far, oldest first. */
  async *read(): AsyncGenerator<unknown> {
    if (!statIfAny(this.path)) return;
    const file = await Deno.open(this.path);
    let rest = "";
    for await (const text of file.readable.pipeThrough(new TextDecoderStream())) {
      const lines = (rest + text).split("\n");
      rest = lines.pop()!;
      for (const line of lines) yield* parsed(line);
    }
    yield* parsed(rest);
  }

  append(value: unknown): void {
    try {
      this.#file ??= Deno.openSync(this.path, { append: true, create: true });
      writeAll(this.#file, journalLine(value));
    } catch { /* Losing the line only costs a later run some work. */ }
  }

  /** Lets go of the file. A later `append` opens whichever file is then at the path. */
  close(): void {
    this.#file?.close();
    this.#file = undefined;
  }
}

/** A line starts with its line end, so that one cut short cannot spoil the next. */
export function journalLine(value: unknown): string {
  return `\n${JSON.stringify(value)}`;
}

function parsed(line: string): unknown[] {
  try {
    return [JSON.parse(line)];
  } catch {
    return [];
  }
}
