/** An LP `min cx, Ax + s = b`, for the kernel's dual simplex method to solve. */
import { Kernel } from "../kernel/kernel.ts";
import { SparseLines } from "../structures/sparse_lines.ts";

/** Where a variable stands. The numbers are the directions in which it can move, so -1 is its upper bound. */
export const AT_LOWER = 1;
export const BASIC = 0;

/** In the kernel's order. `cutoff` also stands for an LP with no solution. */
const OUTCOMES = ["optimal", "cutoff", "unfinished"] as const;
export type SimplexOutcome = typeof OUTCOMES[number];

/** What the objective gains within some pivots, if a basic variable had narrower bounds. */
export type SimplexTrial = (variable: number, from: number, to: number, pivots: number) => number;

export class DualSimplex {
  /** The caller fills in these, and then calls `start`. Variable `columns + i` is row i's slack. */
  readonly matrix = new SparseLines();
  columns = 0;
  readonly rhs: Float64Array;
  readonly cost: Float64Array;
  /** Added to the costs against ties. */
  readonly perturbation: Float64Array;
  /** Finite, for the slacks too. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** These two are a guess at the basis, and after `finish` the basis that was reached. */
  readonly status: Int32Array;
  /** For a basic variable, the squared length of its row of the inverse. */
  readonly weight: Float64Array;

  /** `finish` writes the rest. No solution costs less than this. */
  objective = 0;
  readonly values: Float64Array;
  /** The rows' duals for the costs as they were given are `centre`, in integers, plus `duals`. */
  readonly centre: Float64Array;
  readonly duals: Float64Array;
  /** If the LP has no solution, duals that give it the value 1 when all costs are 0. */
  ray?: Float64Array;
  /** Of all solves so far. Work is in entries read. */
  pivots = 0;
  work = 0;

  #kernel!: Kernel;
  /** Addresses in the kernel. */
  #simplex = 0;
  #status = 0;
  #weight = 0;

  /** For LPs of up to so many rows and columns. */
  constructor(readonly rowCapacity: number, readonly columnCapacity: number) {
    const variables = rowCapacity + columnCapacity;
    this.rhs = new Float64Array(rowCapacity);
    this.cost = new Float64Array(variables);
    this.perturbation = new Float64Array(variables);
    this.lower = new Float64Array(variables);
    this.upper = new Float64Array(variables);
    this.status = new Int32Array(variables);
    this.weight = new Float64Array(variables);
    this.values = new Float64Array(variables);
    this.centre = new Float64Array(rowCapacity);
    this.duals = new Float64Array(rowCapacity);
  }

  /** Takes the LP as it has been filled in. `flipping` lets a pivot move variables to their other bound. */
  start(flipping: boolean): void {
    const kernel = this.#kernel = Kernel.borrow();
    const { start, index, value, lines, entries } = this.matrix;
    const variables = this.columns + lines;
    this.#simplex = kernel.call.startSimplex(
      kernel.call.newLines(
        lines,
        kernel.put(start, lines + 1),
        kernel.put(index, entries),
        kernel.put(value, entries),
      ),
      this.columns,
      kernel.put(this.rhs, lines),
      kernel.put(this.cost, variables),
      kernel.put(this.perturbation, variables),
      kernel.put(this.lower, variables),
      kernel.put(this.upper, variables),
      this.#status = kernel.put(this.status, variables),
      this.#weight = kernel.put(this.weight, variables),
      +flipping,
    );
  }

  /** Pivots until the objective passes `cutoff`, which must be finite, or for `mostPivots`. */
  run(cutoff: number, mostPivots: number): SimplexOutcome {
    const { call } = this.#kernel;
    const outcome = OUTCOMES[call.runSimplex(this.#simplex, cutoff, mostPivots)];
    this.objective = call.simplexObjective(this.#simplex);
    return outcome;
  }

  /** Marks the present basis. Each trial starts from there, and leaves all as it was. */
  trials(cutoff: number): SimplexTrial {
    const { call } = this.#kernel;
    const trials = call.startTrials(this.#simplex);
    return (variable, from, to, pivots) =>
      call.runTrial(trials, variable, from, to, cutoff, pivots);
  }

  /** Reads the solution, and gives the kernel back. */
  finish(): void {
    const kernel = this.#kernel;
    const { call } = kernel;
    const simplex = this.#simplex;
    const rows = this.matrix.lines;
    const variables = this.columns + rows;
    const [values, duals, ray] = [variables, rows, rows].map((length) => call.allocate(8 * length));
    this.ray = call.readSimplex(simplex, values, duals, ray)
      ? kernel.floats(ray, rows).slice()
      : undefined;
    this.status.set(kernel.ints(this.#status, variables));
    this.weight.set(kernel.floats(this.#weight, variables));
    this.values.set(kernel.floats(values, variables));
    this.duals.set(kernel.floats(duals, rows));
    this.centre.set(kernel.floats(call.simplexCentre(simplex), rows));
    this.pivots += call.simplexPivots(simplex);
    this.work += call.simplexWork(simplex);
    kernel.giveBack();
  }
}
