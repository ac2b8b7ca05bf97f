/** Runs a program under GNU time, for its processor time and its peak memory. */
import { resolve } from "node:path";
import type { InstanceRecord } from "../../lib/model/record.ts";

export interface Metered {
  /** Of all its threads, start-up included. */
  seconds: number;
  megabytes: number;
  success: boolean;
  output: string;
}

export async function meter(words: string[], cwd?: string): Promise<Metered> {
  const args = ["-f", "%U %S %M", ...words];
  const { success, stdout, stderr } = await new Deno.Command("/usr/bin/time", { args, cwd })
    .output();
  const text = new TextDecoder();
  const [user, system, kilobytes] = text.decode(stderr).trimEnd().split("\n").at(-1)!.split(" ")
    .map(Number);
  return {
    seconds: user + system,
    megabytes: kilobytes / 1000,
    success,
    output: text.decode(stdout),
  };
}

export interface MeteredRun extends Metered {
  records: InstanceRecord[];
}

/** A command of the checkout at `root`, on one core. */
export async function meterCommand(root: string, ...args: string[]): Promise<MeteredRun> {
  const program = ["run", "-A", `--config=${resolve(root, "deno.json")}`, resolve(root, "main.ts")];
  const run = await meter([Deno.execPath(), ...program, ...args, "--jobs", "1", "--quiet"]);
  if (run.output === "") throw new Error(`${args.join(" ")} wrote no record in ${root}`);
  return { ...run, records: run.output.trimEnd().split("\n").map((line) => JSON.parse(line)) };
}
