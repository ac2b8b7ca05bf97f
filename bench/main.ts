/**
 * Runs the benchmarks, or those named, and prints the tables of `docs/benchmarks.md`. Every answer
 * that is timed is checked, and a wrong one ends the run.
 *
 *     npm run bench -- [NAME...] [--textbook PROGRAM] [--python PROGRAM] [--tsplib FOLDER]
 *                      [--real FOLDER] [--baseline CHECKOUT] [--concorde PROGRAM]
 */
import { parseArgs } from "@std/cli";
import { cpus } from "node:os";
import type { Peers } from "./support/measure.ts";

const NAMES = [
  "real",
  "reach",
  "directory",
  "limit",
  "certify",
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
];

const flags = parseArgs(Deno.args, {
  string: ["textbook", "python", "tsplib", "real", "baseline", "concorde"],
});
const peers: Peers = { python: "python3", tsplib: Deno.env.get("TSPLIB_DIR"), ...flags };
const chosen = flags._.length > 0 ? flags._.map(String) : NAMES;
const unknown = chosen.find((name) => !NAMES.includes(name));
if (unknown) {
  console.error(`no benchmark is named ${unknown}; choose from ${NAMES.join(", ")}`);
  Deno.exit(2);
}
if (peers.tsplib) Deno.env.set("TSPLIB_DIR", peers.tsplib);

console.log(
  `Measured on ${cpus().length} cores of ${cpus()[0].model}, Deno ${Deno.version.deno}.\n`,
);
for (const name of chosen) {
  const { run }: { run(peers: Peers): Promise<string> } = await import(`./${name}.ts`);
  console.log(`${(await run(peers)).trimEnd()}\n`);
}
