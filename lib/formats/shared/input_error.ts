import { terminalText } from "./safe_text.ts";

/** A place in a text, from 1. In a table, `column` counts cells; elsewhere it counts bytes. */
export interface Place {
  line: number;
  column?: number;
}

/** A fault in the input, with a message for the user. */
export class InputError extends Error {
  constructor(message: string, place?: Place) {
    const column = place?.column === undefined ? "" : `, column ${place.column}`;
    super(place ? `line ${place.line}${column}: ${message}` : message);
  }
}

/** A value from the input, cut short and made safe to print. */
export function quote(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "number") return String(value);
  const text = typeof value === "string" ? value : JSON.stringify(value);
  const shown = terminalText(text.length > 40 ? `${text.slice(0, 40)}...` : text);
  return typeof value === "string" ? `"${shown}"` : shown;
}

/** The error for a value that is not what its place calls for. */
export function unexpected(expected: string, value: unknown, place?: Place): InputError {
  return new InputError(`expected ${expected}, found ${quote(value)}`, place);
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
