/** What the benchmarks share: running programs, instances on disk, and tables. */
import { basename, resolve } from "node:path";
import { tsplibChunks } from "../../lib/formats/tsplib/write_tsplib.ts";
import { generateGraph, type GenerateOptions } from "../../lib/generate/generate.ts";
import type { InstanceRecord } from "../../lib/model/record.ts";
import { limitcross } from "../../tests/support/cli.ts";

/** Where the peers are. A missing one is reported as not run. */
export interface Peers {
  /** The compiled C++ baseline. */
  textbook?: string;
  /** A Python that has SciPy. */
  python: string;
  /** A folder with TSPLIB's `asymmetric/`, `symmetric/` and an `expected.jsonl`. */
  tsplib?: string;
  /** Another checkout of this project, with its packages installed. */
  baseline?: string;
  /** A folder whose `solved/`, `small/`, `ties/` and `open/` hold instances like those that users bring. */
  real?: string;
  /** A Concorde binary. */
  concorde?: string;
  /** For `hard`: the rows to run, and the instances to run them on, each with commas between. */
  rows?: string;
  only?: string;
}

/** The files of a subfolder in order of name, or none if the folder was not given. */
export function filesIn(folder: string | undefined, part: string): string[] {
  const entries = folder ? [...Deno.readDirSync(`${folder}/${part}`)] : [];
  return entries.map(({ name }) => resolve(folder!, part, name)).sort();
}

/** A file's name, up to the first dot. */
export function nameOf(path: string): string {
  return basename(path).split(".")[0];
}

/** A line of TSPLIB's `expected.jsonl`. */
export interface KnownResult {
  name: string;
  optimum: number;
  tours?: number;
  backbone?: number[][];
  optional?: number[][];
}

/** None if the folder was not given. */
export function knownResults(tsplib: string | undefined): KnownResult[] {
  const lines = tsplib ? Deno.readTextFileSync(`${tsplib}/expected.jsonl`).trim().split("\n") : [];
  return lines.map((line) => JSON.parse(line));
}

/** What two runs must agree on. */
export function classesOf({ classification }: InstanceRecord): unknown {
  const { optimum, backbone, optional, fat, edges } = classification!;
  return { optimum, backbone, optional, fat, edges };
}

/** The classes, and the count if there is one. */
export function answerOf(record: InstanceRecord): unknown {
  return [classesOf(record), record.enumeration?.count];
}

interface Timed<Result> {
  seconds: number;
  result: Result;
}

/** Runs a peer that prints JSON. `result` is absent if it outlasted `most` seconds. */
export async function timeProgram<Result>(
  words: string[],
  most = 600,
): Promise<Timed<Result | undefined>> {
  const start = performance.now();
  const signal = AbortSignal.timeout(1000 * most);
  const command = new Deno.Command(words[0], { args: words.slice(1), signal });
  const { success, stdout, stderr } = await command.output();
  const text = new TextDecoder();
  const seconds = (performance.now() - start) / 1000;
  if (success) return { seconds, result: JSON.parse(text.decode(stdout)) };
  if (signal.aborted) return { seconds: most, result: undefined };
  throw new Error(`${words.join(" ")} failed: ${text.decode(stderr)}`);
}

/** The seconds that a record's stages took, reading left out. */
export function solvingSeconds({ metrics }: InstanceRecord): number {
  return sum(Object.entries(metrics).map(([stage, { ms }]) => stage === "parse" ? 0 : ms)) / 1000;
}

/** Calls `use` with a TSPLIB file of a generated instance, and removes it afterwards. */
export async function withInstance<Result>(
  className: string,
  options: GenerateOptions,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const path = await Deno.makeTempFile({ suffix: ".atsp" });
  try {
    const chunks = tsplibChunks(className, generateGraph(className, options));
    await Deno.writeTextFile(path, ReadableStream.from(chunks));
    return await use(path);
  } finally {
    await Deno.remove(path);
  }
}

/** Has the program write instances into a new folder, with seeds from 1, and returns its path. */
export async function generateFolder(
  parent: string,
  className: string,
  { n, range, count }: { n: number; range: number; count: number },
): Promise<string> {
  const folder = `${parent}/${className}-${n}-${range}-${count}`;
  const flags = [`--n=${n}`, `--range=${range}`, `--count=${count}`, `--out=${folder}`];
  check(`generating ${folder}`, (await limitcross(["generate", className, ...flags])).code, 0);
  return folder;
}

/** The results for each checkout. They take turns, so that a change of load falls on all alike. */
export async function interleaved<Checkout, Result>(
  roots: Checkout[],
  rounds: number,
  measure: (root: Checkout) => Promise<Result>,
): Promise<Result[][]> {
  const results = roots.map((): Result[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, root] of roots.entries()) results[at].push(await measure(root));
  }
  return results;
}

/** Throws unless two answers agree. */
export function check(what: string, found: unknown, expected: unknown): void {
  const [one, other] = [JSON.stringify(found), JSON.stringify(expected)];
  if (one !== other) throw new Error(`wrong answer, ${what}: ${one} against ${other}`);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Three significant digits, or "not run". */
export function figure(value: number | undefined): string {
  return value === undefined ? "not run" : `${Number(value.toPrecision(3))}`;
}

/** A section of `docs/benchmarks.md`. */
export function section(
  title: string,
  method: string,
  header: string[],
  rows: unknown[][],
): string {
  const line = (cells: unknown[]) => `| ${cells.join(" | ")} |`;
  const rule = line(header.map((_, column) => column === 0 ? "---" : "--:"));
  const table = rows.length > 0 ? [line(header), rule, ...rows.map(line)] : ["Not run."];
  return [`## ${title}`, "", method.replace(/\s+/g, " "), "", ...table, ""].join("\n");
}
