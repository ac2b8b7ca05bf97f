/** What the solver's benchmarks share: running programs, instances on disk, and tables. */
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { tsplibChunks } from "../../lib/formats/tsplib/write_tsplib.ts";
import { generateGraph, type GenerateOptions } from "../../lib/generate/generate.ts";
import type { InstanceRecord } from "../../lib/model/record.ts";

const MAIN = fileURLToPath(new URL("../../main.ts", import.meta.url));

/** The words that start the program. */
export const PROGRAM: string[] = [Deno.execPath(), "run", "-A", MAIN];

/** Where the peers are. A missing one is reported as not run. */
export interface Peers {
  /** The compiled C++ baseline. */
  textbook?: string;
  /** A Python that has SciPy. */
  python: string;
  /** A folder with TSPLIB's `asymmetric/` and an `expected.jsonl`. */
  tsplib?: string;
  /** Another checkout of this project, with its packages installed. */
  baseline?: string;
  /** A folder whose `solved/`, `small/` and `open/` hold instances like those that users bring. */
  real?: string;
  /** A Concorde binary. */
  concorde?: string;
}

/** The files of a subfolder in order of name, or none if the folder was not given. */
export function filesIn(folder: string | undefined, part: string): string[] {
  const entries = folder ? [...Deno.readDirSync(`${folder}/${part}`)] : [];
  return entries.map(({ name }) => resolve(folder!, part, name)).sort();
}

/** What two runs must agree on. */
export function classesOf({ classification }: InstanceRecord): unknown {
  const { optimum, backbone, optional, fat, edges } = classification!;
  return { optimum, backbone, optional, fat, edges };
}

export interface Timed<Result> {
  seconds: number;
  result: Result;
}

/** Runs a program that prints JSON. `result` is absent if it outlasted `most` seconds. */
export async function timeProgram<Result>(
  words: string[],
  most = 600,
): Promise<Timed<Result | undefined>> {
  const start = performance.now(), signal = AbortSignal.timeout(1000 * most);
  const command = new Deno.Command(words[0], { args: words.slice(1), signal });
  const { success, stdout, stderr } = await command.output(), text = new TextDecoder();
  const seconds = (performance.now() - start) / 1000;
  if (success) return { seconds, result: JSON.parse(text.decode(stdout)) };
  if (signal.aborted) return { seconds: most, result: undefined };
  throw new Error(`${words.join(" ")} failed: ${text.decode(stderr)}`);
}

/** One instance through a fresh process, on one core. */
export async function limitcross(...args: string[]): Promise<Timed<InstanceRecord>> {
  const words = [...PROGRAM, ...args, "--jobs", "1", "--quiet"];
  return await timeProgram<InstanceRecord>(words) as Timed<InstanceRecord>;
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

/** Throws unless two answers agree. */
export function check(what: string, found: unknown, expected: unknown): void {
  const [one, other] = [JSON.stringify(found), JSON.stringify(expected)];
  if (one !== other) throw new Error(`wrong answer, ${what}: ${one} against ${other}`);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b), middle = (sorted.length - 1) / 2;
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
