/**
 * One offspring of edge-assembly crossover, made in its parent's `mate` and then taken back.
 *
 * Swapping the links of an alternating cycle cuts the parent into stretches, which close up into
 * subtours. The smallest subtour is joined to another by the cheapest exchange of two links, until
 * one is left. The work depends on the change and on the small subtours, and not on n.
 */
import { CANDIDATES, FAR_TRIES, MERGE_CANDIDATES, SMALL_SUBTOUR } from "../../parameters.ts";
import type { CandidateGraph } from "./candidate_graph.ts";
import type { Individual } from "./individual.ts";
import { SkewTracer } from "./skew_tracer.ts";
import type { WorkMeter } from "./work_meter.ts";

export class Offspring {
  /** The changed ports, and what the parent linked each to. */
  readonly changed: Int32Array;
  readonly former: Int32Array;
  changes = 0;
  #mate: Int32Array = new Int32Array(0);
  #gain = 0;
  /** Stretch s runs from place `#cuts[s] + 1` to the next cut, and the last one wraps round. */
  readonly #cuts: Int32Array;
  #stretches = 0;
  readonly #stretchAt: Int32Array;
  readonly #subtourOf: Int32Array;
  readonly #sizes: Int32Array;
  readonly #cities: Int32Array;
  readonly #inside: Uint8Array;
  readonly #tracer?: SkewTracer;
  readonly #best = { loss: 0, port: 0, other: 0 };

  constructor(readonly candidates: CandidateGraph, readonly work: WorkMeter) {
    const { n } = candidates;
    this.changed = new Int32Array(2 * n);
    this.former = new Int32Array(2 * n).fill(-1);
    this.#cuts = new Int32Array(n + 1);
    this.#stretchAt = new Int32Array(2 * n);
    this.#subtourOf = new Int32Array(n);
    this.#sizes = new Int32Array(n);
    this.#cities = new Int32Array(n);
    this.#inside = new Uint8Array(n);
    if (candidates.skewed) this.#tracer = new SkewTracer(n);
  }

  /** Applies the cycle `ports[from]` to `ports[to - 1]`, mends the tour and returns the gain. */
  make(parent: Individual, ports: Int32Array, from: number, to: number): number {
    const cuts = this.#cuts;
    const { candidates } = this;
    this.#mate = parent.mate;
    this.#gain = this.#stretches = 0;
    for (let k = from; k < to; k += 2) {
      const port = ports[k];
      const cut = parent.place[(port & 1 ? port : ports[k + 1]) >> 1];
      let at = this.#stretches++;
      for (; at > 0 && cuts[at - 1] > cut; at--) cuts[at] = cuts[at - 1];
      cuts[at] = cut;
      const next = ports[k + 2 < to ? k + 2 : from];
      this.#gain += candidates.link(port, ports[k + 1] >> 1) -
        candidates.link(ports[k + 1], next >> 1);
      this.#join(ports[k + 1], next);
    }
    cuts[this.#stretches] = cuts[0] + candidates.n;
    this.work.spent += 20 + 20 * this.#stretches + (this.#stretches ** 2 >> 3);
    for (let left = this.#findSubtours(parent); left > 1; left--) {
      this.#mergeSmallest(parent, left);
    }
    if (!this.#tracer) return this.#gain;
    this.work.spent += 8 * this.changes;
    const skew = this.#tracer.trace(parent, this.changed, this.changes);
    return this.#gain + Math.abs(skew) - Math.abs(parent.skew);
  }

  /** Ends the offspring: the parent's `mate` stays as it now is, or is put back. */
  finish(keep: boolean): void {
    while (this.changes > 0) {
      const port = this.changed[--this.changes];
      if (!keep) this.#mate[port] = this.former[port];
      this.former[port] = -1;
    }
  }

  #join(port: number, other: number): void {
    const mate = this.#mate;
    const { former, changed } = this;
    if (former[port] < 0) former[changed[this.changes++] = port] = mate[port];
    if (former[other] < 0) former[changed[this.changes++] = other] = mate[other];
    mate[port] = other;
    mate[other] = port;
  }

  #findSubtours({ order, mate }: Individual): number {
    const cuts = this.#cuts;
    const stretchAt = this.#stretchAt;
    const subtourOf = this.#subtourOf;
    const n = order.length;
    for (let s = 0; s < this.#stretches; s++) {
      stretchAt[2 * order[(cuts[s] + 1) % n]] = stretchAt[2 * order[cuts[s + 1] % n] + 1] = s;
      subtourOf[s] = -1;
    }
    let count = 0;
    for (let first = 0; first < this.#stretches; first++) {
      if (subtourOf[first] >= 0) continue;
      this.#sizes[count] = 0;
      for (let s = first, entry = 0; subtourOf[s] < 0; s = stretchAt[entry]) {
        subtourOf[s] = count;
        this.#sizes[count] += cuts[s + 1] - cuts[s];
        entry = mate[entry & 1 ? 2 * order[(cuts[s] + 1) % n] : 2 * order[cuts[s + 1] % n] + 1];
      }
      count++;
    }
    return count;
  }

