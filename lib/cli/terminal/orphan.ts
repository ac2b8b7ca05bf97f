/** The launcher passes on every signal but SIGKILL. It gives its process id so that one is seen. */
const LAUNCHER = Number(Deno.env.get("LIMITCROSS_LAUNCHER"));

/** Whether this process was started by `bin/limitcross.js`. */
export const LAUNCHED = LAUNCHER > 0;

/** Exits as if killed, if this process was started by the launcher and that has gone. */
export function exitIfOrphaned(): void {
  if (LAUNCHED && Deno.ppid !== LAUNCHER) Deno.exit(137);
}

/** Keeps checking for as long as the event loop turns. */
export function followLauncher(): void {
  if (LAUNCHED) Deno.unrefTimer(setInterval(exitIfOrphaned, 100));
}
