/**
 * Numbers as text. A decimal of up to 15 digits is the shortest text of the double nearest to it,
 * so the double loses nothing and `scale_costs.ts` gets the digits back exactly.
 */

export const POINT = 46;
export const COMMA = 44;

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, k) => +`1e${k}`);

const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NO_ARC = /^(|-+|[–—−]|\+?(inf|infinity|∞)|-?nan|<na>|#?n\/?a|null|none|nil|missing|\\n)$/i;

/** Whether the text is one of the usual ways to write "no arc". */
export function isNoArcWord(text: string): boolean {
  return NO_ARC.test(text);
}

/** What a sheet's text has in place of a formula that no program has worked out. */
export const UNSAVED = "a formula with no saved value";

/** Whether a cell stands for a value that it does not give. It is neither a cost nor a title. */
export function isUnreadable(text: string): boolean {
  return text === UNSAVED || /^(#[A-Z/0]{3,}[!?]|Err:5\d\d|=[A-Z(\d].*[(\d].*)$/.test(text);
}

/** The value of digits with at most a minus sign and one decimal `mark`; NaN for anything else. */
export function plainNumber(bytes: Uint8Array, from: number, to: number, mark: number): number {
  const negative = bytes[from] === 45;
  let value = 0;
  let digits = 0;
  let whole = -1;
  for (let at = negative ? from + 1 : from; at < to; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) {
      value = value * 10 + digit;
      digits++;
    } else if (bytes[at] === mark && whole < 0) whole = digits;
    else return NaN;
  }
  if (digits === 0 || digits > 15) return NaN;
  if (whole >= 0) value /= POWERS_OF_TEN[digits - whole];
  return negative ? 0 - value : value;
}

/** The value of a number with a decimal point and perhaps an exponent; NaN for anything else. */
export function parseNumber(text: string): number {
  const mantissa = DECIMAL.exec(text)?.[1];
  if (mantissa === undefined) {
    const usual = text.replace(/^[−–]/, "-").replace(/(?<=[\d.])d(?=[+-]\d+$)/i, "e");
    return usual === text ? NaN : parseNumber(usual);
  }
  const value = Number(text) + 0;
  if (!Number.isFinite(value)) return NaN;
  return mantissa.length > 15 && hidesDigits(value, mantissa) ? value * (1 + 2 ** -52) : value;
}

/**
 * Whether `value` looks like a short decimal although its text had more digits. Such a value is
 * moved by a hair, so that scaling sees it must round and says so. A double printed in full, as
 * `%.18e` prints 0.1, stands for that double.
 */
function hidesDigits(value: number, mantissa: string): boolean {
  const digits = mantissa.replace(".", "").replace(/^0+/, "");
  let length = digits.length;
  while (digits[length - 1] === "0") length--;
  if (length <= 15 || Number(value.toPrecision(15)) !== value) return false;
  if (length > 100) return true;
  return !Math.abs(value).toExponential(length - 1).replace(".", "")
    .startsWith(digits.slice(0, length));
}

/** The cost that a text stands for: Infinity for no arc, NaN if it is not a cost. */
export function parseCost(text: string, noArcText?: string | number): number {
  const value = parseNumber(text);
  if (!Number.isNaN(value)) return value;
  return isNoArcWord(text) || text === noArcText ? Infinity : NaN;
}

/** A number in plain digits, where JavaScript would write an exponent. */
export function plainText(value: number): string {
  const text = String(value);
  const match = /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(text);
  if (!match) return text;
  const [, sign, first, rest, exponent] = match;
  return +exponent < 0
    ? `${sign}0.${"0".repeat(-exponent - 1)}${first}${rest}`
    : sign + first + rest.padEnd(+exponent, "0");
}

/** A count in decimal, for people: if it is long, to two digits. A lower bound is rounded down. */
export function shortCount(digits: string, exact: boolean): string {
  if (digits.length <= 7) return digits;
  const lead = `${Number(digits.slice(0, 2)) + Number(exact && digits[2] >= "5")}`;
  return `${lead[0]}.${lead[1]}e${digits.length + lead.length - 3}`;
}
