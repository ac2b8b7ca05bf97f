import { forEachArc } from "../model/graph.ts";
import { isClosingArc } from "../model/input.ts";
import type { Instance } from "../model/record.ts";
import { bestTour } from "../formats/export/best_tour.ts";
import { shortText } from "./short_text.ts";

/** An instance's matrix as a square of cells, each a block of one or more arcs. */
export interface MatrixPicture {
  /** Cells a side. City `p` of the order lies in cell `floor(p * side / n)`. */
  side: number;
  /** The cells in row order, as runs: a class's letter, then the run's length unless it is 1. */
  runs: string;
  /** Whether the order is a tour's. Otherwise it is the input's. */
  toured: boolean;
  /** The city of each row, where a cell is one arc. */
  cities?: (string | number)[];
}

/** By rising rank: a block takes the highest class among its arcs. */
const LETTERS = "fuob";
const UNDECIDED = 1, OPTIONAL = 2, BACKBONE = 3;

/** The matrix in the order of the best tour, with at most `maxSide` cells a side. */
export function matrixPicture(record: Instance, maxSide: number): MatrixPicture {
  const { n, input, labels, classification, reduction } = record;
  const tour = bestTour(record)?.tour, order = tour ?? Array.from({ length: n }, (_, city) => city);
  const side = Math.min(n, maxSide),
    cellOf = new Int32Array(n),
    cells = new Uint8Array(side * side);
  order.forEach((city, place) => cellOf[city] = Math.floor(place * side / n));

  function paint(tail: number, head: number, rank: number): void {
    const cell = cellOf[tail] * side + cellOf[head];
    if (cells[cell] < rank && !isClosingArc(input, tail, head)) cells[cell] = rank;
  }
  forEachArc(record.graph, (tail, head) => paint(tail, head, UNDECIDED));
  const edges = classification?.edges, optional = (edges ?? classification)?.optional ?? [];
  const backbone = (edges ?? classification ?? reduction)?.backbone ?? [];
  for (const [arcs, rank] of [[optional, OPTIONAL], [backbone, BACKBONE]] as const) {
    for (const [tail, head] of arcs) {
      paint(tail, head, rank);
      if (edges) paint(head, tail, rank);
    }
  }
  const named = (city: number) => labels ? shortText(labels[city], 60) : city;
  return { side, runs: runs(cells), toured: !!tour, ...side === n && { cities: order.map(named) } };
}

function runs(cells: Uint8Array): string {
  const parts: string[] = [];
  for (let from = 0, to = 0; from < cells.length; from = to) {
    while (to < cells.length && cells[to] === cells[from]) to++;
    parts.push(LETTERS[cells[from]] + (to - from > 1 ? to - from : ""));
  }
  return parts.join("");
}
