/** AMPL's and MathProg's `param`, whose numbers stand between `:=` and `;` as in brackets. */
import { forEachArc, type Graph } from "../../model/graph.ts";
import { CostList } from "../shared/cost_list.ts";
import { InputError, notACost, quote, type TextPlace } from "../shared/input_error.ts";
import { checkCities, MAX_DENSE_CITIES } from "../shared/limits.ts";
import { NamedArcs } from "../shared/named_arcs.ts";
import type { RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { costOf } from "./words.ts";

/** The words of a statement are kept as text until it ends. */
const MAX_WORDS = 30_000_000;

/** A parameter with two subscripts. */
export interface Parameter {
  name: string;
  /** Whether it has the shape of a matrix, or of a list of arcs, whatever its name. */
  sure: boolean;
  size: number;
  read(options: ReadOptions): RawInstance;
}

/** What other statements say of a parameter. */
export interface Model {
  /** Each as its name and then its members. */
  sets: string[][];
  /** By parameter, the default in its declaration. */
  defaults: Map<string, string>;
  /** The value of a number or of a constant. */
  costOf(word: string): number;
}

/** Calls `take` with the places of each entry's two subscripts and its value among the words. */
type Walk = (take: (tail: number, head: number, value: number) => void) => void;

/** The words after `param`, with `:` and `:=` among them. */
export class ParamStatement {
  readonly #words: string[] = [];
  readonly #lines = new CostList();
  readonly #columns = new CostList();

  constructor(readonly model: Model) {}

  add(word: string, { line, column = 1 }: TextPlace): void {
    if (word === ":=" && /^[<>!]$/.test(this.#words.at(-1) ?? "")) return; // A bound, as in >= 0.
    if (this.#words.push(word) > MAX_WORDS) {
      throw new InputError(`a param is past the limit of ${MAX_WORDS} words`, { line });
    }
    this.#lines.push(line);
    this.#columns.push(column);
  }

  get length(): number {
    return this.#words.length;
  }

  /** The name and the value, if the statement gives just one number. */
  get scalar(): [string, string] | undefined {
    const [name, mark, value] = this.#words;
    return this.length === 3 && mark === ":=" ? [name, value] : undefined;
  }

  /** The parameters in it that may be costs. */
  parameters(): Parameter[] {
    const words = this.#words;
    const body = words.indexOf(":=") + 1;
    const colon = words.lastIndexOf(":", body);
    const fallback = words.slice(0, body || undefined).indexOf("default") + 1;
    if (fallback > 0) {
      this.model.defaults.set(
        words[0],
        words.slice(fallback, body ? fallback + 1 : fallback + 2).join(" ").replace(
          / (>|<|integer).*/,
          "",
        ),
      );
    }
    this.model.sets.push(
      ...words.slice(0, body || undefined).filter((word) => word.includes("..")).map((
        word,
      ) => ["", word]),
    );
    if (body === 0 || body + 3 > words.length) return [];
    if (words[0] !== ":" && colon > 0) return [this.#table(colon, body)];
    if (words.includes("*", body)) return [this.#slices(body)];
    const names = words[0] === ":" ? words.slice(colon + 1, body - 1) : [words[0]];
    const width = 2 + names.length;
    const lengths = this.#lineLengths(body);
    if (lengths.some((length) => length % width !== 0)) return [];
    // Lines of pairs can be as long as lines of triples.
    const sure = lengths.some((length) => length % (width - 1) !== 0);
    return names.map((name, at) => {
      const walk: Walk = (take) => {
        for (let arc = body; arc < words.length; arc += width) take(arc, arc + 1, arc + 2 + at);
      };
      return this.#parameter(name, sure, walk, false);
    });
  }

  #lineLengths(from: number): number[] {
    const lengths: number[] = [];
    for (let at = from; at < this.length; at++) {
      if (at === from || this.#lines.get(at) !== this.#lines.get(at - 1)) lengths.push(0);
      lengths[lengths.length - 1]++;
    }
    return lengths;
  }

  /** Slices such as `[A, *] B 4 C 7`, in which the star stands for the city of each pair. */
  #slices(body: number): Parameter {
    const words = this.#words;
    const walk: Walk = (take) => {
      for (let at = body, slice = body; at < words.length; at += 2) {
        if (words[at] === "*" || words[at + 1] === "*") slice = at;
        else if (slice === at || at + 1 === words.length) {
          throw new InputError("expected a slice, or a city and a cost", {
            line: this.#lines.get(at),
          });
        } else if (words[slice] === "*") take(at, slice + 1, at + 1);
        else take(slice, at, at + 1);
      }
    };
    return this.#parameter(words[0], true, walk, false);
  }

  #parameter(name: string, sure: boolean, walk: Walk, square: boolean): Parameter {
    return {
      name,
      sure,
      size: this.length,
      read: (options) => this.#read(name, walk, square, options),
    };
  }

  /** One or more blocks of `: columns := rows`, each row with its label first. */
  #table(colon: number, body: number): Parameter {
    const words = this.#words;
    const transposed = words.slice(1, colon).includes("tr");
    const walk: Walk = (take) => {
      for (let header = colon; header < words.length;) {
        const first = words.indexOf(":=", header) + 1;
        const next = words.indexOf(":", header + 1);
        const end = next < 0 ? words.length : next;
        const width = first - header - 1;
        this.#checkBlock(header, first, end, width);
        for (let row = first; row < end; row += width) {
          for (let at = 1; at < width; at++) {
            if (transposed) take(header + at, row, row + at);
            else take(row, header + at, row + at);
          }
        }
        header = end;
      }
    };
    const labels = new Set(words.slice(colon + 1, body - 1));
    return this.#parameter(words[0], labels.has(words[body]), walk, true);
  }

  #checkBlock(header: number, first: number, end: number, width: number): void {
    const place = (at: number) => ({ line: this.#lines.get(at) });
    if (first > end || width < 2) {
      throw new InputError("expected labels and := after :", place(header));
    }
    checkCities(width - 1, "dense", place(header));
    if ((end - first) % width === 0) return;
    let row = first;
    while (row + width < end && this.#lines.get(row + width) > this.#lines.get(row + width - 1)) {
      row += width;
    }
    throw new InputError(`expected a label and ${width - 1} entries in this row`, place(row));
  }

  #read(name: string, walk: Walk, square: boolean, options: ReadOptions): RawInstance {
    const words = this.#words;
    const named = new NamedArcs();
    const costAt = (at: number): number => {
      const cost = costOf(words[at], options.noArc);
      if (!isNaN(cost)) return cost;
      throw notACost(words[at], options, {
        line: this.#lines.get(at),
        column: this.#columns.get(at),
      });
    };
    const fallback = this.model.defaults.get(name);
    const usual = fallback === undefined ? Infinity : this.model.costOf(fallback);
    if (isNaN(usual)) throw notACost(fallback, options, `the default of ${quote(name)}`);
    const cities = new Set<string>();
    walk((tail, head, value) => {
      const cost = words[tail] === words[head] ? 0 : words[value] === "." ? usual : costAt(value);
      cities.add(words[tail]).add(words[head]);
      named.add(words[tail], words[head], cost);
    });
    if (square) named.checkSquare();
    // The default also holds for the members of the set that no entry names.
    const sets = this.model.sets.map((set) =>
      new Set(set.slice(1).flatMap((word) => membersOf(word, this.model)))
    );
    const [members = cities] = sets.filter((set) => [...cities].every((city) => set.has(city)))
      .sort((a, b) => a.size - b.size);
    if (usual < Infinity) { for (const city of members) named.declare(city); }
    const built = named.build();
    const { n, cost } = built.graph;
    if (usual === Infinity || cost.length + (built.missing ?? 0) === n * (n - 1)) return built;
    if (!built.missing) return { ...built, graph: filled(built.graph, usual) };
    throw new InputError(
      `${quote(name)} has both a default and entries that mean no arc; write out every entry`,
    );
  }
}

/** The members that a word stands for: itself, or those of a range such as `1..n`. */
function membersOf(word: string, model: Model): string[] {
  const [first, last] = word.split("..").map(model.costOf);
  if (!(last - first < MAX_DENSE_CITIES)) return [word];
  return Array.from({ length: last - first + 1 }, (_, at) => String(first + at));
}

/** The complete graph in which the arcs that `graph` lacks have the default cost. */
function filled(graph: Graph, usual: number): Graph {
  const { n } = graph;
  checkCities(n, "dense");
  const cost = new Float64Array(n * n).fill(usual);
  forEachArc(graph, (tail, head, value) => cost[tail * n + head] = value);
  return { kind: "dense", n, cost };
}
