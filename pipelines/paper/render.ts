/** A table of results as CSV and as Markdown, and its place in a page. */
import { csvText } from "../../lib/formats/shared/csv.ts";

/** `decimals` is for Markdown; a column of text has none. CSV keeps six significant digits. */
export interface PaperColumn {
  key: string;
  title: string;
  decimals?: number;
}

/** NaN and undefined are empty cells. */
export type PaperCell = string | number | undefined;

export interface PaperTable {
  /** Names its file and its markers in a page. */
  name: string;
  /** How it was made. */
  note: string;
  columns: PaperColumn[];
  rows: PaperCell[][];
}

function text(cell: PaperCell, format: (value: number) => string): string {
  if (typeof cell === "string") return cell;
  return cell === undefined || !Number.isFinite(cell) ? "" : format(cell);
}

export function toCsv({ columns, rows }: PaperTable): string {
  const short = (value: number): string =>
    `${Number.isInteger(value) ? value : Number(value.toPrecision(6))}`;
  const lines = rows.map((row) => columns.map((_, at) => text(row[at], short)));
  return csvText([columns.map(({ key }) => key), ...lines]);
}

/** Laid out as `deno fmt` would. */
export function toMarkdown({ note, columns, rows }: PaperTable): string {
  const shown = columns.map(({ title, decimals }, at) => {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    const cells = rows.map((row) =>
      text(row[at], (value) => value.toLocaleString("en-US", digits))
    );
    const width = Math.max(title.length, ...cells.map((cell) => cell.length));
    const left = decimals === undefined;
    const rule = "-".repeat(width - 1) + (left ? "-" : ":");
    return [title, rule, ...cells].map((cell) => left ? cell.padEnd(width) : cell.padStart(width));
  });
  const lines = shown[0].map((_, line) => `| ${shown.map((cells) => cells[line]).join(" | ")} |`);
  return `${lines.join("\n")}\n\n${note.replace(/(.{1,100})(?: |$)/g, "$1\n")}`;
}

/** The page with the table between `<!-- NAME -->` and `<!-- /NAME -->`. */
export function putInPage(page: string, name: string, markdown: string): string {
  const open = `<!-- ${name} -->`;
  const close = `<!-- /${name} -->`;
  const from = page.indexOf(open);
  const to = page.indexOf(close, from);
  if (from < 0 || to < 0) throw new Error(`the page lacks the markers ${open} and ${close}`);
  return `${page.slice(0, from)}${open}\n\n${markdown}\n${page.slice(to)}`;
}
