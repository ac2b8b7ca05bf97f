#!/usr/bin/env node
/** Starts the program in Deno, and stands for it: signals go in, and its exit comes out. */
import { spawn } from "node:child_process";
import { existsSync, fstatSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { denoBinary } from "./deno_binary.js";
import { permissions } from "./permissions.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
/** A run shorter than this ends at its next write soon enough, with no watcher. */
const WATCH_AFTER_MS = 300;

const args = process.argv.slice(2), deno = denoBinary();
const local = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const fromSource = existsSync(local("main.ts"));

/** Deno runs TypeScript from a checkout, but only JavaScript from under `node_modules`. */
function start(module, flags, moduleArgs, stdio) {
  const setUp = fromSource ? ["--config", local("deno.json")] : ["--no-config", "--no-lock"];
  const path = local(fromSource ? `${module}.ts` : `dist/${module}.js`);
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", LIMITCROSS_LAUNCHER: `${process.pid}` };
  const all = [
    "run",
    "--no-prompt",
    ...setUp,
    "--node-modules-dir=manual",
    ...flags,
    path,
    ...moduleArgs,
  ];
  return spawn(deno, all, { stdio, env });
}

if (!fromSource && !existsSync(local("dist/main.js"))) {
  console.error("limitcross: this copy was not built; let npm run its prepare script");
  process.exit(1);
}
for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
const child = start("main", permissions(args), args, "inherit");
let unread = false;

child.on("error", (error) => {
  console.error(`limitcross: cannot start Deno (${error.message}); run npm install first`);
  process.exit(1);
});

child.on("exit", (code, signal) => {
  if (unread || !signal) process.exit(unread ? 0 : code);
  process.removeAllListeners(signal);
  process.exitCode = 1;
  process.kill(process.pid, signal);
});

// See lib/cli/terminal/reader_gone.ts. A run that writes files does not depend on its reader.
const writesFiles = args[0] === "worker" || args.some((arg) => /^--out(=|$)/.test(arg));
if (!writesFiles && (fstatSync(1).isFIFO() || fstatSync(1).isSocket())) {
  setTimeout(() => {
    start("lib/cli/terminal/reader_gone", ["--allow-ffi"], [], ["pipe", "inherit", "ignore"])
      .on("error", () => {})
      .on("exit", (code) => unread = code === 0 && child.kill("SIGKILL"));
  }, WATCH_AFTER_MS).unref();
}
