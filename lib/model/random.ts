/** A seeded stream of random numbers: a Weyl sequence through a 32-bit integer hash. */
export class Random {
  #state: number;
  readonly #key: number;

  /** Any safe integer is a seed, and `stream` gives it further independent sequences. */
  constructor(seed: number, stream = 0) {
    this.#state = mix(seed ^ mix(stream + 1));
    this.#key = mix(mix(Math.floor(seed / 2 ** 32) + stream) + seed);
  }

  /** Uniform in [0, 1), in steps of 2^-32. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return (mix(mix(this.#state) ^ this.#key) >>> 0) / 2 ** 32;
  }

  /** A uniform integer from 0 to `bound - 1`. */
  below(bound: number): number {
    const fine = bound > 2 ** 24 ? Math.floor(this.fraction() * 2 ** 20) / 2 ** 52 : 0;
    return Math.floor((this.fraction() + fine) * bound);
  }

  /** Puts `items` in a uniformly random order. */
  shuffle(items: Int32Array | number[]): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }
}

function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}
