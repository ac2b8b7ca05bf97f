/** A sum of products of integers, kept in a double for as long as that is exact. */
export class ExactSum {
  #small = 0;
  #large = 0n;

  get total(): bigint {
    return this.#large + BigInt(this.#small);
  }

  add(value: number, times: number): void {
    const term = value * times;
    if (Math.abs(term) + Math.abs(this.#small) < 2 ** 52) this.#small += term;
    else {
      this.#large += BigInt(value) * BigInt(times) + BigInt(this.#small);
      this.#small = 0;
    }
  }
}
