/**
 * Light sets of vectors over GF(2) that sum to nothing but an odd last word. Finding the lightest
 * is decoding a linear code, so this is ordered-statistics decoding (Fossorier and Lin).
 *
 * The lightest independent vectors form a basis, and each other vector closes one circuit with it.
 * The odd circuits are the first answers. Each is then made lighter by adding even ones to it.
 * Weights are small integers, so that what eight even circuits would save is summed at once.
 */
import { addressOf, type Ints, ints, intsFrom, sortedBy, xorInto } from "../base/arrays.ts";
import { ctz, type f64, type i32, memory, v128 } from "../base/builtins.ts";
import { KeySet } from "../base/key_set.ts";
import { Savings } from "./savings.ts";
import { List, Lists } from "../base/list.ts";

export class OddSums {
  work: f64 = 0;
  /** The items of the basis, and their weights. */
  private readonly basis: Ints;
  private readonly basisWeight: Ints;
  private rank: i32 = 0;
  /** By item that closes a circuit: a bit for each place of the basis in it, and its whole weight. */
  private readonly circuits: Ints;
  private readonly circuitWeight: Ints;
  /** The items whose circuits are odd, and those whose even circuits may lighten them. */
  private readonly odd: Ints;
  private odds: i32 = 0;
  private readonly even: Ints;
  private evens: i32 = 0;

  /**
   * Item k is `words + 1` words of `vectors`. No weight is above `heaviest`, which is below 2^14, and
   * a circuit that is heavier is left out.
   */
  constructor(
    readonly words: i32,
    readonly items: i32,
    readonly vectors: Ints,
    readonly weights: Ints,
    readonly heaviest: i32,
  ) {
    this.basis = ints(32 * words);
    this.basisWeight = ints(32 * words);
    this.circuits = ints(words * items);
    this.circuitWeight = ints(items);
    this.odd = ints(items);
    this.even = ints(items);
    this.eliminate();
  }

  /** Gaussian elimination, lightest first. A row is a vector and then the places that it sums. */
  private eliminate(): void {
    const words = this.words, width = (2 * words + 4) & ~3;
    const order = sortedBy(this.weights, this.items, this.heaviest);
    const seen = new KeySet(this.items);
    const pivots = ints(32 * words * width);
    const taken = ints(words);
    const row = ints(width);
    for (let k = 0; k < this.items; k++) {
      const item = order[k];
      let key = 0;
      for (let word = 0; word <= words; word++) {
        key = (key ^ (row[word] = this.vectors[(words + 1) * item + word])) * 0x2c1b3c6d;
        key ^= key >>> 15;
      }
      // Of equal vectors the lightest stands for all.
      if (!seen.add(key)) continue;
      for (let word = words + 1; word < width; word++) row[word] = 0;
      const bit = this.reduce(row, width, pivots, taken);
      if (bit < 0) {
        this.addCircuit(item, row);
        continue;
      }
      this.basis[this.rank] = item;
      this.basisWeight[this.rank] = this.weights[item];
      row[words + 1 + (this.rank >> 5)] ^= 1 << this.rank++;
      memory.copy(addressOf(pivots) + 4 * bit * width, addressOf(row), 4 * width);
      taken[bit >> 5] |= 1 << bit;
    }
  }

  /** Clears the bits that have a pivot. Returns the first that has none, or -1. */
  private reduce(row: Ints, width: i32, pivots: Ints, taken: Ints): i32 {
    const used = this.words + 1 + ((this.rank + 31) >> 5);
    for (let word = 0; word < this.words; word++) {
      while (row[word] !== 0) {
        const bit = 32 * word + ctz(row[word]);
        if ((taken[word] & (1 << bit)) === 0) return bit;
        const pivot = addressOf(pivots) + 4 * bit * width;
        for (let at = 4 * (word & ~3); at < 4 * used; at += 16) {
          const own = addressOf(row) + at;
          v128.store(own, v128.xor(v128.load(own), v128.load(pivot + at)));
        }
        this.work += used;
      }
    }
    return -1;
  }

