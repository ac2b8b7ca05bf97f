/** Matrices as code: Python, NumPy's printout, MATLAB, R, C's braces, MiniZinc, AMPL and the like. */
import type { ByteReader } from "../shared/byte_reader.ts";
import {
  chooseField,
  costRank,
  fieldsNamed,
  namesLabels,
  namesMatrix,
  namesOtherTable,
} from "../shared/field_names.ts";
import { InputError, quote } from "../shared/input_error.ts";
import type { Failure, RawInstance, ReadOptions } from "../shared/raw_instance.ts";
import { Brackets } from "./brackets.ts";
import {
  type BracketEntries,
  folded,
  hasEvenDiagonal,
  isSquare,
  type Literal,
  literalMatrix,
  sizeOf,
  wordsIn,
} from "./literal.ts";
import { scanTokens } from "./tokens.ts";

/** How far to look to tell code from a table with brackets in its titles or labels. */
const PROBE_BYTES = 2 ** 19;

interface Candidate {
  name: string;
  /** Whether its name and shape make it likely without `--field`. */
  likely: boolean;
  /** Its entries. */
  size: number;
  read(options: ReadOptions): RawInstance;
}

/** Whether the text has its numbers in brackets, and not in a table. Nothing is consumed. */
export function holdsCode(reader: ByteReader, options: ReadOptions): Promise<boolean> {
  const brackets = new Brackets(options);
  const { offset } = reader;
  return reader.lookAhead(async () => {
    await scanTokens(reader, brackets, () => reader.offset - offset > PROBE_BYTES);
    if (brackets.hasStrayBracket(reader.ended)) return false;
    if (brackets.inLongParam) return true;
    brackets.finish(false);
    return candidatesIn(brackets).some(({ likely, size }) =>
      size > (likely ? 0.5 : 2) * brackets.outside
    );
  });
}

/** The matrix in the code. Several under one name, or under none, are several instances. */
export async function* readCode(
  reader: ByteReader,
  options: ReadOptions,
): AsyncGenerator<RawInstance | Failure> {
  const brackets = new Brackets(options);
  await scanTokens(reader, brackets);
  brackets.finish(true);
  if (brackets.replyKey) {
    throw new InputError(
      `the text has ${quote(brackets.replyKey)}, as a routing reply does, but is not JSON; ` +
        "save the reply as it came, with nothing before it",
    );
  }
  const warnings: string[] = [];
  const chosen = choose(candidatesIn(brackets), options, warnings);
  for (const candidate of chosen) {
    try {
      const raw = candidate.read(options);
      const labels = raw.labels ?? labelsIn(brackets, raw.graph.n);
      yield {
        ...raw,
        labels,
        where: candidate.name ? quote(candidate.name) : undefined,
        stacked: chosen.length > 1,
        warnings: [...warnings, ...raw.warnings ?? []],
      };
    } catch (failure) {
      yield { failure };
    }
  }
}

function choose(all: Candidate[], options: ReadOptions, warnings: string[]): Candidate[] {
  if (all.length === 0) {
    throw new InputError("expected a matrix, found no rows of numbers in brackets");
  }
  const { field } = options;
  const asked = all.filter(({ name }) =>
    field !== undefined && fieldsNamed([name], field).length > 0
  );
  const likely = all.filter((candidate) => candidate.likely);
  // With nothing likely, the largest table is the one to explain.
  const largest = all.reduce((a, b) => b.size > a.size ? b : a);
  const choices = [asked, likely, [largest]].find((some) => some.length > 0)!;
  const names = [...new Set(choices.map(({ name }) => name))];
  const name =
    names[names.length === 1 && names[0] === "" ? 0 : chooseField(names, options, warnings)];
  return choices.filter((candidate) => candidate.name === name);
}

function candidatesIn({ entries, literals, parameters }: Brackets): Candidate[] {
  const numeric = literals.filter(({ rows }) =>
    sizeOf(rows) > 2 && 4 * wordsIn(entries, rows).length <= 3 * sizeOf(rows)
  );
  const named = namedRows(entries, numeric);
  if (named) return [named];
  const isLikely = ({ name, rows }: Literal): boolean => {
    if (rows.length === 1) return namesMatrix(name) && folded(entries, rows[0]) !== undefined;
    // A matrix with a fault must not give way to another table.
    const tall = rows.length > rows[0].length + 1 && rows[0].length <= 3;
    return isSquare(rows)
      ? !namesOtherTable(name) || namesMatrix(name)
      : !tall && costRank(name) < 3;
  };
  return [
    ...numeric.map((literal) => ({
      name: literal.name,
      likely: isLikely(literal),
      size: sizeOf(literal.rows),
      read: (options: ReadOptions) => literalMatrix(entries, literal, options),
    })),
    ...parameters.map((parameter) => ({ ...parameter, likely: parameter.sure })),
  ];
}

/** The matrix of n lists of n numbers, each under a name of its own, if they are all there is. */
function namedRows(entries: BracketEntries, literals: Literal[]): Candidate | undefined {
  const rows = literals.flatMap((literal) => literal.rows);
  const labels = literals.map(({ name }) => name);
  const n = labels.length;
  const distinct = new Set(labels).size === n && labels.every((name) => costRank(name) >= 3);
  if (n < 3 || rows.length !== n || !distinct || !isSquare(rows)) return undefined;
  if (!hasEvenDiagonal(entries, rows)) return undefined;
  const unread = literals.find((literal) => literal.unread)?.unread;
  function read(options: ReadOptions): RawInstance {
    const raw = literalMatrix(entries, { name: "", rows, transposed: false, unread }, options);
    return {
      ...raw,
      labels,
      warnings: [...raw.warnings ?? [], "each named list was read as a row"],
    };
  }
  return { name: "", likely: true, size: n * n, read };
}

/** The cities' names, if the code has just one list of n texts, or one that is called so. */
function labelsIn({ entries, literals }: Brackets, n: number): string[] | undefined {
  const lists = literals.filter(({ rows }) =>
    sizeOf(rows) === n && (rows.length === 1 || rows.length === n)
  )
    .map(({ name, rows }) => ({ name, words: wordsIn(entries, rows) }))
    .filter(({ words }) => words.length === n && words.every(({ quoted }) => quoted));
  const named = lists.filter(({ name }) => namesLabels(name) || name === "index");
  const texts = (named.length > 0 ? named : lists).map(({ words }) =>
    words.map(({ text }) => text)
  );
  const differ = (key: (list: string[]) => string[]) =>
    new Set(texts.map((list) => key(list).join("\n"))).size > 1;
  if (!differ((list) => list)) return texts[0];
  if (differ((list) => list.toSorted())) return undefined;
  const framed = ["index", "columns"].every((side) => named.some(({ name }) => name === side));
  if (framed) throw new InputError("expected index and columns to list the cities in one order");
}
