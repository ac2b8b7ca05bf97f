const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

/** A signal that is sent to a process group comes twice: once more through the launcher. */
const ECHO_MS = 1000;

/**
 * Is aborted by SIGINT or SIGTERM, with the exit code that goes with it as the reason, so that a
 * command can finish cleanly. Another such signal later on ends the process at once.
 */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  for (const [name, code] of Object.entries(EXIT_CODES)) {
    if (name === "SIGTERM" && Deno.build.os === "windows") continue;
    Deno.addSignalListener(name as Deno.Signal, () => {
      if (performance.now() - firstAt > ECHO_MS) Deno.exit(code);
      firstAt = Math.min(firstAt, performance.now());
      controller.abort(code);
    });
  }
  return controller.signal;
}
