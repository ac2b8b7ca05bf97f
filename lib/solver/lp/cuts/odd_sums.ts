/**
 * Light sets of vectors over GF(2) that sum to nothing but an odd last word. Finding the lightest
 * is decoding a linear code, so this is ordered-statistics decoding (Fossorier and Lin).
 *
 * The lightest independent vectors form a basis, and each other vector closes one circuit with it.
 * The odd circuits are the first answers. Each is then made lighter by adding even ones to it.
 */
import { flags, floats, ints } from "../../../model/scratch.ts";
import { DECODING } from "../../parameters.ts";
import { SparseLines } from "../../structures/sparse_lines.ts";

/** A set of vectors: some of the basis, as bits at `at` in the store, and some `others`. */
interface Circuit {
  at: number;
  others: number[];
  weight: number;
}

export class OddSums {
  work = 0;
  readonly #basis: number[] = [];
  readonly #basisWeight: Float64Array;
  readonly #store: Int32Array;
  readonly #odd: Circuit[] = [];
  readonly #even: Circuit[] = [];

  /** Vector k is `words + 1` words of `vectors`. `order` lists those to use, the lightest first. */
  constructor(
    readonly words: number,
    vectors: Int32Array,
    order: ArrayLike<number>,
    readonly weights: ArrayLike<number>,
  ) {
    const width = 2 * words + 1;
    const pivots = ints(32 * words * width);
    const taken = flags(32 * words);
    const vector = ints(width);
    const store = this.#store = ints(words * order.length);
    this.#basisWeight = floats(32 * words);
    for (let k = 0; k < order.length; k++) {
      const item = order[k];
      const used = words + 1 + (this.#basis.length >> 5) + 1;
      for (let word = 0; word <= words; word++) vector[word] = vectors[(words + 1) * item + word];
      vector.fill(0, words + 1);
      const bit = this.#reduce(vector, Math.min(used, width), pivots, taken);
      if (bit >= 0) {
        const place = this.#basis.push(item) - 1;
        this.#basisWeight[place] = weights[item];
        vector[words + 1 + (place >> 5)] ^= 1 << place;
        pivots.set(vector, bit * width);
        taken[bit] = 1;
        continue;
      }
      for (let word = 0; word < words; word++) store[words * k + word] = vector[words + 1 + word];
      const weight = weights[item] + this.#shared(words * k, words * k);
      if (weight > DECODING.circuit) continue;
      (vector[words] ? this.#odd : this.#even).push({ at: words * k, others: [item], weight });
    }
  }

  /** Clears the bits that have a pivot. Returns the first that has none, or -1. */
  #reduce(vector: Int32Array, used: number, pivots: Int32Array, taken: Uint8Array): number {
    for (let word = 0; word < this.words; word++) {
      while (vector[word] !== 0) {
        const bit = 32 * word + 31 - Math.clz32(vector[word] & -vector[word]);
        if (!taken[bit]) return bit;
        const from = bit * vector.length;
        for (let at = word; at < used; at++) vector[at] ^= pivots[from + at];
        this.work += used;
      }
    }
    return -1;
  }

  /** The weight of the basis vectors that two circuits share. */
  #shared(one: number, other: number): number {
    const store = this.#store;
    let sum = 0;
    for (let word = 0; word < this.words; word++) {
      for (let both = store[one + word] & store[other + word]; both !== 0; both &= both - 1) {
        sum += this.#basisWeight[32 * word + 31 - Math.clz32(both & -both)];
      }
    }
    return sum;
  }

  /** Light odd sums, the lightest first. So many odd circuits are `tried` with the even ones. */
  *find(tried: number): Generator<number[]> {
    const odd = this.#odd.sort((a, b) => a.weight - b.weight);
    // An even circuit can only help if more than half its weight is in the basis.
    const even = this.#even.filter(({ others, weight }) =>
      weight > 2 * this.weights[others[0]] + 1e-6
    );
    const members = new SparseLines();
    const unshared = floats(even.length);
    even.forEach(({ at, weight }, k) => {
      members.reserve(this.#basis.length);
      for (const place of this.#places(at)) members.push(place, 0);
      members.endLine();
      unshared[k] = -weight;
    });
    const holders = new SparseLines();
    holders.transpose(members, this.#basis.length);
    this.work += 10 * members.entries;
    const savings = floats(even.length);
    for (const circuit of odd.slice(0, tried)) {
      while (true) {
        savings.set(unshared);
        const best = this.#bestHelp(circuit, holders, savings);
        if (best < 0) break;
        this.#add(circuit, even[best]);
      }
    }
    const light = odd.filter(({ weight }) => weight < DECODING.sum);
    for (const { at, others } of light.sort((a, b) => a.weight - b.weight)) {
      yield [...others, ...this.#places(at).map((place) => this.#basis[place])];
    }
  }

  /**
   * The even circuit that lightens this one most, or -1. `holders` lists the even circuits that have
   * each vector of the basis, and `savings` starts as what each would save if it shared none.
   */
  #bestHelp({ at }: Circuit, { start, index }: SparseLines, savings: Float64Array): number {
    let best = -1;
    let most = 1e-6;
    for (let word = 0; word < this.words; word++) {
      for (let bits = this.#store[at + word]; bits !== 0; bits &= bits - 1) {
        const place = 32 * word + 31 - Math.clz32(bits & -bits);
        const twice = 2 * this.#basisWeight[place];
        const end = start[place + 1];
        for (let k = start[place]; k < end; k++) {
          const saving = savings[index[k]] += twice;
          if (saving > most) best = index[k], most = saving;
        }
        this.work += end - start[place];
      }
    }
    this.work += savings.length >> 3;
    return best;
  }

  #add(circuit: Circuit, even: Circuit): void {
    const [item] = even.others;
    const place = circuit.others.indexOf(item);
    circuit.weight += even.weight - 2 * this.#shared(circuit.at, even.at);
    for (let word = 0; word < this.words; word++) {
      this.#store[circuit.at + word] ^= this.#store[even.at + word];
    }
    if (place < 0) circuit.others.push(item);
    else circuit.weight -= 2 * this.weights[circuit.others.splice(place, 1)[0]];
  }

  /** A circuit's places in the basis, in rising order. */
  #places(at: number): number[] {
    const places: number[] = [];
    for (let word = 0; word < this.words; word++) {
      for (let bits = this.#store[at + word]; bits !== 0; bits &= bits - 1) {
        places.push(32 * word + 31 - Math.clz32(bits & -bits));
      }
    }
    return places;
  }
}
