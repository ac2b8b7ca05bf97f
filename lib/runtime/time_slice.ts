/**
 * Tells work that never waits when to let the event loop turn. Until it does, no timer fires, and
 * no signal, message or cancellation is seen. A thread has one event loop, and so one slice.
 */

/** Long enough for the turns to cost nothing, and short enough that no one notices the wait. */
const SLICE_MS = 40;

/**
 * While its event loop is never idle, Deno polls for signals and input only once in some thirty
 * turns. So at this interval a turn waits for a timer, which leaves the loop idle for a millisecond.
 */
const IDLE_EVERY_MS = 150;

/** Deno loads its timers on first use, which a small instance should not have to wait for. */
const FIRST_SLICE_MS = 150;

let endsAt: number | undefined;
let idledAt = performance.now();

/** The first slice starts when this is first asked. */
export function sliceIsOver(): boolean {
  const now = performance.now();
  return now >= (endsAt ??= now + FIRST_SLICE_MS);
}

/**
 * Lets the event loop turn, and starts the next slice.
 *
 * @param awaitsMessages Whether other threads wait on this one, whose messages only an idle turn brings.
 */
export async function turnEventLoop(awaitsMessages = false): Promise<void> {
  const idles = awaitsMessages || performance.now() - idledAt >= IDLE_EVERY_MS;
  // A browser has no `setImmediate`.
  const later = idles ? setTimeout : globalThis.setImmediate ?? setTimeout;
  await new Promise<void>((resolve) => later(resolve));
  const now = performance.now();
  endsAt = now + SLICE_MS;
  if (idles) idledAt = now;
}
