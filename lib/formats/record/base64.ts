/** Base64 by the engine's own methods, or in Node 20, which lacks them, by `btoa` and `atob`. */

/** The bytes in base64, with padding. */
export function toBase64(bytes: Uint8Array): string {
  if (typeof bytes.toBase64 === "function") return bytes.toBase64();
  let binary = "";
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary);
}

/** Decodes `text` into `target`, and gives the bytes written. Throws if it is bad, or too long. */
export function fromBase64(text: string, target: Uint8Array): number {
  if (typeof target.setFromBase64 === "function") {
    const { read, written } = target.setFromBase64(text);
    if (read < text.length) throw new RangeError("the text holds more bytes than fit");
    return written;
  }
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  target.set(bytes);
  return bytes.length;
}
