/**
 * Whether standard output has lost its reader, so that `limitcross run hard/ | head -1` ends with
 * `head`, and does not keep every core busy until the next record, which may be hours away.
 *
 * Nothing simpler serves. Only a write raises EPIPE or SIGPIPE; an empty write to a pipe succeeds
 * with or without a reader, and any byte written as a probe would be in the output. Deno and Node
 * both treat stdout as write-only, and give no event when its other end closes. That leaves the C
 * library's `poll`, and calling it takes the permission to run native code.
 *
 * The launcher does not grant that to the process that reads untrusted input. It runs
 * `watch_reader.ts` as a process of its own.
 */

const LIBRARIES: Record<string, string> = { linux: "libc.so.6", darwin: "libSystem.B.dylib" };
const STDOUT = 1;
const POLLOUT = 4;
const POLLERR = 8;
const POLLHUP = 16;

let probe: (() => boolean) | undefined;

/** False where it cannot be known. */
export function readerGone(): boolean {
  return (probe ??= makeProbe())();
}

function makeProbe(): () => boolean {
  try {
    if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return () => false;
    const { poll } = Deno.dlopen(LIBRARIES[Deno.build.os], {
      poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
    }).symbols;
    const request = new Int16Array([STDOUT, 0, POLLOUT, 0]);
    return () => poll(request, 1n, 0) > 0 && (request[3] & (POLLERR | POLLHUP)) !== 0;
  } catch {
    return () => false;
  }
}
