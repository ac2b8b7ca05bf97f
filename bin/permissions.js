import { normalize } from "node:path";

/** The values given to `flag`, in either spelling. */
function valuesOf(flag, args) {
  return args.flatMap((arg, at) => {
    if (arg.startsWith(`${flag}=`)) return [arg.slice(flag.length + 1)];
    return arg === flag && args[at + 1] && !args[at + 1].startsWith("--") ? [args[at + 1]] : [];
  }).filter(Boolean);
}

/** Deno's lists cannot hold a comma, so a path with one gives way to the directory above it. */
function listable(path) {
  return normalize(path).replace(/[^/\\]*,.*/s, "") || ".";
}

/** The paths that a command line says to write. */
export function outputs(args) {
  return ["--file", "--out", "--metrics"].flatMap((flag) => valuesOf(flag, args));
}

/**
 * Deno's permission flags for a command line. Every command may read, since links and the sources
 * of records can lead anywhere. It may write only where its flags say and to the paths in `also`,
 * and reach the network only for a queue.
 */
export function permissions(args, also = []) {
  const written = [...outputs(args), ...also];
  const granted = ["--allow-read"];
  if (written.length > 0) {
    granted.push(`--allow-write=${written.map(listable)}`);
  }
  if (valuesOf("--queue", args).length > 0) {
    return [...granted, "--allow-net", "--allow-env", "--allow-sys"];
  }
  return [...granted, "--allow-env=TERM,LIMITCROSS_*"];
}
