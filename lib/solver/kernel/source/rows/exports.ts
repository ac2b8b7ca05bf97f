/** The kernel's calls for the LP's rows and for solving it. */
import { type Floats, type Ints, ints } from "../base/arrays.ts";
import type { bool, f64, i32 } from "../base/builtins.ts";
import { List, Lists } from "../base/list.ts";
import { DualSimplex } from "../simplex/dual_simplex.ts";
import { Trials } from "../simplex/trials.ts";
import { Columns } from "./columns.ts";
import { buildParityCut } from "./parity_cut.ts";
import { Presolve } from "./presolve.ts";
import { type Given, Row } from "./row.ts";
import { RowBuilder } from "./row_builder.ts";

export function newColumns(
  nodes: i32,
  headRow: i32,
  visits: Ints,
  first: Ints,
  tail: Ints,
  head: Ints,
): Columns {
  return new Columns(nodes, headRow, visits, first, tail, head);
}

export function newRows(rows: Given, count: i32): List<Row> {
  const list = new List<Row>();
  for (let k = 0; k < count; k++) list.push(new Row(rows[k]));
  return list;
}

/** One list for the cut, or none if it is too large. */
export function parityCut(nodes: i32, visits: Ints, parts: Ints, earlier: List<Row>): Lists {
  const found = new Lists();
  buildParityCut(visits, ints(nodes), parts, earlier, found);
  return found;
}

/** Writes how far each row's left side is above its right. */
export function violations(links: Columns, amount: Floats, rows: List<Row>, into: Floats): void {
  for (let k = 0; k < rows.length; k++) {
    into[k] = links.leftSide(rows.items[k], amount) - rows.items[k].rhs;
  }
}

/** Adds a multiple of each row to the columns' sums. Returns the entries read. */
export function addRows(columns: Columns, rows: List<Row>, times: Floats, sums: Floats): f64 {
  let work = 0.0;
  for (let k = 0; k < rows.length; k++) work += columns.addRow(rows.items[k], times[k], sums);
  return work;
}

export function newRowBuilder(core: Columns): RowBuilder {
  return new RowBuilder(core);
}

export function findShifts(builder: RowBuilder, rows: List<Row>): Lists {
  const found = new Lists();
  for (let k = 0; k < rows.length; k++) builder.findShifts(rows.items[k], found);
  return found;
}

export function newPresolve(
  builder: RowBuilder,
  items: i32,
  lower: Floats,
  upper: Floats,
  status: Ints,
  weight: Floats,
): Presolve {
  return new Presolve(builder, items, lower, upper, status, weight);
}

/** By item, its variable or -1 if it is left out. */
export function variablesOf(presolve: Presolve): Ints {
  return presolve.variableOf;
}

export function newSimplex(
  presolve: Presolve,
  cost: Floats,
  perturbation: Floats,
  rows: Given,
  shifts: Given,
  flipping: bool,
): DualSimplex {
  return new DualSimplex(presolve.load(cost, perturbation, rows, shifts), flipping);
}

export function runSimplex(simplex: DualSimplex, cutoff: f64, mostPivots: i32): i32 {
  return simplex.run(cutoff, mostPivots);
}

export function readSimplex(
  presolve: Presolve,
  simplex: DualSimplex,
  answer: Floats,
  centre: Floats,
  ray: Floats,
): bool {
  return presolve.read(simplex, answer, centre, ray);
}

export function simplexObjective(simplex: DualSimplex): f64 {
  return simplex.taken + simplex.objective;
}

export function simplexPivots(simplex: DualSimplex): i32 {
  return simplex.pivots;
}

export function simplexEntries(simplex: DualSimplex): i32 {
  return simplex.lp.matrix.entries;
}

export function simplexWork(simplex: DualSimplex): f64 {
  return simplex.work;
}

export function newTrials(simplex: DualSimplex): Trials {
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
