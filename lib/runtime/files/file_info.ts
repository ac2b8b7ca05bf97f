/** Questions about files that have an answer even if there is no such file. */

/** Throws an Error that says so, if this is another runtime. */
export function requireDeno(what: string): void {
  if ("Deno" in globalThis) return;
  throw new Error(`${what} needs Deno; here, pass the data itself, as a stream or an instance`);
}

/** What is at `path`, if it can be seen. */
export function statIfAny(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** Undefined if there is no such file. */
export function realPath(path: string): string | undefined {
  try {
    return Deno.realPathSync(path);
  } catch {
    return undefined;
  }
}

/** Whether reading the path may have to wait for another program, or for the user. */
export function mayWait(path: string): boolean {
  if (path === "-") return true;
  const info = statIfAny(path);
  return info !== undefined && !info.isFile && !info.isDirectory;
}

/** Whether another program writes what the path gives, or what standard input does for `-`. */
export function isPipe(path: string): boolean {
  if (path === "-") return describe(0).isPipe;
  const info = statIfAny(path);
  return Boolean(info?.isFifo || info?.isSocket);
}

/** What an open descriptor leads to: another program, or a file of this device and inode. */
export function describe(descriptor: number): { isPipe: boolean; fileId?: string } {
  // Only Node's API can tell. It is slow to load, so it is not imported.
  const info = process.getBuiltinModule("node:fs").fstatSync(descriptor);
  const fileId = info.isFile() ? `${info.dev}:${info.ino}` : undefined;
  return { isPipe: info.isFIFO() || info.isSocket(), fileId };
}
