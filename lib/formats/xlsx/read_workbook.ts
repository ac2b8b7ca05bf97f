/** Excel's `.xlsx`. SheetJS reads the cells, and the reader of tables makes sense of them. */
import * as XLSX from "@e965/xlsx";
import { optionName } from "../../model/option_name.ts";
import { ByteReader } from "../shared/byte_reader.ts";
import { columnName, parseRange } from "../shared/cell_range.ts";
import { costRank, fieldsNamed, namesMatrix } from "../shared/field_names.ts";
import { InputError, listed, quote } from "../shared/input_error.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { terminalText } from "../shared/safe_text.ts";
import { readTable } from "../table/read_table.ts";
import { filledCells, sheetLines, unmerged } from "./sheet_text.ts";

interface Sheet {
  name: string;
  hidden: boolean;
  cells: XLSX.WorkSheet;
  /** How many of its cells have a digit or a formula. */
  numbers: number;
  /** A warning, if formulas say 0 as they do where no program has worked them out. */
  stale?: string;
  date1904?: boolean;
}

/** The instances of one sheet: the one that `--field` names, or else the likeliest. */
export async function* readWorkbook(
  parts: Map<string, Uint8Array>,
  options: ReadOptions,
): AsyncGenerator<RawInstance> {
  const sheets = openSheets(parts);
  const named = [parseRange(options.range)?.sheet, options.field].filter((part) =>
    part !== undefined
  );
  const field = named.length > 0 ? named.join("!") : undefined;
  if (field !== undefined) return yield* await readNamed(sheets, field, options);
  const filled = sheets.filter(({ numbers }) => numbers > 0);
  const shown = filled.filter(({ hidden }) => !hidden);
  const choices = [shown, filled, sheets].find((some) => some.length > 0)!;
  const { sheet, found } = await readLikeliest(choices, options);
  const others = choices.filter((other) => other !== sheet && other.numbers > 2).map(({ name }) =>
    name
  );
  const warning = `the costs are from the sheet ${quote(sheet.name)}; ` +
    `${optionName(options, "field")} chooses ${listed(others)}`;
  for (const raw of found) {
    yield others.length > 0 ? { ...raw, warnings: [warning, ...raw.warnings ?? []] } : raw;
  }
}

/** The parts are handed over unzipped, so that the library inflates nothing past the limit. */
function openSheets(parts: Map<string, Uint8Array>): Sheet[] {
  const container = XLSX.CFB.utils.cfb_new();
  for (const [name, bytes] of parts) {
    XLSX.CFB.utils.cfb_add(container, name, bytes, { unsafe: true });
  }
  let book: XLSX.WorkBook;
  try {
    const { parse_zip } = XLSX as unknown as {
      parse_zip(zip: unknown, options: XLSX.ParsingOptions): XLSX.WorkBook;
    };
    book = parse_zip(container, { dense: true, cellNF: true, cellHTML: false, sheetStubs: true });
  } catch {
    throw new InputError("the workbook is damaged");
  }
  if (book.SheetNames.length === 0) throw new InputError("the workbook has no sheet");
  const unworked = /^(1|true)$/.test(Object(book.Workbook).CalcPr?.fullCalcOnLoad);
  return book.SheetNames.map((name, at) => {
    const cells = book.Sheets[name];
    if (!cells) throw new InputError(`the sheet ${quote(name)} of the workbook is damaged`);
    const filled = filledCells(cells);
    const formulas = filled.filter(({ f }) => f !== undefined);
    const zeros = formulas.filter(({ t, v }) => t === "n" && v === 0).length;
    const all = zeros === formulas.length;
    const stale = unworked ? zeros > 0 : all && formulas.length > 1;
    return {
      name,
      cells,
      hidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
      numbers: filled.filter(({ t, v, f }) =>
        t === "n" || f !== undefined || /^\W?\d/.test(String(v))
      ).length,
      stale: stale
        ? `${
          all ? "every" : "some"
        } formula has the saved value 0; open the workbook and save it to work them out`
        : undefined,
      date1904: book.Workbook?.WBProps?.date1904,
    };
  });
}

