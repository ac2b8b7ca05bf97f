/**
 * Restates the LP's duals for cities and arcs, where reductions and certificates use them.
 *
 * Each city takes its node's duals, and each set of nodes becomes the set of their cities. An edge
 * or a loop is held to its capacity by the subtour cut of its ends, which takes over what its
 * reduced cost lacks. An arc is held by its tail's equation, whose dual is not stated.
 */
import type { Multipliers } from "../pricing/dual_bound.ts";
import type { Block, Parity, Row } from "../pricing/row.ts";
import type { Quotient } from "../structures/quotient.ts";
import type { Symmetry } from "../structures/symmetry.ts";
import { AtomInequality, Cut } from "./cuts/inequality.ts";
import type { LpDuals } from "./exact_bound.ts";
import type { LpResult } from "./relaxation.ts";

/** One side of a split in a proof. */
export interface SplitSide {
  row: Row;
  /** The column that it bounds, if it does. */
  column?: number;
  /** Whether it stands for the LP's covering row. */
  covering?: true;
}

export class Lifting {
  readonly #rows = new WeakMap<AtomInequality, Row>();
  readonly #parities = new WeakMap<Cut, Parity>();

  constructor(readonly symmetry: Symmetry) {}

  /** `sides` are the splits of a proof that lead to the LP. */
  multipliers(
    { tail, head, headRow }: Quotient,
    { bound, duals }: LpResult,
    sides: SplitSide[] = [],
  ): Multipliers {
    const { kindOf, shift } = this.symmetry;
    const covering = sides.findLast((side) => side.covering)?.row;
    const lift = (own?: LpDuals): Multipliers => ({
      headDual: new Float64Array(kindOf).map((node) => own?.degree[headRow + node] ?? 0),
      // A row that is left out only weakens the bound.
      rows: (own?.rows ?? []).flatMap(({ row: inner, dual }) => {
        const row = inner instanceof AtomInequality ? this.row(inner) : covering;
        return row ? [{ row, dual: row.sign * dual }] : [];
      }),
    });
    const lifted: Multipliers = { ...lift(duals), ray: duals.ray };
    if (duals.whole) lifted.whole = lift(duals.whole);
    if (shift && !duals.ray) {
      const { headDual } = lifted.whole ??= lift();
      shift.into.forEach((own, city) => headDual[city] += own);
    }
    const takeOver = (row: Row, at: number): void => {
      const [large, small] = bound.reducedParts(at);
      lifted.rows.push({ row, dual: small });
      if (large !== 0) (lifted.whole ??= lift()).rows.push({ row, dual: large });
    };
    const limiting = new Map<number, Row>();
    for (const { row, column } of sides) {
      if (column !== undefined) limiting.set(row.sign * (column + 1), row);
    }
    bound.reduced.forEach((reduced, at) => {
      const column = bound.columns.column[at];
      const row = limiting.get(Math.sign(reduced) * (column + 1));
      if (row) return takeOver(row, at);
      if (reduced > -1e-7 * bound.scale || (headRow > 0 && tail[column] !== head[column])) return;
      const cities = this.#cities(new Set([tail[column], head[column]]));
      if (cities.length < kindOf.length) takeOver(subtourRow(cities), at);
    });
    return lifted;
  }

  /** The arcs of some columns, each in one block. */
  blocksOf({ tail, head, headRow }: Quotient, columns: Iterable<number>): Block[] {
    const heads = new Map<number, number[]>();
    const add = (from: number, to: number) => heads.get(from)?.push(to) ?? heads.set(from, [to]);
    for (const column of columns) {
      add(tail[column], head[column]);
      if (headRow === 0 && tail[column] !== head[column]) add(head[column], tail[column]);
    }
    return Array.from(
      heads,
      ([from, to]) => ({ tails: this.#cities([from]), heads: this.#cities(to) }),
    );
  }

  #cities(nodes: Iterable<number>): Int32Array {
    const cities: number[] = [];
    for (const node of nodes) for (const city of this.symmetry.members[node]) cities.push(city);
    return Int32Array.from(cities).sort();
  }

  row(row: AtomInequality): Row {
    if (!this.#rows.has(row)) this.#rows.set(row, this.#lift(row));
    return this.#rows.get(row)!;
  }

  #lift(row: AtomInequality): Row {
    if (row instanceof Cut && !row.isSubtourCut) return this.#parityRow(row);
    const subtour = subtourRow(this.#cities(row.set));
    const inside = row.coefficient(1, 1);
    if (row instanceof Cut) return subtour;
    return { ...subtour, sign: inside > 0 ? -1 : 1, rhs: inside * row.rhs, cut: false };
  }

  #parityRow(cut: Cut): Row {
    const { atoms, largest, rhs } = cut;
    const blocks: Block[] = [];
    const members = cut.members();
    for (let from = 1; from < atoms; from++) {
      const tails = this.#cities(members[from]);
      for (let level = 1; level <= largest; level++) {
        const heads = members.flatMap((own, to) => cut.coefficient(from, to) >= level ? own : []);
        if (heads.length > 0) blocks.push({ tails, heads: this.#cities(heads) });
      }
    }
    return { blocks, sign: -1, rhs, cut: true, parity: this.#parity(cut) };
  }

  #parity(cut: Cut): Parity {
    if (!this.#parities.has(cut)) {
      const { tails, heads, sets, cuts } = cut.parts;
      const earlier = cuts.map((own) => this.#parity(own));
      this.#parities.set(cut, {
        tails: this.#cities(tails),
        heads: this.#cities(heads),
        sets: sets.map((set) => this.#cities(set)),
        cuts: earlier,
        largest: 1 + (earlier.reduce((sum, { largest }) => sum + largest, sets.length) >> 1),
      });
    }
    return this.#parities.get(cut)!;
  }
}

function subtourRow(cities: Int32Array): Row {
  return {
    blocks: [{ tails: cities, heads: cities }],
    sign: -1,
    rhs: cities.length - 1,
    cut: true,
  };
}
