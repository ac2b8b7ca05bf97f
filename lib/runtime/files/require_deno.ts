/** Throws an Error that says so, if this is another runtime. */
export function requireDeno(what: string): void {
  if ("Deno" in globalThis) return;
  throw new Error(`${what} needs Deno; here, pass the data itself, as a stream or an instance`);
}
