/**
 * One solve of an LP by the kernel's dual simplex method.
 *
 * Costs are less an offset for each equation, and over a power of two, so the method sees moderate
 * numbers whatever the input's units. Each is perturbed against ties, by so little that all of them
 * add up to a hundredth of the least difference between two tours.
 */
import { Kernel } from "../kernel/kernel.ts";
import type { CostLattice } from "../pricing/cost_lattice.ts";
import type { Quotient } from "../structures/quotient.ts";
import { type Inequality, nodeKey, putColumns, putRows } from "./cuts/inequality.ts";
import type { ColumnBounds } from "./exact_bound.ts";
import { ExactSum } from "./exact_sum.ts";

/** Where a variable stands. The numbers are the directions in which it can move, so -1 is its upper bound. */
export const AT_LOWER = 1;
export const BASIC = 0;

/** In the kernel's order. `cutoff` also stands for an LP with no solution. */
const OUTCOMES = ["optimal", "cutoff", "unfinished"] as const;
export type SimplexOutcome = typeof OUTCOMES[number];

/** What the simplex method sees as 0, and as 1: by degree equation, and in the graph's costs. */
export interface Scaling {
  offset: Float64Array;
  unit: number;
}

/**
 * An LP and a guess at its basis. Its items are the core's columns, the degree equations and the rows.
 * By item, `status` is where the column or the slack stands, and `weight` is for dual steepest edge.
 */
export interface WarmStart {
  core: Int32Array;
  rows: Inequality[];
  status: Int8Array;
  weight: Float32Array;
}

/** What stays the same from one solve to the next. `LpModel` describes each part. */
interface Setting {
  readonly quotient: Quotient;
  readonly bounds: ColumnBounds;
  readonly scaling: Scaling;
  readonly lattice: CostLattice;
  readonly preference?: Int8Array;
}

/** Its arrays are by item, and its duals are for the scaled costs as they were before they were perturbed. */
export interface Solution extends WarmStart {
  /** A column's value. For the others, the dual is this plus the integer `centre`. */
  answer: Float64Array;
  centre: Float64Array;
  /** If the LP has no solution, duals that give it the value 1 when all costs are 0. */
  ray?: Float64Array;
  /** In the graph's costs. */
  value: number;
  pivots: number;
  /** The entries of the matrix, and those that were read. */
  entries: number;
  work: number;
}

export class SimplexRun {
  readonly #kernel = Kernel.borrow();
  /** What the offsets, and the columns that the kernel leaves out, add to its objective. */
  readonly #constant: number;
  /** Addresses in the kernel. */
  readonly #status: number;
  readonly #weight: number;
  readonly #presolve: number;
  readonly #simplex: number;

