/** What the words in and around a matrix mean, in the languages that people paste from. */
import { quote } from "../shared/input_error.ts";
import { parseCost, parseNumber } from "../shared/number_text.ts";
import type { Group } from "./group.ts";
import type { Literal } from "./literal.ts";

const UNBOUNDED =
  /^(?:[\w<>]+(?:\.|::))*(?:inf(?:inity|ty)?|nan|positive_?infinity|max_?(?:value|size|int|safe_integer)|(?<=::)max|(?:u?int|l?long|dbl|flt)_max|huge_val|undefined|nothing)$/i;

/** The cost that a word stands for: Infinity for no arc, and NaN if it is not a cost. */
export function costOf(word: string, noArc?: string | number): number {
  if (word.length > 400) return NaN;
  // Digits may be grouped by underscores, and C and R put the type after a number.
  const bare = word.replace(/(?<=\d)_(?=\d)/g, "").replace(
    /(?<=[\d.])(f|d|u?ll?|u|f32|f64|i32|i64)$/i,
    "",
  );
  const value = parseNumber(bare);
  if (!Number.isNaN(value)) return value;
  // A lone dash is a minus here.
  return UNBOUNDED.test(word)
    ? Infinity
    : word === "-" && noArc !== "-"
    ? NaN
    : parseCost(word, noArc);
}

/** The last part of a qualified name: `array` of `np.array`. */
function shortName(callee: string): string {
  return callee.replace(/^.*(\.|::)|!$/g, "");
}

/** Whether the call only gives one number a type, as `float('inf')` and `np.int64(3)` do. */
export function isCast(callee: string): boolean {
  return /^(|u?(float|int|long|double)\d*|decimal|number|some)$/i.test(shortName(callee));
}

/** Whether the call only holds what it is given. */
function isContainer(callee: string): boolean {
  return isCast(callee) ||
    /^(c|t|[rc]bind|vstack|column_stack|transpose|new|of|vec|print|dict|tuple|table|constant|d?f)$|array|list|mat|tensor|frame|vector/i
      .test(shortName(callee));
}

/** What a call does to the rows that it is given: whether it makes them columns, or anything else. */
function effectOf(
  { callee, opener, settings, name }: Group,
  flat: boolean,
): "none" | "transposes" | "unknown" {
  if (opener !== "(") return "none";
  // R fills a matrix by columns unless told otherwise, and MATLAB, Julia and Fortran always do.
  if (flat && callee === "matrix") {
    return /^T/.test(settings.get("byrow") ?? "") ? "none" : "transposes";
  }
  const shaped = /^(structure|array)$/.test(callee) && /^(\.Dim|dim)(names)?$/.test(name);
  if (flat && (callee === "reshape" || shaped)) return "transposes";
  if (/^(t|cbind|column_stack|transpose)$/i.test(shortName(callee))) return "transposes";
  return isContainer(callee) ? "none" : "unknown";
}

/** Notes what the brackets round a literal, and an operator before them, do to it. */
export function applyCall(group: Group, literal: Literal): void {
  const effect = effectOf(group, literal.rows.length === 1);
  if (effect === "transposes") literal.transposed = !literal.transposed;
  if (effect === "unknown" || group.operator) {
    literal.unread ??= `${quote(group.operator || group.callee)} before the numbers was left out`;
  }
}

/** Notes what the token after their closing bracket does to the literals. True if it transposes. */
export function applySuffix(token: string, literals: Literal[]): boolean {
  const transposes = /^('|\.T|\.t|\.transpose)$/.test(token);
  const changes = /^(\.?[-+*/^]|\.(?!(astype|tolist|to|float|double|copy)$)\w)/.test(token);
  for (const literal of literals) {
    if (transposes) literal.transposed = !literal.transposed;
    else if (changes) literal.unread ??= `${quote(token)} after the numbers was left out`;
  }
  return transposes;
}
