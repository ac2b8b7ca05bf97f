/** The kernel's calls for solving an LP. `lp/dual_simplex.ts` makes them. */
import type { Floats, Ints } from "../base/arrays.ts";
import type { bool, f64, i32 } from "../base/builtins.ts";
import { DualSimplex } from "./dual_simplex.ts";
import { Lp } from "./lp.ts";
import { SparseLines } from "./sparse_lines.ts";
import { Trials } from "./trials.ts";

export function newLines(lines: i32, start: Ints, index: Ints, value: Floats): SparseLines {
  const matrix = new SparseLines(start, index, value, start[lines]);
  matrix.truncate(lines);
  return matrix;
}

export function startSimplex(
  matrix: SparseLines,
  columns: i32,
  rhs: Floats,
  cost: Floats,
  perturbation: Floats,
  lower: Floats,
  upper: Floats,
  status: Ints,
  weight: Floats,
  flipping: bool,
): DualSimplex {
  const lp = new Lp(matrix, columns, rhs, cost, perturbation, lower, upper, status, weight);
  return new DualSimplex(lp, flipping);
}

export function runSimplex(simplex: DualSimplex, cutoff: f64, mostPivots: i32): i32 {
  return simplex.run(cutoff, mostPivots);
}

export function readSimplex(
  simplex: DualSimplex,
  values: Floats,
  duals: Floats,
  ray: Floats,
): bool {
  return simplex.read(values, duals, ray);
}

export function simplexCentre(simplex: DualSimplex): Floats {
  return simplex.centre;
}

export function simplexObjective(simplex: DualSimplex): f64 {
  return simplex.taken + simplex.objective;
}

export function simplexPivots(simplex: DualSimplex): i32 {
  return simplex.pivots;
}

export function simplexWork(simplex: DualSimplex): f64 {
  return simplex.work;
}

export function startTrials(simplex: DualSimplex): Trials {
  return new Trials(simplex);
}

export function runTrial(
  trials: Trials,
  variable: i32,
  from: f64,
  to: f64,
  cutoff: f64,
  mostPivots: i32,
): f64 {
  return trials.gain(variable, from, to, cutoff, mostPivots);
}
