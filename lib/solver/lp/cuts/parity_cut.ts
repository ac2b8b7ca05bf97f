import type { Block, Parity, Row } from "../../pricing/row.ts";
import { groupIndices } from "../../structures/group_indices.ts";

/** One bit of a 32-bit word goes to each set. */
export const MOST_SETS = 29;

/**
 * Chvátal and Gomory's rounding with multipliers 1/2. Add up the degree equations of some tails
 * and of some heads, and the subtour cuts of some sets; halve the sum, and round both sides down.
 * A tour's left side is an integer, so it obeys the result.
 */
export function parityCut(n: number, parity: Parity): Row {
  const { tails, heads, sets } = parity;
  // An arc is counted once for each bit that its tail's word shares with its head's.
  const tailWord = new Int32Array(n).fill(2);
  const headWord = new Int32Array(n).fill(1);
  for (const city of tails) tailWord[city] |= 1;
  for (const city of heads) headWord[city] |= 2;
  sets.forEach((set, k) =>
    set.forEach((city) => (tailWord[city] |= 4 << k, headWord[city] |= 4 << k))
  );
  const blocks: Block[] = [];
  const headGroups = groups(headWord);
  for (const [word, cities] of groups(tailWord)) {
    const levels: number[][] = [];
    for (const [other, members] of headGroups) {
      for (let level = countBits(word & other) >> 1; level > 0; level--) {
        for (const city of members) (levels[level - 1] ??= []).push(city);
      }
    }
    for (const level of levels) {
      blocks.push({ tails: Int32Array.from(cities), heads: Int32Array.from(level) });
    }
  }
  const total = sets.reduce((sum, set) => sum + set.length - 1, tails.length + heads.length);
  return { blocks, sign: -1, rhs: total >> 1, cut: true, parity };
}

function groups(words: Int32Array): Map<number, number[]> {
  return groupIndices(words.length, (city) => words[city]);
}

function countBits(word: number): number {
  let count = 0;
  for (; word !== 0; word &= word - 1) count++;
  return count;
}
