/**
 * Names for the LP's rows. A row's code is a short text from which the row can be built again, on
 * any thread and in a later run. So an open node holds only codes, which take about a twentieth of
 * the memory of the rows.
 *
 * A code is a letter for the kind of row, and then its lists of nodes, all joined by dots.
 */
import { BUILT_ROWS } from "../../parameters.ts";
import { packRising, unpackRising } from "../../structures/integer_text.ts";
import type { Quotient } from "../../structures/quotient.ts";
import {
  AtomInequality,
  Cut,
  type Inequality,
  insideBound,
  parityCut,
  subtourCut,
} from "./inequality.ts";

/** Stands for the covering row, which each thread writes for itself. */
export const COVERING_CODE = "C";

/** Whether the code is a branching's row, which unlike a cut holds only in a part of the tree. */
export function isBranchingCode(code: string): boolean {
  return code[0] === "B";
}

/** Gives rows their codes and codes their rows, and keeps the rows that were last of use. */
export class RowCodes {
  readonly #rows = new Map<string, AtomInequality>();

  constructor(readonly quotient: Quotient) {}

  codeOf(row: Inequality): string {
    return row instanceof AtomInequality
      ? this.#keep(row.code ??= encode(row), row)
      : COVERING_CODE;
  }

  rowOf(code: string): AtomInequality {
    const row = this.#rows.get(code) ?? decode(this.quotient, code);
    this.#keep(row.code ??= code, row);
    return row;
  }

  #keep(code: string, row: AtomInequality): string {
    const rows = this.#rows;
    rows.delete(code);
    rows.set(code, row);
    if (rows.size > BUILT_ROWS) rows.delete(rows.keys().next().value!);
    return code;
  }
}

function encode(row: AtomInequality): string {
  const pack = (nodes: Int32Array) => packRising(nodes.toSorted());
  if (!(row instanceof Cut)) {
    return ["B", pack(row.nodes), row.level(row.nodes[0]), row.rhs].join(".");
  }
  const { tails, heads, sets } = row.parts;
  const [kind, lists] = row.isSubtourCut ? ["S", sets] : ["P", [tails, heads, ...sets]];
  return [kind, ...lists.map(pack)].join(".");
}

function decode(quotient: Quotient, code: string): AtomInequality {
  const [kind, ...words] = code.split(".");
  if (kind === "S") return subtourCut(quotient, unpackRising(words[0]));
  if (kind === "B") {
    return insideBound(quotient, unpackRising(words[0]), +words[1] as 1 | -1, +words[2]);
  }
  const [tails, heads, ...sets] = words.map(unpackRising);
  return parityCut(quotient, { tails, heads, sets })!;
}
