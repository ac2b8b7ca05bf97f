/** Tells a list of arcs from a matrix, by its first rows. */
import { chooseField, costRank, findArcEnds } from "../shared/arc_words.ts";
import { SPACE } from "../shared/byte_reader.ts";
import { InputError, unexpected } from "../shared/input_error.ts";
import { countShared } from "../shared/match_labels.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { CellNumbers } from "./cell_numbers.ts";
import { COMMENT_MARK, opensComment, type Sample, type TextRow } from "./sample.ts";

export interface ArcColumns {
  /** The last line before the arcs. */
  line: number;
  header: string[];
  tail: number;
  head: number;
  cost: number;
  warnings: string[];
}

const POINTS =
  /^(id|name|city|node|label),x,y$|(^|,)(lat(itude)?,(lon(g|gitude)?|lng)|(lon(g|gitude)?|lng),lat(itude)?)(,|$)/i;

/** Where a list of arcs has its columns, or undefined if the table is not one. */
export function findArcColumns(sample: Sample, options: ReadOptions): ArcColumns | undefined {
  if (options.labels) return undefined;
  const numbers = new CellNumbers(options), isCost = (cell = "") => !isNaN(numbers.read(cell));
  const plain = sample.rows.filter(({ cells }) => !opensComment(cells[0]));
  const comments = sample.rows.filter(({ cells }) => opensComment(cells[0]));
  for (const { line, cells } of [...plain, ...comments]) {
    if (
      cells.length > 100 || !findArcEnds(cells) ||
      cells.filter((cell) => cell && isCost(cell)).length > 1
    ) continue;
    const below = plain.filter((row) => row.line > line).map((row) => row.cells);
    const header = alignedHeader(cells, below, sample), ends = findArcEnds(header);
    if (!ends || !fitsRows(header, below) || isMatrix(header, below, sample)) continue;
    const named = [...header.keys()].filter((at) => header[at] !== "" && !ends.includes(at));
    const usable = named.filter((at) =>
      costRank(header[at]) < Infinity || below.every((row) => isCost(row[at]))
    );
    if (named.length === 0 && below.every((row) => row.length < 3)) {
      throw unexpected("a column of costs, as in from,to,cost", header.join(), { line });
    }
    const choices = usable.length > 0 && options.field === undefined ? usable : named;
    const warnings: string[] = [], names = choices.map((at) => header[at]);
    const cost = choices[chooseField(names, options, warnings)] ?? Math.max(...ends) + 1;
    return { line, header, tail: ends[0], head: ends[1], cost, warnings };
  }
  const points = plain.slice(0, 3).find(({ cells }) => POINTS.test(cells.join()));
  if (points) {
    throw new InputError(
      "expected costs, found a list of points; give their distances as a matrix, or the points as a TSPLIB file",
      points,
    );
  }
  return headerless(plain, sample.whole, isCost);
}

/** The header without a comment's mark, and with the corner that R leaves out above row names. */
function alignedHeader(cells: string[], below: string[][], { separator }: Sample): string[] {
  const header = [cells[0].replace(COMMENT_MARK, ""), ...cells.slice(1)];
  if (separator === SPACE && header[0] === "") header.shift();
  const rowNames = new Set(below.map(([name]) => name).filter((name) => /^\d+$/.test(name)));
  const longer = below.every((row) => row.length === header.length + 1 && row.at(-1));
  return below.length > 2 && longer && rowNames.size === below.length ? ["", ...header] : header;
}

/** A title may have the words "from" and "to" too, but seldom as many words as a row has cells. */
function fitsRows(header: string[], below: string[][]): boolean {
  const width = Math.max(header.length, 3), named = header.findLastIndex(Boolean) + 1;
  const fits = (row: string[]) => row.length >= named && row.findLastIndex(Boolean) <= width;
  return 2 * below.filter(fits).length >= below.length;
}

/** A matrix can have labels such as Start and End, or i and j. */
function isMatrix(header: string[], below: string[][], { whole, separator }: Sample): boolean {
  const firsts = below.map((row) => row.find(Boolean)!), labels = header.filter(Boolean);
  const shared = countShared(labels.filter((label) => isNaN(+label)), firsts);
  if (shared >= 2 && new Set(firsts).size === firsts.length) return true;
  const square = below.length === labels.length || (!whole && below.length < labels.length);
  const costs = labels.filter((label) => label.length > 1 && costRank(label) < Infinity).length;
  const isProse = separator === SPACE && labels.length > Math.max(3, costs + 2);
  if (isProse && Math.abs(below.length - labels.length) < 2) return true;
  const zero = (cell?: string) => !cell || cell === "-" || +cell.replace(",", ".") === 0;
  return square && costs === 0 && below.length > 0 && below.every((row, at) => zero(row[at]));
}

/** Rows of two names and a cost, after titles or a line of counts. A list of points is not that. */
function headerless(
  rows: TextRow[],
  whole: boolean,
  isCost: (cell: string) => boolean,
): ArcColumns | undefined {
  let top = rows.findLastIndex(({ cells }) => cells.length !== 3 || !isCost(cells[2])) + 1;
  // pandas numbers the columns that have no name.
  const again = ({ cells: [tail, head] }: TextRow) =>
    !isCost(tail) || (tail === "0" && head === "1");
  if (rows[top]?.cells.join() === "0,1,2" && rows.slice(top + 1).some(again)) top++;
  const arcs = rows.slice(top).map(({ cells }) => cells);
  const [tails, heads] = [0, 1].map((end) => new Set(arcs.map((arc) => arc[end])));
  const ends = [...tails, ...heads];
  const shared = [...tails].filter((end) => heads.has(end)).length;
  const linked = whole
    ? ends.length - 2 * shared <= 2
    : tails.size < arcs.length || 2 * shared > tails.size;
  const numbered = arcs.length > 4 && linked && ends.every((end) => end !== "" && +end % 1 === 0);
  if (top > 2 || !(numbered || (arcs.length > 1 && !ends.some(isCost)))) return undefined;
  const warnings = ["no header names the columns, so they were read as from, to, cost"];
  return { line: rows[top].line - 1, header: [], tail: 0, head: 1, cost: 2, warnings };
}
