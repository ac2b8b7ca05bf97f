/**
 * Numbers as spreadsheets of any locale write them. Most texts have one reading. One like `1,234`
 * or `1.234` has two, and is "open" until the rest of the table settles it.
 */
import { type Naming, optionName } from "../../model/option_name.ts";
import { type ByteReader, TAB } from "../shared/byte_reader.ts";
import { CostList } from "../shared/cost_list.ts";
import { InputError } from "../shared/input_error.ts";
import { COMMA, parseCost, parseNumber, POINT } from "../shared/number_text.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { scanDecimals, scanIntegers } from "../shared/scan_numbers.ts";
import { CLOCK, SPAN, spanSeconds, splitUnit, unitName } from "./units.ts";

type Mark = NonNullable<ReadOptions["decimalMark"]>;

/** Bits that say that a decimal mark was seen for sure. */
const SURE = { point: 1, comma: 2 };
/** Bits that say that an open number was seen with that sign. */
const OPEN = { point: 4, comma: 8 };
const SEMICOLON = 59;
/** Room for the largest double with all its digits. */
const MAX_NUMBER_LENGTH = 400;

const DIGITS = /^\d{1,15}$/;
const OPEN_NUMBER = /^[-+−–]?[1-9]\d{0,2}[.,]\d{3}$/;
const CURRENCY = /^([-−]?)\p{Sc}\s*(?=[-−]?[\d.,])|(?<=\d)\s?\p{Sc}$/u;
const GROUPED = {
  point: /^[-+−–]?[1-9]\d{0,2}(?:([,\s'’_])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  comma: /^[-+−–]?[1-9]\d{0,2}([.\s'’_])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

function withMark(text: string, mark: Mark): number {
  if (GROUPED[mark].test(text)) {
    text = text.replace(mark === "point" ? /[,\s'’_]/g : /[.\s'’_]/g, "");
  }
  if (mark === "point") return parseNumber(text);
  return text.includes(".") || /^,|,$/.test(text) ? NaN : parseNumber(text.replace(",", "."));
}

function markOption(naming: Naming, mark: string): string {
  return optionName(naming, "decimalMark", mark);
}

/** Reads the cells of one table. */
export class CellNumbers {
  /** What the cells read since this was last cleared tell of the decimal mark. */
  hints = 0;
  readonly #options: ReadOptions;
  readonly #open = { point: new CostList(), comma: new CostList() };
  #example = "";
  #currency?: string;
  readonly #unit?: string;
  readonly #timed: boolean;

  /** @param unit What the costs may have after them, or `CLOCK` or `SPAN` if they are durations. */
  constructor(options: ReadOptions, unit?: string) {
    this.#options = options;
    this.#unit = unit;
    this.#timed = unit === CLOCK || unit === SPAN;
  }

  /** The unit or the currency of the cells read so far. */
  get unit(): string | undefined {
    return unitName(this.#unit) ?? this.#currency;
  }

  /**
   * The cost in a cell: Infinity for no arc, and NaN for other text. An open number is read with
   * decimals; if the caller stores it at `index`, then `settle` corrects it there.
   */
  read(text: string, index?: number): number {
    if (text.length > MAX_NUMBER_LENGTH) return NaN;
    if (this.#timed) return this.#duration(text);
    const value = this.#number(text, index);
    if (!Number.isNaN(value)) return value;
    const parts = this.#unit === undefined ? undefined : splitUnit(text);
    if (parts) return parts.unit === this.#unit ? this.#number(parts.number, index) : NaN;
    const bare = text.replace(CURRENCY, "$1");
    if (bare === text) return parseCost(text, this.#options.noArc) === Infinity ? Infinity : NaN;
    const sign = /\p{Sc}/u.exec(text)![0];
    return (this.#currency ??= sign) === sign ? this.#number(bare, index) : NaN;
  }

  /** Takes the plain numbers that come next in a row, straight from the bytes. */
  takeRun(reader: ByteReader, separator: number, list: CostList): void {
    if (this.#timed) return;
    scanIntegers(reader, separator, list, list.values.length);
    const sure = this.hints & (SURE.point | SURE.comma);
    const mark = this.#options.decimalMark ??
      (sure === SURE.point ? "point" : sure === SURE.comma && "comma");
    if (!mark || !scanDecimals(reader, separator, mark === "point" ? POINT : COMMA, list)) return;
    if (sure) this.hints |= OPEN[mark];
  }

  /** In seconds. A bare number could be in any unit, unless it is 0 or means no arc. */
  #duration(text: string): number {
    if (this.#unit === SPAN && spanSeconds(text) >= 0) return spanSeconds(text);
    const parts = splitUnit(text);
    if (parts) return parts.unit === CLOCK ? parseNumber(parts.number) : NaN;
    const { noArc } = this.#options;
    const value = text === String(noArc) ? Infinity : parseCost(text);
    return value === 0 || value === Infinity ? value : NaN;
  }

  #number(text: string, index?: number): number {
    if (DIGITS.test(text)) return Number(text);
    const { decimalMark } = this.#options;
    if (decimalMark) return withMark(text, decimalMark);
    if (OPEN_NUMBER.test(text)) {
      const mark = text.includes(",") ? "comma" : "point";
      this.hints |= OPEN[mark];
      this.#example = text;
      if (index !== undefined) this.#open[mark].push(index);
      return parseNumber(text.replace(",", "."));
    }
    let mark: Mark = "point";
    let value = parseNumber(text);
    if (Number.isNaN(value)) value = withMark(text, mark);
    if (Number.isNaN(value)) value = withMark(text, mark = "comma");
    if (!Number.isNaN(value) && /[.,]/.test(text)) this.hints |= SURE[mark];
    return value;
  }

  /** Forgets what the last cells said for sure, as they may be labels such as 1.1. */
  doubt(): void {
    this.hints &= OPEN.point | OPEN.comma;
  }

  /** Gives the open numbers in `list` their values, by the `hints` of the rows that hold costs. */
  settle(list: CostList, hints: number, separator: number, warnings: string[]): void {
    if (this.#timed) warnings.push(`times in ${this.#unit} were read as seconds`);
    if ((hints & (OPEN.point | OPEN.comma)) === 0) return;
    const sure = hints & (SURE.point | SURE.comma);
    const example = this.#example;
    let mark: Mark = sure === SURE.comma ? "comma" : "point";
    if (sure === (SURE.point | SURE.comma) || hints === (OPEN.point | OPEN.comma)) {
      throw new InputError(
        "the numbers have two readings, as they have both points and commas; " +
          `give ${markOption(this.#options, "point")} or ${markOption(this.#options, "comma")}`,
      );
    }
    if (sure === 0) {
      mark = guessMark(list, hints === OPEN.comma, separator, example, warnings, this.#options);
    }
    const grouped = this.#open[mark === "point" ? "comma" : "point"];
    for (let at = 0; at < grouped.length; at++) {
      list.set(grouped.get(at), Math.round(1000 * list.get(grouped.get(at))));
    }
  }
}

/** Where every marked number is open. Beside whole numbers in the hundreds, they are thousands. */
function guessMark(
  list: CostList,
  withComma: boolean,
  separator: number,
  example: string,
  warnings: string[],
  naming: Naming,
): Mark {
  const hundreds = list.values.some((value) => value >= 100 && value < 1000 && value % 1 === 0);
  const local = separator === SEMICOLON || separator === TAB;
  if (!withComma && !local && !hundreds) return "point";
  const thousands = withComma
    ? hundreds || separator !== SEMICOLON
    : separator === SEMICOLON || (local && hundreds);
  const [mark, other] = withComma === thousands ? ["point", "comma"] : ["comma", "point"];
  const [whole, parted] = [example.replace(/[.,]/, ""), example.replace(",", ".")];
  warnings.push(
    `${example} has two readings, and was read as ${thousands ? whole : parted}; ` +
      `for ${thousands ? parted : whole} give ${markOption(naming, other)}`,
  );
  return mark as Mark;
}
