/**
 * Lists of integers as short text that JSON need not escape. Each character holds five bits of a
 * number, the lowest first, and whether more follow: a variable-length quantity, in base 64.
 */
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const CHARACTER = Uint8Array.from(ALPHABET, (character) => character.charCodeAt(0));
const DIGIT = new Uint8Array(128).map((_, code) => CHARACTER.indexOf(code));
const MORE = 32;
const decoder = new TextDecoder();

/** Safe integers from 0. */
export function packIntegers(values: ArrayLike<number>): string {
  let bytes = new Uint8Array(2 * values.length + 16);
  let size = 0;
  for (let at = 0; at < values.length; at++) {
    if (size + 12 > bytes.length) {
      const full = bytes;
      (bytes = new Uint8Array(2 * size + 16)).set(full);
    }
    let rest = values[at];
    for (; rest >= MORE; rest = Math.floor(rest / MORE)) {
      bytes[size++] = CHARACTER[MORE + rest % MORE];
    }
    bytes[size++] = CHARACTER[rest];
  }
  return decoder.decode(bytes.subarray(0, size));
}

export function unpackIntegers(text: string): number[] {
  const values: number[] = [];
  for (let at = 0, value = 0, weight = 1; at < text.length; at++) {
    const digit = DIGIT[text.charCodeAt(at)];
    value += weight * (digit % MORE);
    if (digit >= MORE) weight *= MORE;
    else values.push(value), value = 0, weight = 1;
  }
  return values;
}

/** Integers from 0 in rising order, as their differences. */
export function packRising(values: Int32Array): string {
  return packIntegers(values.map((value, at) => at === 0 ? value : value - values[at - 1]));
}

export function unpackRising(text: string): Int32Array {
  const values = new Int32Array(unpackIntegers(text));
  for (let at = 1; at < values.length; at++) values[at] += values[at - 1];
  return values;
}
