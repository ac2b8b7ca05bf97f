/** How a message names an option: as its reader would write it, in a script or in a shell. */
export interface Naming {
  /** Set by the commands. */
  asFlags?: boolean;
}

/** The flag for an option: `--no-arc` for `noArc`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/**
 * The option in a message: `--labels` or `the labels option`, and with a value, `--labels both` or
 * `labels: "both"`.
 *
 * @param show Writes the value, where it is the user's and needs quoting in both forms.
 */
export function optionName(
  { asFlags }: Naming,
  option: string,
  value?: unknown,
  show: (value: unknown) => string = asFlags ? String : JSON.stringify,
): string {
  if (value === undefined) return asFlags ? flagOf(option) : `the ${option} option`;
  if (!asFlags) return `${option}: ${show(value)}`;
  return value === true ? flagOf(option) : `${flagOf(option)} ${show(value)}`;
}

/** An error whose message names options, from code that does not know who will read it. */
export class OptionError extends Error {
  constructor(readonly words: (name: (option: string, value?: unknown) => string) => string) {
    super(words((option, value) => optionName({}, option, value)));
  }

  wordedFor(naming: Naming): string {
    return this.words((option, value) => optionName(naming, option, value));
  }
}