  #mergeSmallest({ order, place, mate }: Individual, subtours: number): void {
    const cuts = this.#cuts;
    const subtourOf = this.#subtourOf;
    const sizes = this.#sizes;
    const n = order.length;
    let smallest = 0;
    let size = 0;
    for (let k = 1; k < subtours; k++) if (sizes[k] < sizes[smallest]) smallest = k;
    for (let s = 0; s < this.#stretches; s++) {
      if (subtourOf[s] !== smallest) continue;
      for (let at = cuts[s] + 1; at <= cuts[s + 1]; at++) {
        this.#inside[this.#cities[size++] = order[at < n ? at : at - n]] = 1;
      }
    }
    this.#findExchange(size);
    for (let k = 0; k < size; k++) this.#inside[this.#cities[k]] = 0;
    const { loss, port, other } = this.#best;
    this.#gain -= loss;
    this.#join(mate[port], mate[other]);
    this.#join(port, other);

    const at = place[other >> 1] > cuts[0] ? place[other >> 1] : place[other >> 1] + n;
    let stretch = 0;
    while (cuts[stretch + 1] < at) stretch++;
    const target = subtourOf[stretch];
    const last = subtours - 1;
    sizes[target] += size;
    sizes[smallest] = sizes[last];
    for (let s = 0; s < this.#stretches; s++) {
      if (subtourOf[s] === smallest) subtourOf[s] = target;
      if (subtourOf[s] === last) subtourOf[s] = smallest;
    }
    this.work.spent += 20 + 2 * this.#stretches;
  }

  /** Finds the cheapest way to link a port of the marked cities to one outside. */
  #findExchange(size: number): void {
    const { candidates } = this;
    const { near, nearLength, degree, n } = candidates;
    const inside = this.#inside;
    let tries = 0;
    this.#best.loss = Infinity;
    const width = size > SMALL_SUBTOUR ? MERGE_CANDIDATES : CANDIDATES;
    for (let k = 0; k < 2 * size; k++) {
      const port = 2 * this.#cities[k >> 1] + (k & 1);
      let dropped = NaN;
      for (let i = CANDIDATES * port, end = i + Math.min(degree[port], width); i < end; i++) {
        if (inside[near[i]]) continue;
        if (Number.isNaN(dropped)) dropped = candidates.link(port, this.#mate[port] >> 1);
        this.#tryCity(port, near[i], nearLength[i] - dropped);
        tries++;
      }
    }
    for (let k = 0, far = tries ? 0 : Math.min(size, FAR_TRIES); k < far; k++) {
      const port = 2 * this.#cities[k * size / far | 0] + 1;
      const dropped = candidates.link(port, this.#mate[port] >> 1);
      for (let city = 0; city < n; city++) {
        if (!inside[city]) this.#tryCity(port, city, candidates.link(port, city) - dropped);
      }
      tries += n;
    }
    this.work.spent += 2 * width * size + (candidates.undirected ? 5 : 3) * tries;
  }

  #tryCity(port: number, city: number, open: number): void {
    const other = 2 * city + 1 - (port & 1);
    this.#tryPort(port, other, open);
    if (this.candidates.undirected) this.#tryPort(port, other ^ 1, open);
  }

  #tryPort(port: number, other: number, open: number): void {
    const { candidates } = this;
    const best = this.#best;
    const freed = this.#mate[other] >> 1;
    const loss = open + candidates.link(this.#mate[port], freed) - candidates.link(other, freed);
    if (loss < best.loss) best.loss = loss, best.port = port, best.other = other;
  }
}
