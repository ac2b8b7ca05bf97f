/** The shape that every command has. Each is the default export of the file named after it. */

/** Bad usage: the message is printed with a pointer to the help, and the exit code is 2. */
export class UsageError extends Error {}

/** A flag. Under the key `timeLimit` it is spelt `--time-limit`. */
export interface Flag<T = unknown> {
  /** What stands for the value in the help. Absent for a switch; in brackets if optional. */
  value?: string;
  help: string;
  /** What a value must be, for the error message: "a number from 0". */
  expected?: string;
  /** The value that `text` means, or `undefined` if it is not valid. */
  parse(text: string): T | undefined;
  /** The flag may be given many times, and the lists that `parse` gives are joined. */
  repeats?: true;
  /** It is accepted, so that one set of flags serves a whole pipe, but does nothing and has no help. */
  ignored?: true;
  /** Makes the value optional, and tells whether the next argument is it. */
  owns?(next: string): boolean;
}

export type Flags = Record<string, Flag>;

/** The flags that were given. Defaults are left to whoever uses them. */
export type Values<F extends Flags> = {
  [Key in keyof F]?: F[Key] extends Flag<infer T> ? T : never;
};

export interface Command<F extends Flags = Flags> {
  /** Its line in the list of commands. */
  summary: string;
  /** What follows the command's name, before the flags. If empty, it takes no such arguments. */
  usage: string;
  /** The help's paragraphs, with time and memory. They are wrapped for the terminal. */
  about: string[];
  /** Whole command lines. */
  examples: string[];
  flags: F;
  /** Resolves to the exit code. An Error is printed as its message, with exit code 1. */
  run(args: string[], values: Values<F>): Promise<number>;
}

/** Gives `run` the types of the flags. */
export function command<F extends Flags>(definition: Command<F>): Command<F> {
  return definition;
}
