/** The COMMENT lines by which an exported file is read back to the same costs. */
import type { RawInstance } from "../shared/raw_instance.ts";

export function scaleNote(decimals: number): string {
  return `limitcross: weights are the costs times 10^${decimals}`;
}

export function bigMNote(bigM: string): string {
  return `limitcross: big-M = ${bigM} marks a fat or missing arc`;
}

/** What a COMMENT says, if it is one of the two above. */
export function readNote(comment: string): Pick<RawInstance, "scale" | "noArc"> {
  const number = /^limitcross: (?:big-M = |.* 10\^)(-?\d+)/.exec(comment)?.[1];
  if (number === undefined) return {};
  if (comment === bigMNote(number)) return { noArc: number };
  return comment === scaleNote(+number) && Math.abs(+number) < 290 ? { scale: +number } : {};
}
