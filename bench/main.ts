/**
 * Runs the benchmarks, or those named, and prints the tables of `docs/benchmarks.md`. Every answer
 * that is timed is checked, and a wrong one ends the run.
 *
 *     npm run bench -- [NAME...] [--textbook PROGRAM] [--python PROGRAM] [--tsplib FOLDER]
 *                      [--baseline CHECKOUT]
 */
import { parseArgs } from "@std/cli";
import { cpus } from "node:os";
import type { Peers } from "./support/measure.ts";

const NAMES = [
  "tsplib",
  "improve",
  "strength",
  "reduce",
  "enumerate",
  "assignment",
  "mip",
  "scale",
  "parse",
  "stream",
  "batch",
];

const flags = parseArgs(Deno.args, { string: ["textbook", "python", "tsplib", "baseline"] });
const { textbook, baseline, python = "python3", tsplib = Deno.env.get("TSPLIB_DIR") } =
  flags as Partial<
    Peers
  >;
const chosen = flags._.length > 0 ? flags._.map(String) : NAMES;
const unknown = chosen.find((name) => !NAMES.includes(name));
if (unknown) {
  console.error(`no benchmark is named ${unknown}; choose from ${NAMES.join(", ")}`);
  Deno.exit(2);
}
if (tsplib) Deno.env.set("TSPLIB_DIR", tsplib);

console.log(
  `Measured on ${cpus().length} cores of ${cpus()[0].model}, Deno ${Deno.version.deno}.\n`,
);
for (const name of chosen) {
  const { run }: { run(peers: Peers): Promise<string> } = await import(`./${name}.ts`);
  console.log(`${(await run({ textbook, python, tsplib, baseline })).trimEnd()}\n`);
}