  private addCircuit(item: i32, row: Ints): void {
    const words = this.words;
    for (let word = 0; word < words; word++) {
      this.circuits[words * item + word] = row[words + 1 + word];
    }
    const weight = this.circuitWeight[item] = this.weights[item] + this.shared(item, item);
    if (weight > this.heaviest) return;
    if (row[words] !== 0) this.odd[this.odds++] = item;
    // An even circuit can only help if more than half its weight is in the basis.
    else if (weight > 2 * this.weights[item]) this.even[this.evens++] = item;
  }

  /** The weight of the basis vectors that two circuits share. */
  private shared(one: i32, other: i32): i32 {
    const words = this.words, circuits = this.circuits;
    let sum = 0;
    for (let word = 0; word < words; word++) {
      let both = circuits[words * one + word] & circuits[words * other + word];
      for (; both !== 0; both &= both - 1) sum += this.basisWeight[32 * word + ctz(both)];
    }
    return sum;
  }

  /**
   * The odd sums that weigh less than `below`, the lightest first, each as its length and its items.
   * So many odd circuits are `tried` with the even ones.
   */
  find(tried: i32, below: i32): List<Ints> {
    const weights = ints(this.odds), starts = ints(this.odds);
    for (let k = 0; k < this.odds; k++) weights[k] = this.circuitWeight[this.odd[k]];
    let order = sortedBy(weights, this.odds, this.heaviest);
    const savings = this.savings(), found = new Lists();
    let count = 0;
    for (let k = 0; k < this.odds; k++) {
      const item = this.odd[order[k]];
      found.begin();
      found.add(item);
      if (k < tried) this.lighten(item, savings, found);
      if (this.circuitWeight[item] >= below) continue;
      for (let word = 0; word < this.words; word++) {
        for (let bits = this.circuits[this.words * item + word]; bits !== 0; bits &= bits - 1) {
          found.add(this.basis[32 * word + ctz(bits)]);
        }
      }
      weights[count] = this.circuitWeight[item];
      starts[count++] = found.last;
    }
    order = sortedBy(weights, count, below);
    const sums = new List<Ints>();
    for (let k = 0; k < count; k++) sums.push(intsFrom(found.items, starts[order[k]]));
    return sums;
  }

  private savings(): Savings {
    const savings = new Savings(this.evens, this.rank);
    for (let k = 0; k < this.evens; k++) {
      const item = this.even[k];
      savings.setWeight(k, this.circuitWeight[item]);
      for (let word = 0; word < this.words; word++) {
        for (let bits = this.circuits[this.words * item + word]; bits !== 0; bits &= bits - 1) {
          savings.addPlace(k, 32 * word + ctz(bits));
        }
      }
    }
    return savings;
  }

  /** Adds even circuits to an odd one while that lightens it. The last list has its items outside the basis. */
  private lighten(item: i32, savings: Savings, found: Lists): void {
    const words = this.words, circuits = this.circuits;
    while (true) {
      savings.reset();
      for (let word = 0; word < words; word++) {
        for (let bits = circuits[words * item + word]; bits !== 0; bits &= bits - 1) {
          const place = 32 * word + ctz(bits);
          savings.share(place, this.basisWeight[place]);
          this.work += savings.blocks;
        }
      }
      const best = savings.best();
      if (best < 0) return;
      const even = this.even[best];
      this.circuitWeight[item] += this.circuitWeight[even] - 2 * this.shared(item, even);
      xorInto(intsFrom(circuits, words * item), intsFrom(circuits, words * even), words);
      let at = found.last + 1;
      while (at < found.length && found.items[at] !== even) at++;
      if (at === found.length) found.add(even);
      else {
        found.items[at] = found.items[--found.length];
        found.items[found.last]--;
        this.circuitWeight[item] -= 2 * this.weights[even];
      }
    }
  }
}