  /**
   * @param free How many of the last rows bind nothing, and are only there to be tried out.
   * @param flipping Whether a pivot may move variables to their other bound.
   */
  constructor(
    readonly setting: Setting,
    readonly start: WarmStart,
    free: number,
    flipping: boolean,
  ) {
    const kernel = this.#kernel;
    const { call } = kernel;
    const { quotient } = setting;
    const { rows, status, weight } = start;
    const columns = quotient.list(start.core);
    const builder = call.newRowBuilder(putColumns(kernel, quotient, columns));
    const fresh = rows.filter(({ shifts }) => !shifts);
    const found = call.findShifts(
      builder,
      putRows(kernel, fresh.map((row) => row.packedOn(columns))),
    );
    kernel.lists(found).forEach((shifts, k) => fresh[k].shifts = shifts);
    const [lower, upper] = this.#putBounds(free);
    this.#status = kernel.put(status);
    this.#weight = kernel.put(weight);
    this.#presolve = call.newPresolve(
      builder,
      status.length,
      lower,
      upper,
      this.#status,
      this.#weight,
    );
    const [cost, perturbation] = [call.zeros(start.core.length), call.zeros(start.core.length)];
    this.#constant = this.#writeCosts(cost, perturbation);
    this.#simplex = call.newSimplex(
      this.#presolve,
      cost,
      perturbation,
      kernel.putLists(rows.map((row) => row.packedOn(columns))),
      kernel.putLists(rows.map(({ shifts }) => shifts!)),
      +flipping,
    );
  }

  /** The bounds of each item. No slack can pass the one that it gets. */
  #putBounds(free: number): number[] {
    const { setting: { bounds, quotient }, start: { core, rows, status: { length } } } = this;
    const addresses = [this.#kernel.call.zeros(length), this.#kernel.call.zeros(length)];
    const lower = this.#kernel.floats(addresses[0], length);
    const upper = this.#kernel.floats(addresses[1], length);
    for (let at = 0; at < core.length; at++) {
      lower[at] = bounds.lower[core[at]];
      upper[at] = bounds.upper[core[at]];
    }
    for (let k = 0, at = length - rows.length; at < length; k++, at++) {
      upper[at] = Math.abs(rows[k].rhs) + rows[k].largest * quotient.graph.n + 1;
      if (at >= length - free) lower[at] = -upper[at];
    }
    return addresses;
  }

  /** Writes the columns' costs and perturbations at these addresses, and returns the constant. */
  #writeCosts(costAt: number, perturbationAt: number): number {
    const { quotient, bounds, lattice, preference, scaling: { offset, unit } } = this.setting;
    const { tail, head, cost, headRow, degree } = quotient;
    const { core } = this.start;
    const kernel = this.#kernel;
    const variableOf = kernel.ints(kernel.call.variablesOf(this.#presolve), core.length);
    const scaled = kernel.floats(costAt, core.length);
    const perturbation = kernel.floats(perturbationAt, core.length);
    const nudge = Math.min(1e-5, 0.01 * lattice.step / quotient.graph.n / unit);
    // An offset may end in a half.
    const doubled = new ExactSum();
    doubled.add(quotient.constant, 2);
    for (let row = 0; row < offset.length; row++) doubled.add(2 * offset[row], degree[row]);
    for (let at = 0; at < core.length; at++) {
      const column = core[at];
      const price = cost[column] - offset[tail[column]] - offset[headRow + head[column]];
      const lean = nodeKey(column) / 2 ** 32 - 0.5 + (preference ? 2 * preference[column] : 0);
      doubled.add(2 * price, variableOf[at] < 0 ? bounds.lower[column] : 0);
      scaled[at] = price / unit;
      perturbation[at] = nudge * lean;
    }
    return Number(doubled.total) / 2;
  }

  /** An objective above this is above the limit, perturbed or not. */
  #cutoff(limit: number): number {
    const { lattice, scaling } = this.setting;
    const room = lattice.floor(limit) - this.#constant;
    return (room + 0.02 * lattice.step + 2 ** -51 * Math.abs(room)) / scaling.unit + 1e-6;
  }

  /** Pivots until the LP's value is above `limit`, which must be finite, or for `mostPivots`. */
  run(limit: number, mostPivots: number): SimplexOutcome {
    return OUTCOMES[this.#kernel.call.runSimplex(this.#simplex, this.#cutoff(limit), mostPivots)];
  }

  /**
   * Marks the present basis, and returns a function that tells what the LP's value gains within some
   * pivots if a basic item had narrower bounds. Each call leaves all as it was.
   */
  trials(limit: number): (item: number, from: number, to: number, pivots: number) => number {
    const kernel = this.#kernel;
    const { call } = kernel;
    const trials = call.newTrials(this.#simplex);
    const cutoff = this.#cutoff(limit);
    return (item, from, to, pivots) => {
      const variable = kernel.ints(call.variablesOf(this.#presolve), item + 1)[item];
      return this.setting.scaling.unit *
        call.runTrial(trials, variable, from, to, cutoff, pivots);
    };
  }

  /** Reads what has been reached, and gives the kernel back. */
  finish(): Solution {
    const kernel = this.#kernel;
    const { call } = kernel;
    const simplex = this.#simplex;
    const { core, rows, status, weight } = this.start;
    const { length } = status;
    const [answer, centre, ray] = [call.zeros(length), call.zeros(length), call.zeros(length)];
    const hasRay = call.readSimplex(this.#presolve, simplex, answer, centre, ray);
    const entries = call.simplexEntries(simplex);
    status.set(kernel.ints(this.#status, length));
    weight.set(kernel.floats(this.#weight, length));
    const solution = {
      core,
      rows,
      status,
      weight,
      answer: kernel.takeFloats(answer, length),
      centre: kernel.takeFloats(centre, length),
      ray: hasRay ? kernel.takeFloats(ray, length) : undefined,
      value: this.#constant + this.setting.scaling.unit * call.simplexObjective(simplex),
      pivots: call.simplexPivots(simplex),
      entries,
      work: call.simplexWork(simplex) + 20 * entries,
    };
    kernel.giveBack();
    return solution;
  }
}
