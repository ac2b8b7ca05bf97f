#!/usr/bin/env node
/** Starts the program in Deno, and stands for it: signals go in, and its exit comes out. */
import { spawn } from "node:child_process";
import { existsSync, fstatSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { denoBinary } from "./deno_binary.js";
import { draftFor, spoolFor } from "./drafts.js";
import { outputs, permissions } from "./permissions.js";
import { sourceStamp } from "./source_stamp.js";

/** The first of these asks the program to finish, and it exits with this code. */
const STOP_CODES = { SIGINT: 130, SIGTERM: 143 };
/** A signal to a process group comes twice if a parent such as npm passes it on. */
const ECHO_MS = 150;
/** A run shorter than this ends at its next write soon enough, with no watcher. */
const WATCH_AFTER_MS = 300;

const args = process.argv.slice(2);
const deno = denoBinary();
const local = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const fromSource = existsSync(local("main.ts")) && !bundleIsFresh();
const draftName = `${process.pid}-${Math.random().toString(36).slice(2)}`;
const drafts = outputs(args).flatMap((path) => draftFor(path, draftName) ?? []);
const spools = args.some((arg) => /^(--to=)?npz$/.test(arg))
  ? [spoolFor(outputs(args), draftName)]
  : [];

/** The bundle starts sooner, but a checkout may have changed since it was built. */
function bundleIsFresh() {
  const stamp = local("dist/stamp");
  return existsSync(stamp) && readFileSync(stamp, "utf8") === sourceStamp(local(""));
}

/** Runs an entry of the program, given by its source's path without the extension. */
function start(module, flags, moduleArgs, stdio) {
  const setUp = fromSource ? ["--config", local("deno.json")] : ["--no-config", "--no-lock"];
  const path = local(fromSource ? `${module}.ts` : `dist/cli/${basename(module)}.js`);
  const env = {
    ...process.env,
    DENO_NO_UPDATE_CHECK: "1",
    LIMITCROSS_LAUNCHER: `${process.pid}`,
    LIMITCROSS_DRAFT: draftName,
    LIMITCROSS_SPOOL: spools[0] ?? "",
  };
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

if (!fromSource && !existsSync(local("dist/cli/main.js"))) {
  console.error("limitcross: this copy was not built; let npm run its prepare script");
  process.exit(1);
}
for (const signal of ["SIGHUP", "SIGQUIT"]) process.on(signal, () => child.kill(signal));
for (const signal in STOP_CODES) process.on(signal, () => stop(signal));
const scratch = [...drafts.flatMap(Object.values), ...spools];
const child = start("main", permissions(args, scratch), args, "inherit");
let firstStop;
/** The exit code, once the launcher has ended the program itself. */
let ending;

/** A second signal does not depend on the program, which may be too busy to see it. */
function stop(signal) {
  const at = performance.now();
  firstStop ??= { at, code: STOP_CODES[signal] };
  if (at - firstStop.at <= ECHO_MS) return void child.kill(signal);
  end(STOP_CODES[signal]);
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K"); // Its progress line.
}

function end(code) {
  if (child.kill("SIGKILL")) ending ??= code;
}

child.on("error", (error) => {
  console.error(`limitcross: cannot start Deno (${error.message}); run npm install first`);
  process.exit(1);
});

child.on("exit", (code, signal) => {
  // A program that was killed could not clear up.
  for (const { draft } of drafts) if (existsSync(draft)) rmSync(draft);
  if (ending !== undefined || !signal) process.exit(ending ?? code);
  process.removeAllListeners(signal);
  process.exitCode = 1;
  process.kill(process.pid, signal);
});

// See lib/cli/terminal/reader_gone.ts. A run that writes files does not depend on its reader.
const writesFiles = args[0] === "worker" || args.some((arg) => /^--(out|file)(=|$)/.test(arg));
if (!writesFiles && (fstatSync(1).isFIFO() || fstatSync(1).isSocket())) {
  setTimeout(() => {
    start("lib/cli/terminal/watch_reader", ["--allow-ffi"], [], ["pipe", "inherit", "ignore"])
      .on("error", () => {})
      .on("exit", (code) => code === 0 && end(firstStop?.code ?? 0));
  }, WATCH_AFTER_MS).unref();
}
