import { arcCost } from "../model/graph.ts";
import { isClosingArc, shownCost } from "../model/input.ts";
import type { Instance, Regret } from "../model/record.ts";
import type { ArcVerdicts } from "./arc_verdicts.ts";

/** An instance's matrix as a square of cells in row order, each a block of one or more arcs. */
export interface MatrixPicture {
  /** Cells a side. The city at place `p` lies in cell `floor(p * side / n)`. */
  side: number;
  /** The cells as runs: a class's letter, then the run's length unless it is 1. */
  runs: string;
  /** In a small matrix, the cost of each arc that the record still holds. */
  costs?: (number | null)[];
  /** The least regret in each cell; else -2 if one is undecided, and else -1. */
  regrets?: number[];
  /** Regrets above this are left out. */
  upTo?: number;
}

/** By rising rank, with x for forbidden: a block takes the highest class among its arcs. */
const LETTERS = "fxuob";

/** The most cities whose cells have room for a number. */
const MAX_WRITTEN = 20;

/** The matrix with its cities in `order`, and at most `maxSide` cells a side. */
export function matrixPicture(
  record: Instance,
  classes: ArcVerdicts,
  order: readonly number[],
  maxSide: number,
): MatrixPicture {
  const { n, input, regret } = record;
  const side = Math.min(n, maxSide);
  const block = new Int32Array(n);
  const ranks = new Uint8Array(side * side);
  order.forEach((city, place) => block[city] = Math.floor(place * side / n));
  const cellOf = (tail: number, head: number): number => block[tail] * side + block[head];

  function paint(tail: number, head: number, letter: string): void {
    const cell = cellOf(tail, head);
    if (LETTERS[ranks[cell]] !== letter) {
      ranks[cell] = Math.max(ranks[cell], LETTERS.indexOf(letter));
    }
  }
  classes.forEach(paint);
  for (const [tail, head] of input.forbidden ?? []) paint(tail, head, "x");
  return {
    side,
    runs: runs(ranks),
    costs: n <= Math.min(side, MAX_WRITTEN)
      ? order.flatMap((tail) => order.map((head) => heldCost(record, tail, head)))
      : undefined,
    regrets: regret?.optimum === undefined ? undefined : leastRegrets(regret, side, cellOf),
    upTo: regret?.upTo,
  };
}

/** Whether all that it shows lies along the tour: next to the diagonal, on both sides for `edges`. */
export function isDiagonal({ side, runs, costs, regrets }: MatrixPicture, edges: boolean): boolean {
  function isOnTour(cell: number): boolean {
    const ahead = (cell % side - Math.floor(cell / side) + side) % side;
    return ahead <= 1 || (edges && ahead === side - 1);
  }
  if (regrets || costs?.some((cost, cell) => cost !== null && !isOnTour(cell))) return false;
  let cell = 0;
  for (const [, letter, length] of runs.matchAll(/(\D)(\d*)/g)) {
    for (const end = cell + (+length || 1); cell < end; cell++) {
      if (letter !== "f" && !isOnTour(cell)) return false;
    }
  }
  return true;
}

/** An arc's cost in the input's units, or null if the record's graph has dropped the arc. */
function heldCost({ graph, input }: Instance, tail: number, head: number): number | null {
  const cost = arcCost(graph, tail, head);
  if (cost === Infinity || isClosingArc(input, tail, head)) return null;
  return shownCost(input, tail, head, cost);
}

function leastRegrets(
  { arcs, undecided }: Regret,
  side: number,
  cellOf: (tail: number, head: number) => number,
): number[] {
  const least = Array<number>(side * side).fill(-1);
  for (const [tail, head] of undecided) least[cellOf(tail, head)] = -2;
  for (const [tail, head, value] of arcs) {
    const cell = cellOf(tail, head);
    if (value !== null && (least[cell] < 0 || value < least[cell])) least[cell] = value;
  }
  return least;
}

function runs(cells: Uint8Array): string {
  const parts: string[] = [];
  for (let from = 0, to = 0; from < cells.length; from = to) {
    while (to < cells.length && cells[to] === cells[from]) to++;
    parts.push(LETTERS[cells[from]] + (to - from > 1 ? to - from : ""));
  }
  return parts.join("");
}
