import { isUnreadable } from "./number_text.ts";
import { type Naming, optionName } from "../../model/option_name.ts";
import { terminalText } from "./safe_text.ts";

/** A place in a text, from 1. In a table, `column` counts cells; elsewhere it counts bytes. */
export interface TextPlace {
  line: number;
  column?: number;
}

/** A fault in the input, with a message for the user. */
export class InputError extends Error {
  /** The message without its place. */
  readonly reason: string;
  readonly place?: TextPlace;

  constructor(reason: string, place?: TextPlace) {
    const column = place?.column === undefined ? "" : `, column ${place.column}`;
    super(place ? `line ${place.line}${column}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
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

/** Some names for a message. */
export function listed(names: string[]): string {
  return names.slice(0, 8).map((name) => quote(name)).join(", ") || "none";
}

/** The error for a value that is not what its place calls for. */
export function unexpected(expected: string, value: unknown, place?: TextPlace): InputError {
  return new InputError(`expected ${expected}, found ${quote(value)}`, place);
}

/**
 * The error for a cell that holds no cost, with what may help.
 *
 * @param place Where it is: in the text, or as a path in JSON.
 */
export function notACost(
  value: unknown,
  options: Naming & { noArc?: string | number },
  place: TextPlace | string,
): InputError {
  const at = typeof place === "string" ? ` at ${place}` : "";
  const advice = typeof value === "string" ? adviceOn(value, options) : "";
  const reason = `expected a number${at}, found ${quote(value)}${advice}`;
  return new InputError(reason, typeof place === "string" ? undefined : place);
}

function adviceOn(text: string, options: Naming & { noArc?: string | number }): string {
  if (isUnreadable(text)) return "; work it out in a spreadsheet, and save the file";
  if (/^\d+:\d\d$/.test(text)) return "; that may be h:mm or m:ss, so write it as h:mm:ss";
  if (/^[\d.,]+ ?\p{L}{1,12}$|^\d+:\d\d:\d\d/u.test(text)) {
    return "; a unit is read only where all the costs share it";
  }
  if (/(?![0-9])\p{Nd}/u.test(text)) return "; write it with the digits 0 to 9";
  const isWord = /^[^\d'\p{C}]{1,30}$/u.test(text) && text.split(" ").length <= 2;
  if (options.noArc !== undefined || !isWord) return "";
  const forShell = (word: unknown) => /^\p{L}[\p{L}_.]*$/u.test(text) ? text : `'${word}'`;
  const option = optionName(options, "noArc", text, options.asFlags ? forShell : undefined);
  return `; if that means no arc, give ${option}`;
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
