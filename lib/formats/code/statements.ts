/** The statements outside all brackets, as far as they give a name to a number. */
import type { ReadOptions } from "../shared/raw_instance.ts";
import { costOf } from "./words.ts";

/** Enough for a declaration such as `static const long long FAR = 999`. */
const KEPT_TOKENS = 8;

export class Statements {
  /** Whether the last token was `=` or `:`, so that the value may begin in a later line. */
  assigning = false;
  readonly #noArc: ReadOptions["noArc"];
  readonly #constants = new Map<string, number>();
  /** The last tokens of the current statement. */
  #tokens: string[] = [];

  constructor({ noArc }: ReadOptions) {
    this.#noArc = noArc;
  }

  get atStart(): boolean {
    return this.#tokens.length === 0;
  }

  /** Whether it has had a second `=` or `:`, as after a type. */
  get annotated(): boolean {
    return this.#tokens.indexOf("=") !== this.#tokens.lastIndexOf("=");
  }

  /** The cost that a word or a constant stands for, or NaN. */
  costOf(word: string): number {
    const cost = costOf(word, this.#noArc);
    return isNaN(cost) ? this.#constants.get(word) ?? NaN : cost;
  }

  /** Takes a token, with "=" for either sign of an assignment. */
  add(token: string): void {
    this.assigning = token === "=";
    if (this.#tokens.push(token) > KEPT_TOKENS) this.#tokens.shift();
  }

  /** Puts the value of a call such as `float('inf')` in the place of the function's name. */
  resolveCall(cost: number): void {
    this.#tokens.splice(-1, 1, String(cost));
  }

  end(): void {
    const tokens = this.#tokens;
    this.#tokens = [];
    const [first, second, value] = tokens.slice(-3);
    if (value === undefined) return;
    if (second === "=") this.define(first, value);
    else if (first === "#define") this.define(second, value);
  }

  define(name: string, value: string): void {
    this.#constants.set(name, this.costOf(value));
  }
}
