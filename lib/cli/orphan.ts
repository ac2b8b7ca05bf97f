/** The launcher passes on every signal but SIGKILL. It gives its process id so that one is seen. */
const LAUNCHER = Number(Deno.env.get("LIMITCROSS_LAUNCHER"));

/** Exits as if killed, if this process was started by the launcher and that has gone. */
export function exitIfOrphaned(): void {
  if (LAUNCHER && Deno.ppid !== LAUNCHER) Deno.exit(137);
}
