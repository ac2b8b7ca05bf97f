/**
 * Ways to give an instance large costs. Each makes two matrices with the same optimal tours: one
 * whose numbers are as small as that allows, and one with numbers up to `most` in size.
 */
import { maxCost } from "../../lib/model/costs.ts";
import { Random } from "../../lib/model/random.ts";

/** `null` is a missing arc. The costs of a plain instance are small, and none is negative. */
export type Matrix = (number | null)[][];

type Enlarge = (plain: Matrix, most: number, random: Random) => [small: Matrix, large: Matrix];

function mapped(matrix: Matrix, change: (cost: number, tail: number, head: number) => number) {
  return matrix.map((row, tail) =>
    row.map((cost, head) => cost === null || tail === head ? null : change(cost, tail, head))
  );
}

/** One more than the dearest cost. */
function rangeOf(matrix: Matrix): number {
  return 1 + Math.max(...matrix.map((row) => Math.max(...row.map((cost) => cost ?? 0))));
}

function powerOfTen(most: number): number {
  return 10 ** Math.floor(Math.log10(most));
}

/** A number below `count` for each pair of cities, the same both ways. */
function byPair(n: number, count: number, random: Random): (one: number, other: number) => number {
  const drawn = Array.from({ length: n * n }, () => random.below(count));
  return (one, other) => drawn[Math.min(one, other) * n + Math.max(one, other)];
}

/** Puts a big number on some arcs: the least that outweighs any tour of the others, or `most`. */
function avoiding(plain: Matrix, most: number, avoid: (tail: number, head: number) => boolean) {
  const withBig = (big: number) => mapped(plain, (cost, i, j) => avoid(i, j) ? big : cost);
  return [withBig(plain.length * rangeOf(plain)), withBig(most)] as [Matrix, Matrix];
}

export const ENLARGEMENTS: Record<string, Enlarge> = {
  "scaled"(plain, most) {
    const factor = powerOfTen(most / rangeOf(plain));
    return [plain, mapped(plain, (cost) => factor * cost)];
  },
  "scaled, with noise"(plain, most, random) {
    const noise = byPair(plain.length, 3, random);
    const times = (factor: number) => mapped(plain, (cost, i, j) => factor * cost + noise(i, j));
    return [times(3 * plain.length), times(powerOfTen(most / rangeOf(plain)))];
  },
  "offset"(plain, most) {
    const offset = most - rangeOf(plain);
    return [plain, mapped(plain, (cost) => cost + offset)];
  },
  "negative offset": (plain, most) => [plain, mapped(plain, (cost) => cost - most)],
  "charges"(plain, most, random) {
    const half = (most - rangeOf(plain)) / 2;
    const draw = () => Math.trunc(half * (2 * random.fraction() - 1));
    const [out, into] = [plain.map(draw), plain.map(draw)];
    return [plain, mapped(plain, (cost, i, j) => cost + out[i] + into[j])];
  },
  /** A fifth of the pairs, which a tour can mostly do without. */
  "big-M, unused"(plain, most, random) {
    const drawn = byPair(plain.length, 5, random);
    return avoiding(plain, most, (i, j) => drawn(i, j) === 0);
  },
  /** Every arc between three groups of cities. */
  "big-M, between groups": (plain, most) => avoiding(plain, most, (i, j) => i % 3 !== j % 3),
  /** All but about three pairs for each city, too few for a tour. */
  "big-M, nearly all"(plain, most, random) {
    const drawn = byPair(plain.length, Math.ceil(plain.length / 3), random);
    return avoiding(plain, most, (i, j) => drawn(i, j) > 0);
  },
};

/** The small and the large matrix of one way, with costs up to `most`: by default the limit. */
export function enlarged(
  way: string,
  plain: Matrix,
  seed: number,
  most: number = maxCost(plain.length),
): [small: Matrix, large: Matrix] {
  return ENLARGEMENTS[way](plain, most, new Random(seed));
}
