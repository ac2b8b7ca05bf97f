/**
 * Heuristic separation of parity cuts, after Caprara, Fischetti and Letchford (2000). They include
 * the cuts that hold for directed tours only, which combs cannot give.
 *
 * A sum of constraints yields a violated cut if its right side is odd, and if the slack of its
 * constraints plus the flow on its arcs of odd count is below 1. So each constraint is a vector
 * over GF(2), with a bit for each arc in use and one for the right side; an arc may also be paid
 * for, at its flow. They are eliminated in order of slack, and each that is left with only an odd
 * right side names a cut.
 */
import { PARITY_CUTS_ALIKE, PARITY_CUTS_PER_ROUND, PARITY_VIOLATION } from "../../parameters.ts";
import type { Row } from "../../pricing/row.ts";
import { groupIndices } from "../../structures/group_indices.ts";
import { Marks } from "../../structures/marks.ts";
import type { Flow } from "./flow.ts";
import { MOST_SETS, parityCut } from "./parity_cut.ts";

/** A degree equation (`tail` or `head`), a subtour cut (`set`), or else an arc paid for. */
interface Constraint {
  slack: number;
  odd: boolean;
  /** Places in the flow. */
  arcs: number[];
  tail?: number;
  head?: number;
  set?: Int32Array;
}

/** Violated cuts over some of `sets`, the sparsest for their violation first. */
export function separateParity(flow: Flow, sets: Int32Array[]): Row[] {
  const constraints = listConstraints(flow, sets);
  const basis = new Basis<Constraint>(flow.amounts.length);
  const found: { parts: Constraint[]; merit: number }[] = [];
  for (const constraint of constraints) {
    const parts = basis.add(constraint, constraint.arcs, constraint.odd);
    if (!parts) continue;
    const violation = 1 - parts.reduce((sum, { slack }) => sum + slack, 0);
    if (violation < PARITY_VIOLATION || parts.filter(({ set }) => set).length > MOST_SETS) continue;
    const size = parts.reduce((sum, { set }) => sum + (set?.length ?? 1), 0);
    found.push({ parts, merit: violation / Math.sqrt(size) });
  }
  const uses = new Map<Constraint, number>();
  const cuts: Row[] = [];
  for (const { parts } of found.sort((a, b) => b.merit - a.merit)) {
    if (cuts.length === PARITY_CUTS_PER_ROUND) break;
    const sets = parts.filter(({ set }) => set);
    if (
      sets.filter((part) => (uses.get(part) ?? 0) >= PARITY_CUTS_ALIKE).length > sets.length / 2
    ) {
      continue;
    }
    for (const part of sets) uses.set(part, (uses.get(part) ?? 0) + 1);
    const parity = {
      tails: Int32Array.from(parts.flatMap(({ tail }) => tail ?? [])).sort(),
      heads: Int32Array.from(parts.flatMap(({ head }) => head ?? [])).sort(),
      sets: sets.map(({ set }) => set!),
    };
    cuts.push(parityCut(flow.n, parity));
  }
  return cuts;
}

function listConstraints(flow: Flow, sets: Int32Array[]): Constraint[] {
  const { n, heads, amounts, out } = flow;
  const marks = new Marks(n);
  const rest: Constraint[] = [];
  const into = groupIndices(heads.length, (arc) => heads[arc]);
  const degrees = out.flatMap((arcs, city): Constraint[] => [
    { slack: 0, odd: true, arcs, tail: city },
    { slack: 0, odd: true, arcs: into.get(city) ?? [], head: city },
  ]);
  for (const set of sets) {
    marks.set(set);
    const arcs = [...set].flatMap((city) => out[city].filter((arc) => marks.has(heads[arc])));
    const slack = arcs.reduce((left, arc) => left - amounts[arc], set.length - 1);
    rest.push({ slack: Math.max(slack, 0), odd: set.length % 2 === 0, arcs, set });
  }
  amounts.forEach((slack, arc) => rest.push({ slack, odd: false, arcs: [arc] }));
  const rank = ({ slack, arcs }: Constraint) => slack + 1e-4 * arcs.length;
  const usable = rest.filter(({ slack }) => slack <= 1 - PARITY_VIOLATION);
  return [...degrees, ...usable.sort((a, b) => rank(a) - rank(b))];
}

/** Gaussian elimination over GF(2). A vector is its bits, its parity, and which items it sums. */
class Basis<Item> {
  readonly #words: number;
  /** By the lowest bit of each vector. */
  readonly #vectors: Int32Array[] = [];
  readonly #items: Item[] = [];

  constructor(bits: number) {
    this.#words = (bits + 31) >> 5;
  }

  /** Returns the items that sum with this one to nothing but an odd parity, if there are such. */
  add(item: Item, bits: number[], odd: boolean): Item[] | undefined {
    const words = this.#words;
    const vector = new Int32Array(2 * words + 1);
    for (const bit of bits) vector[bit >> 5] ^= 1 << bit;
    vector[2 * words] = +odd;
    for (let word = 0; word < words; word++) {
      while (vector[word] !== 0) {
        const bit = lowestBit(vector, word);
        const other = this.#vectors[bit];
        if (!other) {
          vector[words + word] ^= 1 << bit;
          this.#vectors[bit] = vector;
          this.#items[bit] = item;
          return undefined;
        }
        for (let at = word; at <= 2 * words; at++) vector[at] ^= other[at];
      }
    }
    if (vector[2 * words] === 0) return undefined;
    const parts = [item];
    for (let at = words; at < 2 * words; at++) {
      for (; vector[at] !== 0; vector[at] &= vector[at] - 1) {
        parts.push(this.#items[lowestBit(vector, at) - 32 * words]);
      }
    }
    return parts;
  }
}

function lowestBit(vector: Int32Array, word: number): number {
  return 32 * word + 31 - Math.clz32(vector[word] & -vector[word]);
}
