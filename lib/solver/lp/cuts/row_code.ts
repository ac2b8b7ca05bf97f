/**
 * Names for the LP's rows. A row's code is a short text from which the row can be built again, on
 * any thread and in a later run. So an open node holds only codes, which take about a twentieth of
 * the memory of the rows.
 *
 * A code is a letter for the kind of row, and then its lists of nodes, all joined by dots. A
 * parity cut that sums earlier ones comes after their codes, with commas between, and its letter is
 * followed by how many they are.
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
  /** By code, in two generations: when the young one is full, the old one is dropped. */
  #young = new Map<string, AtomInequality>();
  #old = new Map<string, AtomInequality>();

  constructor(readonly quotient: Quotient) {}

  codeOf(row: Inequality): string {
    return row instanceof AtomInequality
      ? this.#keep(row.code ??= encode(row), row)
      : COVERING_CODE;
  }

  rowOf(code: string): AtomInequality {
    const row = this.#young.get(code) ?? this.#old.get(code) ?? decode(this.quotient, code);
    this.#keep(row.code ??= code, row);
    return row;
  }

  #keep(code: string, row: AtomInequality): string {
    if (this.#young.set(code, row).size >= BUILT_ROWS / 2) {
      this.#old = this.#young;
      this.#young = new Map();
    }
    return code;
  }
}

function encode(row: AtomInequality): string {
  const pack = (nodes: Int32Array) => packRising(nodes.toSorted());
  if (!(row instanceof Cut)) return ["B", pack(row.set), row.coefficient(1, 1), row.rhs].join(".");
  if (row.isSubtourCut) return `S.${pack(row.set)}`;
  const { tails, heads, sets, cuts } = row.parts;
  const own = [`P${cuts.length || ""}`, ...[tails, heads, ...sets].map(pack)].join(".");
  return [...cuts.map((cut) => cut.code ??= encode(cut)), own].join();
}

function decode(quotient: Quotient, code: string): AtomInequality {
  const [kind, ...words] = code.split(".");
  if (kind === "S") return subtourCut(quotient, unpackRising(words[0]));
  if (kind === "B") {
    return insideBound(unpackRising(words[0]), +words[1] as 1 | -1, +words[2]);
  }
  const built: Cut[] = [];
  for (const part of code.split(",")) {
    const [kind, ...lists] = part.split(".");
    const [tails, heads, ...sets] = lists.map(unpackRising);
    const cuts = built.splice(built.length - +kind.slice(1));
    built.push(parityCut(quotient, { tails, heads, sets, cuts }));
  }
  return built[0];
}
