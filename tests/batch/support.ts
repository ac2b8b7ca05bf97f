/** Scratch folders, and the real program as a process that can be watched and signalled. */
import { assert, assertEquals } from "@std/assert";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "../../lib/model/random.ts";
import { DENO_RUN, ROOT } from "../support/cli.ts";

export const MAIN = `${ROOT}main.ts`;

/** Whether a program that a test needs is here. It may be missing only outside CI. */
export function available(what: string, found: boolean) {
  if (!found && Deno.env.get("CI") === "true") throw new Error(`CI needs ${what}`);
  if (!found) console.log(`SKIPPED: the tests that need ${what}, which is not installed`);
  return found;
}

/** The path of the first of these programs on the PATH. */
export function findProgram(...names: string[]) {
  const directories = (Deno.env.get("PATH") ?? "").split(":");
  return names.flatMap((name) => directories.map((directory) => `${directory}/${name}`)).find(
    exists,
  );
}

export function exists(path: string) {
  try {
    return !!Deno.statSync(path);
  } catch {
    return false;
  }
}

export async function until(what: string, holds: () => unknown, seconds = 60) {
  for (const end = Date.now() + 1000 * seconds; !await holds(); await sleep(5)) {
    assert(Date.now() < end, `gave up waiting for ${what}`);
  }
}

/** A seeded matrix. With `range` 1 all costs are 0, and every tour is optimal. */
export function matrix(n: number, seed: number, range = 1000) {
  const random = new Random(seed);
  return Array.from({ length: n }, () => Array.from({ length: n }, () => random.below(range)));
}

export function csv(n: number, seed: number, range?: number) {
  return matrix(n, seed, range).join("\n") + "\n";
}

/** A file of several instances. */
export function stack(seeds: number[]) {
  return seeds.map((seed) => JSON.stringify(matrix(6, seed)) + "\n").join("");
}

/** Counting its tours takes for ever, so with `ENDLESS_FLAGS` it takes just its time limit. */
export const ENDLESS = csv(30, 0, 1);
export const ENDLESS_FLAGS = ["--max-tours", "1e15", "--list", "0"];

/** Signals a process that may have ended by itself. */
export function signal(child: Deno.ChildProcess, name: Deno.Signal) {
  try {
    child.kill(name);
  } catch { /* It has already ended. */ }
}

export class Process {
  stderr = "";
  stdout = "";
  readonly child;
  /** The exit code, once all output has been read. */
  readonly code: Promise<number>;

  constructor([program, ...args]: string[], cwd: string, env = {}) {
    const pipes = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
    this.child = new Deno.Command(program, { args, cwd, env, ...pipes }).spawn();
    const collect = async (name: "stdout" | "stderr") => {
      for await (const text of this.child[name].pipeThrough(new TextDecoderStream())) {
        this[name] += text;
      }
    };
    this.code = Promise.all([this.child.status, collect("stdout"), collect("stderr")])
      .then(([{ code }]) => code);
  }

  says(text: string) {
    return until(`"${text}"`, () => this.stderr.includes(text));
  }

  kill(name: Deno.Signal = "SIGKILL") {
    signal(this.child, name);
    return this.code;
  }

  async ends(code = 0) {
    assertEquals(await this.code, code, this.stderr);
    return this;
  }
}

/** A scratch folder. Disposing of it ends the processes started in it. */
export class Scratch {
  readonly root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "limitcross-" }));
  readonly #processes: Process[] = [];

  constructor(files: Record<string, string> = {}) {
    for (const [file, text] of Object.entries(files)) this.write(file, text);
  }

  path(file: string) {
    return `${this.root}/${file}`;
  }

  write(file: string, text: string) {
    Deno.mkdirSync(dirname(this.path(file)), { recursive: true });
    Deno.writeTextFileSync(this.path(file), text);
  }

  read(file: string) {
    return Deno.readTextFileSync(this.path(file));
  }

  json(file: string) {
    return JSON.parse(this.read(file));
  }

  remove(file: string) {
    Deno.removeSync(this.path(file), { recursive: true });
  }

  /** The files below a directory, hidden ones too. */
  files(directory: string): string[] {
    if (!exists(this.path(directory))) return [];
    return [...Deno.readDirSync(this.path(directory))].flatMap(({ name, isDirectory }) =>
      isDirectory ? this.files(`${directory}/${name}`).map((file) => `${name}/${file}`) : [name]
    ).sort();
  }

  recordFiles(out = "out") {
    return this.files(out).filter((file) => file.endsWith(".jsonl"));
  }

  /** Every file of a batch folder that holds results, without the times. */
  results(out = "out") {
    const files = this.files(out).filter((file) => !/^\.limitcross|^metrics.json$/.test(file));
    return Object.fromEntries(files.map((file) => {
      const text = this.read(`${out}/${file}`);
      if (file.endsWith(".jsonl")) return [file, timeless(JSON.parse(text))];
      if (file !== "summary.csv") return [file, text];
      const rows = text.split("\n").map((line) => line.split(","));
      return [file, rows.map((row) => row.toSpliced(rows[0].indexOf("ms"), 1).join())];
    }));
  }

  spawn(command: string[], env = {}) {
    this.#processes.push(new Process(command, this.root, env));
    return this.#processes.at(-1)!;
  }

  limitcross(...args: string[]) {
    return this.spawn([...DENO_RUN, MAIN, ...args]);
  }

  batch(...flags: string[]) {
    return this.limitcross("batch", "in", "--out", "out", ...flags);
  }

  async [Symbol.asyncDispose]() {
    await Promise.all(this.#processes.map((process) => process.kill()));
    Deno.removeSync(this.root, { recursive: true });
  }
}

export function timeless(record: { metrics: object }) {
  return { ...record, metrics: Object.keys(record.metrics) };
}
