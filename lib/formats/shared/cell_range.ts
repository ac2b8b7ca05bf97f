/** Rectangles of cells, as spreadsheets name them: `B3:H9`. In a text, a row is a line. */

/** From 1, and with both ends. An open end is Infinity. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
  sheet?: string;
}

const RANGE = /^(?:'?(.+?)'?!)?\$?([A-Z]{0,4})\$?([1-9]\d*)?:\$?([A-Z]{0,4})\$?([1-9]\d*)?$/i;

/** The range `B3:H9`, `Roads!B3:H9`, `B3:H`, `B:H` or `3:9`; undefined for any other text. */
export function parseRange(text = ""): CellRange | undefined {
  const [, sheet, left, top, right, bottom] = RANGE.exec(text.trim()) ?? [];
  if (!(left || top) || !(right || bottom)) return undefined;
  const range = {
    top: Number(top ?? 1),
    left: columnNumber(left) || 1,
    bottom: Number(bottom ?? Infinity),
    right: columnNumber(right) || Infinity,
    sheet,
  };
  return range.top <= range.bottom && range.left <= range.right ? range : undefined;
}

/** 1 for `A`, 27 for `AA`. */
export function columnNumber(letters: string): number {
  return [...letters.toUpperCase()].reduce((sum, sign) => 26 * sum + sign.charCodeAt(0) - 64, 0);
}

/** `A` for 1, `AA` for 27. */
export function columnName(column: number): string {
  if (column < 1) return "";
  return columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + (column - 1) % 26);
}

/** The range without its sheet. Its columns count from the first of `within`. */
export function rangeText({ top, left, bottom, right }: CellRange, within?: string): string {
  const shift = (parseRange(within)?.left ?? 1) - 1;
  return `${columnName(left + shift)}${top}:${columnName(right + shift)}${bottom}`;
}
