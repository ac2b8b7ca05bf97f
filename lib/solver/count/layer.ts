/** The states after some cities have chosen their arcs, in typed arrays. */

/** The array, or a longer copy if it has no room for `size` entries. */
export function withRoom<Items extends Int32Array | Float64Array | Uint8Array>(
  items: Items,
  size: number,
): Items {
  if (size <= items.length) return items;
  const wider = new (items.constructor as new (size: number) => Items)(Math.ceil(1.5 * size));
  wider.set(items);
  return wider;
}

/**
 * A state is a sorted list of `width` paths. It has a label for each cost at which it was reached.
 * A label also keeps, of one way to reach it, the slack spent and the crossings of each cut.
 */
export class Layer {
  states = 0;
  labels = 0;
  /** By state. */
  paths: Int32Array = new Int32Array();
  leastCost: Float64Array = new Float64Array();
  /** By label. */
  state: Int32Array = new Int32Array();
  cost: Float64Array = new Float64Array();
  spent: Float64Array = new Float64Array();
  crossed: Uint8Array = new Uint8Array();
  /** Each state's labels, as a linked list. */
  #lastLabel: Int32Array = new Int32Array();
  #earlierLabel: Int32Array = new Int32Array();
  #hash: Int32Array = new Int32Array();
  /** Open addressing, with one more than each state. */
  #table: Int32Array = new Int32Array(16);
  /** Labels passed over while looking for a cost. */
  scanned = 0;

  /** Each label has `counters` entries in `crossed`. */
  constructor(readonly width: number, readonly counters: number) {}

  get bytes(): number {
    return this.paths.byteLength + this.crossed.byteLength + this.#table.byteLength +
      16 * this.leastCost.length + 24 * this.cost.length;
  }

  /** The state of the first `width` of `paths`, which is added if it is new. */
  stateOf(paths: Int32Array): number {
    const { width } = this;
    let hash = 0;
    for (let at = 0; at < width; at++) {
      hash = Math.imul(hash ^ paths[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const table = this.#table;
    const mask = table.length - 1;
    for (let slot = hash & mask; table[slot] !== 0; slot = (slot + 1) & mask) {
      const state = table[slot] - 1;
      if (this.#hash[state] !== hash) continue;
      let at = 0;
      while (at < width && this.paths[state * width + at] === paths[at]) at++;
      if (at === width) return state;
    }
    return this.#addState(paths, hash);
  }

  #addState(paths: Int32Array, hash: number): number {
    const { width } = this;
    const state = this.states++;
    if (state === this.leastCost.length) {
      this.leastCost = withRoom(this.leastCost, this.states);
      this.#lastLabel = withRoom(this.#lastLabel, this.states);
      this.#hash = withRoom(this.#hash, this.states);
    }
    if (this.states * width > this.paths.length) {
      this.paths = withRoom(this.paths, this.states * width);
    }
    for (let at = 0; at < width; at++) this.paths[state * width + at] = paths[at];
    this.leastCost[state] = Infinity;
    this.#lastLabel[state] = -1;
    this.#hash[state] = hash;
    if (2 * this.states <= this.#table.length) this.#enter(state);
    else {
      this.#table = new Int32Array(2 * this.#table.length);
      for (let each = 0; each <= state; each++) this.#enter(each);
    }
    return state;
  }

  #enter(state: number): void {
    const mask = this.#table.length - 1;
    let slot = this.#hash[state] & mask;
    while (this.#table[slot] !== 0) slot = (slot + 1) & mask;
    this.#table[slot] = state + 1;
  }

  /** The state's label of this cost, or -1. */
  findLabel(state: number, cost: number): number {
    let label = this.#lastLabel[state];
    for (; label >= 0 && this.cost[label] !== cost; this.scanned++) {
      label = this.#earlierLabel[label];
    }
    return label;
  }

  /** A new label, with no cut crossed. */
  addLabel(state: number, cost: number, spent: number): number {
    const label = this.labels++;
    if (label === this.cost.length) {
      this.state = withRoom(this.state, this.labels);
      this.cost = withRoom(this.cost, this.labels);
      this.spent = withRoom(this.spent, this.labels);
      this.#earlierLabel = withRoom(this.#earlierLabel, this.labels);
    }
    const size = this.labels * this.counters;
    if (size > this.crossed.length) this.crossed = withRoom(this.crossed, size);
    this.state[label] = state;
    this.cost[label] = cost;
    this.spent[label] = spent;
    this.#earlierLabel[label] = this.#lastLabel[state];
    this.#lastLabel[state] = label;
    this.leastCost[state] = Math.min(this.leastCost[state], cost);
    return label;
  }
}
