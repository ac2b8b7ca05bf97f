/** Runs Deno with the given arguments, for the scripts of package.json. */
import { spawnSync } from "node:child_process";
import process from "node:process";
import { denoBinary } from "../bin/deno_binary.js";

const { status, error } = spawnSync(denoBinary(), process.argv.slice(2), { stdio: "inherit" });
if (error) throw error;
process.exit(status ?? 1);
