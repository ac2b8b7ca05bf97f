/**
 * Finds the numbers in brackets in the source of any language, without knowing which.
 *
 * Brackets of any kind hold a row. Rows that follow one another, or that `;`, `|` or line ends part
 * within one pair of brackets, make a literal. It is named by the word before the last `=` or `:`.
 * Nothing is run, and what could change the numbers is noted with the literal.
 */
import { InputError, quote, type TextPlace } from "../shared/input_error.ts";
import { checkRow, MAX_DENSE_CITIES, MAX_NESTING, MAX_TABLE_ROWS } from "../shared/limits.ts";
import type { ReadOptions } from "../shared/raw_instance.ts";
import { type Model, type Parameter, ParamStatement } from "./ampl.ts";
import { Group } from "./group.ts";
import { BracketEntries, type Literal, sizeOf, type Span } from "./literal.ts";
import { Statements } from "./statements.ts";
import type { TokenSink } from "./tokens.ts";
import { applyCall, applySuffix, isCast } from "./words.ts";

const REPLY_KEY = /^(numOrigins|errorCodes|destinations|destination_addresses|sources_to_targets)$/;

/** What a file holds. */
export class Brackets implements TokenSink {
  readonly entries = new BracketEntries();
  readonly literals: Literal[] = [];
  readonly parameters: Parameter[] = [];
  /** The first key that belongs to a routing service's reply, whose matrix cannot be read alone. */
  replyKey?: string;
  /** How many numbers stand in no brackets. */
  outside = 0;
  readonly #statements: Statements;
  readonly #open = [new Group("", "", "", 0, 0, 1)];
  #group = this.#open[0];
  #param?: ParamStatement;
  readonly #model: Model = {
    sets: [],
    defaults: new Map(),
    costOf: (word) => this.#statements.costOf(word),
  };
  /** The words of the `set` statement that is open. */
  #members?: string[];
  #callee = "";
  /** The literals that the last token closed, which an operator after it would change. */
  #closed: Literal[] = [];
  /** The last token, if it was an operator outside a list. */
  #operator = "";
  #continued = false;
  #line = 1;
  /** Lines, brackets and words so far, each of which takes memory or time but holds no cost. */
  #overhead = 0;

  constructor(options: ReadOptions) {
    this.#statements = new Statements(options);
  }

  number(value: number): boolean {
    const group = this.#group;
    if (this.#param || group.opener === "" || group.keyed || group.nested) return false;
    this.#push(value);
    return true;
  }

  word(text: string, place: TextPlace, calls: boolean): void {
    if (this.#param) return this.#param.add(text, place);
    if (this.#applyToClosed(text)) return;
    const group = this.#group;
    const cost = this.#statements.costOf(text);
    if (group.opener === "") {
      if (text === "param" && this.#statements.atStart) return this.#beginParam();
      if (text === "set" && this.#statements.atStart) this.#model.sets.push(this.#members = []);
      else this.#members?.push(text);
      if (text === "-" && this.#statements.atStart) return; // An item of a list in YAML.
      if (!isNaN(cost)) this.outside++;
      this.#statements.add(text);
      if (!calls) this.#endRows();
    }
    this.#operator = /[-+*/^]$/.test(text) ? text : "";
    if (/^(\.Dim|[\p{L}_])/u.test(text)) group.lastWord = text;
    if (calls) this.#callee = text;
    else if (group.keyed || group.opener === "") this.#set(text);
    else if (text === "\\" || (text === "..." && !this.#open.at(-2)!.opener.includes("["))) {
      this.#continue(text, place);
    } else if (text !== "new") this.#entry(text, cost, place, false);
  }

  text(text: string, place: TextPlace): void {
    if (this.#param) return this.#param.add(text, place);
    const group = this.#group;
    this.#closed = [];
    group.lastWord = text;
    this.#members?.push(text);
    if (group.opener === "" || group.keyed) this.#set(text);
    else this.#entry(text, this.#statements.costOf(text), place, true);
  }

  mark(mark: string, line: number): void {
    this.#line = line + +(mark === "\n");
    if (this.#param) return this.#markInParam(mark, line);
    if (mark === ";") this.#members = undefined;
    if (mark === "'") return void this.#applyToClosed(mark);
    this.#closed = [];
    if (mark === ",") return this.#group.separate(mark);
    this.#count();
    if ("[{(".includes(mark)) this.#begin(mark);
    else if ("]})".includes(mark)) this.#end();
    else if (mark === "=" || mark[0] === ":") this.#assign(mark);
    else if (mark === "\n" && this.#continued) this.#continued = false;
    else if (this.#group.opener === "") this.#endStatement(mark);
    else this.#separate(mark);
  }

  /**
   * Whether a bracket is open that no statement began, as one in a label may be. That of a long
   * matrix with no name is the file's first token.
   */
  hasStrayBracket(ended: boolean): boolean {
    const [file, group] = this.#open;
    if (!group || group.nested || group.name !== "") return false;
    return ended || group.opener !== "[" || file.lastWord !== "" || this.outside > 0;
  }

  /** Whether the text so far ends in a `param` that has more words than there are other numbers. */
  get inLongParam(): boolean {
    return (this.#param?.length ?? 0) > 100 + this.outside;
  }

  /** Ends the file. With `whole`, brackets of numbers that are still open are an error. */
  finish(whole: boolean): void {
    const cut = this.#open.find((group) =>
      group.opener && (group.inner.length > 1 || sizeOf(group.rows()) > 3)
    );
    if (whole && (cut || this.#param)) {
      const what = cut
        ? `the ${cut.opener} that opens here is never closed`
        : "a param has no ; at its end";
      throw new InputError(`the file is cut short: ${what}`, { line: cut?.line ?? this.#line - 1 });
    }
    if (this.#param) this.#markInParam(";", this.#line);
    while (this.#open.length > 1) this.#end();
    this.#endRows();
  }

  #count(): void {
    if (++this.#overhead <= 5 * MAX_TABLE_ROWS) return;
    const limit = `${5 * MAX_TABLE_ROWS} lines, brackets and words`;
    throw new InputError(`the code is past the limit of ${limit}`, { line: this.#line });
  }

  #push(value: number): void {
    const { list } = this.entries;
    if (list.length > 2 * MAX_DENSE_CITIES ** 2) {
      throw new InputError(`the code is past the limit of ${MAX_DENSE_CITIES} cities`);
    }
    this.#group.add(list.length, this.#line);
    list.push(value);
  }

  #entry(text: string, cost: number, place: TextPlace, quoted: boolean): void {
    const group = this.#group;
    if (group.nested) return this.#besideRows(text);
    if (isNaN(cost)) {
      this.#count();
      this.entries.words.push({ index: this.entries.list.length, text, place, quoted });
    }
    this.#push(isNaN(cost) ? Infinity : cost);
  }

  /** A call may have other arguments than rows. A list may have nothing else between its rows. */
  #besideRows(text: string): void {
    const { opener, inner, lastWord } = this.#group;
    if (opener === "(" || (lastWord === text && /^[\p{L}_]/u.test(text))) return;
    for (const row of inner.slice(-1)) row.unread ??= `${quote(text)} stands between the rows`;
  }

  /** MATLAB's dots and Python's backslash carry a row on to the next line. NumPy's dots elide. */
  #continue(text: string, place: TextPlace): void {
    this.#continued = true;
    if (this.#group.nested) this.#besideRows(text);
    else if (text === "..." && this.#group.opener !== "[") this.#entry(text, NaN, place, false);
  }

  /** Takes what follows a closing bracket. True if that is all there is to the token. */
  #applyToClosed(token: string): boolean {
    const closed = this.#closed;
    if (token === "." && closed.length > 0) return true; // MATLAB's .' comes in two.
    this.#closed = [];
    return closed.length > 0 && applySuffix(token, closed);
  }

  #set(value: string): void {
    const { settings, name } = this.#group;
    if (settings.size < 20 && !settings.has(name)) settings.set(name, value);
  }

  #assign(mark: string): void {
    const group = this.#group;
    this.#endRows();
    if (group.opener === "") this.#statements.add("=");
    // In `cost: list[int] = ...` the name came before the colon.
    const annotated = mark === "=" && group.opener === "" &&
      this.#statements.annotated;
    if (!annotated || group.name === "" || /^(array|int|float|set)$/.test(group.name)) {
      group.name = group.lastWord;
    }
    group.keyed = true;
    if (group.opener === "{" && REPLY_KEY.test(group.name)) this.replyKey ??= group.name;
    if (mark !== "=") return;
    for (const literal of this.literals.slice(-20)) {
      if (literal.name !== group.name || group.name === "") continue;
      literal.unread ??= `line ${this.#line} sets ${quote(group.name)} again`;
    }
  }

  #endStatement(mark: string): void {
    this.#statements.end();
    // A value may begin in a later line, and rows with no brackets round them may go on there.
    if (
      mark === "\n" ? this.#statements.assigning || this.#group.inner.length > 0 : !this.#group.name
    ) return;
    this.#endRows();
    this.#group.name = this.#group.lastWord = "";
  }

  #separate(mark: string): void {
    const group = this.#group;
    if (mark === ";" && group.keyed) this.#endRows();
    if (group.lastRun && (mark !== "\n" || group.lastRun.length > MAX_DENSE_CITIES)) {
      checkRow(group.lastRun.length, { line: group.lastRun.line });
    }
    group.separate(mark);
  }

  #begin(opener: string): void {
    if (this.#open.length > MAX_NESTING) {
      throw new InputError(`nesting is past the limit of ${MAX_NESTING}`, { line: this.#line });
    }
    const outer = this.#group;
    // C++ needs no equals sign before a brace.
    const name = outer.name || (opener === "{" && outer.opener === "" ? outer.lastWord : "");
    const { length } = this.entries.list;
    this.#group = new Group(opener, this.#callee, name, length, this.literals.length, this.#line);
    this.#group.operator = this.#operator;
    this.#open.push(this.#group);
    this.#callee = this.#operator = "";
  }

  #end(): void {
    if (this.#open.length === 1) return;
    const group = this.#group;
    const outer = this.#open.at(-2)!;
    // What a method is given, as in .reshape(4, 4), is no row.
    const own = group.keyed || group.nested || group.callee[0] === "." ? [] : group.rows();
    // A call round one row, as in np.array([1, 2]), hands that row on.
    const handed = group.opener === "(" && group.inner.length === 1 ? group.inner.splice(0) : [];
    this.#endRows();
    this.#open.pop();
    this.#group = outer;
    this.#operator = "";
    if (!group.nested && !group.keyed && sizeOf(own) <= 2 && this.#endSmall(group, sizeOf(own))) {
      return;
    }
    if (outer.opener === "") this.#statements.add("]");
    const { name } = group;
    if (own.length > 1) this.literals.push({ name, rows: group.lines() ?? own, transposed: false });
    if (own.length === 1) handed.push({ name, rows: own, lines: group.lines(), transposed: false });
    if (own.length === 1 && outer.opener === "[") checkRow(own[0].length, { line: own[0].line });
    this.#closed = [...this.literals.slice(group.literalsBefore), ...handed];
    outer.nested ||= this.#closed.length > 0;
    outer.inner.push(...handed);
    for (const literal of this.#closed) applyCall(group, literal);
  }

  /** Takes brackets that hold no row: `int[]`, a subscript, or a cast. False if these are others. */
  #endSmall({ opener, callee, start, lastWord, line }: Group, size: number): boolean {
    const outer = this.#group;
    const { list, words } = this.entries;
    const inList = outer.opener !== "" && !outer.keyed && !outer.nested;
    const word = words.at(-1)?.index === start ? words.at(-1) : undefined;
    if (opener === "(" && (size === 1 || (size === 0 && callee !== ""))) {
      const cost = size === 0
        ? this.#statements.costOf(callee)
        : isCast(callee) && !word
        ? list.get(start)
        : NaN;
      this.#dropFrom(start);
      const text = word && isCast(callee) ? word.text : `${callee}(...)`;
      if (inList) this.#entry(text, cost, { line }, false);
      if (outer.opener === "" && callee !== "") this.#statements.resolveCall(cost);
      return true;
    }
    const subscript = opener === "[" && (callee !== "" || (size < 2 && outer.inner.length === 0));
    if (size > 0 && !subscript) return false;
    if (word?.quoted) outer.lastWord = lastWord;
    this.#dropFrom(start);
    // An entry such as d[0] has no value here.
    if (inList && size > 0 && outer.opener !== "(") {
      this.#entry(`${callee}[...]`, NaN, { line }, false);
    }
    return true;
  }

  #dropFrom(start: number): void {
    const { list, words } = this.entries;
    list.length = start;
    while (words.length > 0 && words.at(-1)!.index >= start) words.pop();
  }

  /** Makes a literal of the rows that have followed one another. */
  #endRows(): void {
    const parts = this.#group.inner.splice(0);
    if (parts.length === 0) return;
    const [first] = parts;
    if (parts.length === 1) {
      return void this.literals.push({ ...first, rows: first.lines ?? first.rows });
    }
    const rows: Span[] = parts.map(({ rows: [row] }) => row);
    const unread = parts.find((part) => part.unread)?.unread ??
      (parts.some((part) => part.transposed) ? "a transposed row was read as a row" : undefined);
    this.literals.push({ name: first.name, rows, transposed: false, unread });
  }

  #beginParam(): void {
    this.#endRows();
    this.#param = new ParamStatement(this.#model);
  }

  #markInParam(mark: string, line: number): void {
    const param = this.#param!;
    if (mark[0] === ":" || mark === "=") param.add(mark === "=" ? ":=" : mark, { line });
    if (mark !== ";") return;
    if (param.scalar) this.#statements.define(...param.scalar);
    this.parameters.push(...param.parameters());
    this.#param = undefined;
  }
}
