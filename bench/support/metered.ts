/** Runs a program under GNU time, for its processor time and its peak memory. */
import { cpSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import type { InstanceRecord } from "../../lib/model/record.ts";

export interface Metered {
  /** Processor time of all its threads, start-up included. */
  seconds: number;
  wallSeconds: number;
  megabytes: number;
  success: boolean;
  output: string;
}

export async function meter(words: string[], cwd?: string): Promise<Metered> {
  const args = ["-f", "%U %S %M", ...words];
  const began = performance.now();
  const { success, stdout, stderr } = await new Deno.Command("/usr/bin/time", { args, cwd })
    .output();
  const wallSeconds = (performance.now() - began) / 1000;
  const text = new TextDecoder();
  const [user, system, kibibytes] = text.decode(stderr).trimEnd().split("\n").at(-1)!.split(" ")
    .map(Number);
  return {
    seconds: user + system,
    wallSeconds,
    megabytes: kibibytes * 1024 / 1e6,
    success,
    output: text.decode(stdout),
  };
}

export interface MeteredRun extends Metered {
  records: InstanceRecord[];
}

/** The words that start the checkout at `root`. */
export function programOf(root: string): string[] {
  const config = `--config=${resolve(root, "deno.json")}`;
  return [Deno.execPath(), "run", "-A", config, resolve(root, "main.ts")];
}

/** Builds the checkout at `root` into a package under `parent`, and gives the words that start it. */
export async function install(root: string, parent: string): Promise<string[]> {
  const folder = Deno.makeTempDirSync({ dir: parent });
  const build = programOf(root).with(-1, resolve(root, "scripts/build.ts"));
  if (!(await meter([...build, folder])).success) throw new Error(`cannot build ${root}`);
  for (const part of ["bin", "package.json"]) {
    cpSync(resolve(root, part), resolve(folder, part), { recursive: true });
  }
  symlinkSync(resolve(root, "node_modules"), resolve(folder, "node_modules"));
  return ["node", resolve(folder, "bin/limitcross.js")];
}

/** A program that writes records. */
export async function meterRecords(words: string[]): Promise<MeteredRun> {
  const run = await meter(words);
  if (run.output === "") throw new Error(`${words.join(" ")} wrote no record`);
  return { ...run, records: run.output.trimEnd().split("\n").map((line) => JSON.parse(line)) };
}

/** A command of the checkout at `root`, on one core. */
export function meterCommand(root: string, ...args: string[]): Promise<MeteredRun> {
  return meterRecords([...programOf(root), ...args, "--jobs", "1", "--quiet"]);
}
