/** Marks one set of cities at a time, without clearing. */
export class Marks {
  readonly #stamp: Float64Array;
  #now = 0;

  constructor(n: number) {
    this.#stamp = new Float64Array(n);
  }

  set(cities: Int32Array): void {
    this.#now++;
    for (let k = 0; k < cities.length; k++) this.#stamp[cities[k]] = this.#now;
  }

  has(city: number): boolean {
    return this.#stamp[city] === this.#now;
  }
}
