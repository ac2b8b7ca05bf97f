/** Keeps names and labels from the input as mere text wherever they are written. */

const CONTROLS = /[\p{Cc}\u061c\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line for a terminal: control and direction characters become visible escapes. */
export function terminalText(text: string): string {
  return text.replace(CONTROLS, (character) => {
    const code = character.charCodeAt(0);
    const digits = code.toString(16);
    return code < 256 ? `\\x${digits.padStart(2, "0")}` : `\\u${digits.padStart(4, "0")}`;
  });
}

/** One line of only such characters as XML allows. Its markup is still to be escaped. */
export function xmlText(text: string): string {
  return terminalText(text).toWellFormed().replace(/[\ufffe\uffff]/g, "\ufffd");
}

/** JSON that also escapes the control characters that it may leave bare, for a terminal's sake. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A name for a file that stays in its directory and is valid on every common system. */
export function safeFileName(name: string): string {
  const plain = name.normalize("NFC").replace(/[^\p{L}\p{M}\p{N}._+-]+/gu, "_");
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(160));
  const stem = plain.slice(0, read).replace(/^[.-]+|\.+$/g, "_") || "instance";
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? `_${stem}` : stem;
}

/** Hands out safe file names, no two alike even where case is not told apart. */
export class FileNames {
  readonly #copies = new Map<string, number>();

  /** `name.extension`, then `name-2.extension`, and so on. `extension` includes its dot. */
  claim(name: string, extension: string): string {
    const stem = safeFileName(name);
    const wanted = fold(stem + extension);
    let copy = this.#copies.get(wanted) ?? 1;
    let file = stem + extension;
    while (this.#copies.has(fold(file))) file = `${stem}-${++copy}${extension}`;
    this.#copies.set(fold(file), 1).set(wanted, copy);
    return file;
  }
}

function fold(file: string): string {
  return file.toUpperCase().toLowerCase();
}
