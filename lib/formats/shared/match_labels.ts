/** Lines up the labels of a matrix's rows with those of its columns. */
import { InputError, quote } from "./input_error.ts";

/** Whether the labels only count from 0 or 1, with or without a word before each number. */
export function isNumbering(labels: string[]): boolean {
  const [, word, first] = /^(\D{0,20}?)0*([01])(?:\.0+(?:e\+00)?)?$/.exec(labels[0]) ?? [];
  const number = (label: string) => label.startsWith(word) ? label.slice(word.length) : "";
  return first !== undefined && !/[-.,]$/.test(word) &&
    labels.every((label, at) => number(label) !== "" && +number(label) === +first + at);
}

/** A label without what programs change in a column's name: case, punctuation, an X before it. */
function loose(label: string): string {
  const key = label.normalize("NFC").toLowerCase().replace(/^(x(?=\d)|(from|to)[ _:])|\.0+$/g, "");
  return key.replace(/[^\p{L}\p{M}\p{N}]+/gu, "") || label;
}

/** For each column, the row of the same label; or undefined if the labels do not pair up. */
export function pairLabels(columns: string[], rows: string[]): number[] | undefined {
  for (const key of [(label: string) => label, loose]) {
    if (columns.every((label, at) => key(label) === key(rows[at]))) return [...columns.keys()];
    const rowOf = new Map(rows.map((label, row) => [key(label), row]));
    const order = columns.map((label) => rowOf.get(key(label)) ?? -1);
    if (!order.includes(-1) && new Set(order).size === rows.length) return order;
  }
}

/** How many of `others` are among `labels`. */
export function countShared(labels: string[], others: string[]): number {
  const keys = new Set(labels.map(loose));
  return others.filter((label) => label !== "" && keys.has(loose(label))).length;
}

/**
 * The cities' labels, in the order of the columns, and the row of each city. Labels that differ
 * are paired by their place, unless that would part two labels that agree.
 */
export function matchLabels(
  columns: string[],
  rows: string[],
  warnings: string[],
): { labels: string[]; order: number[] } {
  const paired = pairLabels(columns, rows);
  const order = paired ?? [...rows.keys()];
  if (paired) return { labels: order.map((row) => rows[row]), order };
  const counting = (labels: string[]) => isNumbering(labels) && /^\d/.test(labels[0]);
  if (counting(rows) && (counting(columns) || countShared(rows, columns) === 0)) {
    return { labels: columns, order };
  }
  if (isNumbering(columns) && countShared(rows, columns) === 0) return { labels: rows, order };
  const odd = order.filter((at) => loose(columns[at]) !== loose(rows[at]));
  if (countShared(odd.map((at) => rows[at]), odd.map((at) => columns[at])) > 0) {
    const lone = columns.find((label) => countShared(rows, [label]) === 0);
    const why = lone === undefined ? "a label is used twice" : `no row is labelled ${quote(lone)}`;
    throw new InputError(`expected the rows to have the labels of the columns, but ${why}`);
  }
  warnings.push(
    `rows and columns differ in their labels (${quote(rows[odd[0]])} and ` +
      `${quote(columns[odd[0]])}), and were taken to list the same cities in the same order`,
  );
  return { labels: rows.map((label, at) => label || columns[at]), order };
}
