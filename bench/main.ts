/**
 * Runs the benchmarks, or those named, and prints the tables of `docs/benchmarks.md`. A wrong answer
 * ends the run. Most need GNU time.
 *
 *     npm run bench -- [NAME...] [--textbook PROGRAM] [--python PROGRAM] [--tsplib FOLDER]
 *                      [--real FOLDER] [--baseline CHECKOUT] [--concorde PROGRAM]
 *                      [--rows ROW,...] [--only INSTANCE,...]
 */
import { parseArgs } from "@std/cli";
import { cpus } from "node:os";
import type { Peers } from "./support/measure.ts";

const NAMES = [
  "real",
  "reach",
  "directory",
  "random",
  "limit",
  "hard",
  "cores",
  "certify",
  "costs",
  "tsplib",
  "improve",
  "strength",
  "reduce",
  "enumerate",
  "regret",
  "count",
  "assignment",
  "mip",
  "scale",
  "parse",
  "stream",
  "batch",
  "collection",
];

const flags = parseArgs(Deno.args, {
  string: ["textbook", "python", "tsplib", "real", "baseline", "concorde", "rows", "only"],
});
const peers: Peers = {
  python: "python3",
  tsplib: Deno.env.get("TSPLIB_DIR"),
  real: Deno.env.get("REAL_DIR"),
  ...flags,
};
const chosen = flags._.length > 0 ? flags._.map(String) : NAMES;
const unknown = chosen.find((name) => !NAMES.includes(name));
if (unknown) {
  console.error(`no benchmark is named ${unknown}; choose from ${NAMES.join(", ")}`);
  Deno.exit(2);
}

console.log(
  `Measured on ${cpus().length} cores of ${cpus()[0].model}, Deno ${Deno.version.deno}.\n`,
);
for (const name of chosen) {
  const { run }: { run(peers: Peers): Promise<string> } = await import(`./${name}.ts`);
  console.log(`${(await run(peers)).trimEnd()}\n`);
}
