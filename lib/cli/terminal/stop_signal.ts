import { clearProgress } from "./console.ts";
import { LAUNCHED } from "./orphan.ts";

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;

/**
 * A signal to a process group comes twice if a parent passes it on, as npm and the launcher do. A
 * busy thread may see the two well apart, so the launcher, which is never busy, counts for itself.
 */
const ECHO_MS = LAUNCHED ? 1000 : 150;

/**
 * Is aborted by SIGINT or SIGTERM, with the exit code that goes with it as the reason, so that a
 * command can finish cleanly. A second such signal ends the process at once.
 */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  for (const [name, code] of Object.entries(EXIT_CODES)) {
    if (name === "SIGTERM" && Deno.build.os === "windows") continue;
    Deno.addSignalListener(name as Deno.Signal, () => {
      if (!controller.signal.aborted) {
        firstAt = performance.now();
        Deno.exitCode = code;
        controller.abort(code);
      } else if (performance.now() - firstAt > ECHO_MS) {
        clearProgress();
        Deno.exit(code);
      }
    });
  }
  return controller.signal;
}