/** `field` is a sheet, a column of a list of arcs, or both as `sheet!column`. */
async function readNamed(
  sheets: Sheet[],
  field: string,
  options: ReadOptions,
): Promise<RawInstance[]> {
  const names = sheets.map(({ name }) => name);
  const cut = field.lastIndexOf("!");
  const readings = [[field], ...cut > 0 ? [[field.slice(0, cut), field.slice(cut + 1)]] : []];
  for (const [wanted, column] of readings) {
    const [name] = fieldsNamed(names, wanted);
    if (name !== undefined) {
      return await readSheet(sheets[names.indexOf(name)], { ...options, field: column });
    }
  }
  const isHeader = ({ v }: XLSX.CellObject) => fieldsNamed([String(v).trim()], field).length > 0;
  for (const sheet of sheets.filter(({ cells }) => filledCells(cells).some(isHeader))) {
    const found = await readSheet(sheet, options);
    if (found[0].graph.kind === "sparse") return found;
  }
  throw new InputError(
    `${optionName(options, "field", field, quote)} is no sheet or column of costs here; ` +
      `the sheets are ${listed(names)}`,
  );
}

/**
 * The first sheet that has costs, with those first that are named so. Places, or a scrap of two
 * cities, count only if no sheet that failed has more numbers.
 */
async function readLikeliest(
  sheets: Sheet[],
  options: ReadOptions,
): Promise<{ sheet: Sheet; found: RawInstance[] }> {
  const rank = ({ name }: Sheet) => Math.min(costRank(name), namesMatrix(name) ? 10 : 11);
  let last: { sheet: Sheet; found?: RawInstance[]; error?: InputError } | undefined;
  for (const sheet of sheets.toSorted((a, b) => rank(a) - rank(b))) {
    const result = await readSheet(sheet, options).then(
      (found) => ({ found }),
      (error) => ({ error }),
    );
    if ("found" in result && !result.found[0].coordinates && result.found[0].graph.n > 2) {
      return { sheet, ...result };
    }
    if ("error" in result && !(result.error instanceof InputError)) throw result.error;
    const named = "error" in result && costRank(sheet.name) < Infinity && sheet.numbers > 3;
    if (!last || named || sheet.numbers > last.sheet.numbers) last = { sheet, ...result };
    if (named) break;
  }
  const { sheet, found, error } = last!;
  if (found) return { sheet, found };
  const others = sheets.filter((other) => other !== sheet).map(({ name }) => name);
  if (others.length === 0) throw error;
  throw new InputError(
    `${error!.message}; ${optionName(options, "field")} chooses ${listed(others)}`,
  );
}

/** A merged block is one cell, as a title is, unless it lies among the costs or a list needs it. */
async function readSheet(sheet: Sheet, options: ReadOptions): Promise<RawInstance[]> {
  const merges = sheet.cells["!merges"] ?? [];
  const filled = (some: XLSX.Range[]) =>
    readCells({ ...sheet, cells: unmerged(sheet.cells, some) }, options);
  const found = await readCells(sheet, options).catch((error) => {
    const downwards = merges.filter(({ s, e }) => s.c === e.c);
    return downwards.length > 0
      ? filled(downwards).catch(() => Promise.reject(error))
      : Promise.reject(error);
  });
  const { top, bottom, left, right } = found[0].cells!;
  const shift = parseRange(options.range)?.left ?? 1;
  const inside = merges.filter(({ s: { r, c } }) =>
    r + 1 >= top && r < bottom && c + 2 - shift >= left && c + 2 - shift <= right
  );
  return inside.length > 0 ? await filled(inside) : found;
}

async function readCells(
  { name, cells, stale, date1904 }: Sheet,
  options: ReadOptions,
): Promise<RawInstance[]> {
  const encoder = new TextEncoder();
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for (const line of sheetLines(cells, { ...options, date1904 })) yield encoder.encode(line);
  }
  const reader = new ByteReader(bytes());
  reader.line = 0; // The line that declares the separator is no row.
  try {
    const found: RawInstance[] = [];
    for await (const raw of readTable(reader, options)) {
      const warnings = [...raw.warnings ?? [], ...stale ? [stale] : []];
      found.push({ ...raw, cells: { ...raw.cells!, sheet: name }, warnings });
    }
    return found;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { line, column } = error.place ?? {};
    const where = !line ? "" : column ? `, cell ${columnName(column)}${line}` : `, row ${line}`;
    throw new InputError(`sheet "${terminalText(name)}"${where}: ${error.reason}`);
  }
}
