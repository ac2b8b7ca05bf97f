import { say, terminalColumns } from "../terminal/console.ts";
import { StdoutQueue } from "../terminal/stdout.ts";
import type { Table } from "../terminal/table.ts";

export type AnyTable = Pick<Table<unknown>, "add" | "render" | "footer">;

/**
 * How long rows are gathered, so that they set the table's widths together. Where no one is
 * watching it is longer, and the layout of a short run then does not depend on the machine's load.
 */
const GATHER_MS = Deno.stdout.isTerminal() ? 400 : 5000;

/** Prints data, a table's rows and messages, all in the order given. */
export class Printer {
  readonly stdout = new StdoutQueue();
  /** Whether the last thing printed left a line unfinished. */
  midLine = false;
  readonly #table?: AnyTable;
  /** For each row that is not printed yet, the messages that follow it. */
  readonly #afterRows: string[][] = [];
  #rowsAt = performance.now();

  constructor(table?: AnyTable) {
    this.#table = table;
  }

  readonly write = (data: string | Uint8Array): void => {
    if (data.length === 0) return;
    this.stdout.write(data);
    this.midLine = data.at(-1) !== (typeof data === "string" ? "\n" : 10);
  };

  addRow(row: unknown): void {
    this.#table!.add(row);
    this.#afterRows.push([]);
  }

  /** Says it on stderr, once what came before it is out. */
  say(message: string): void {
    if (this.#afterRows.length > 0) this.#afterRows.at(-1)!.push(message);
    else this.stdout.after(() => say(message));
  }

  /** Prints the rows so far, if they have waited long enough. */
  tick(): void {
    if (performance.now() - this.#rowsAt >= GATHER_MS) this.#printRows(false);
  }

  /** Prints what is left. */
  async finish(): Promise<void> {
    this.#printRows(true);
    if (this.#table) this.write(this.#table.footer(tableWidth()));
    await this.stdout.flush();
  }

  #printRows(last: boolean): void {
    const messages = this.#afterRows.splice(0);
    this.#rowsAt = performance.now();
    this.#table?.render(tableWidth(), last).forEach((row, at) => {
      this.write(row);
      for (const message of messages[at]) this.say(message);
    });
  }
}

function tableWidth(): number {
  return Deno.stdout.isTerminal() ? terminalColumns() : Infinity;
}
