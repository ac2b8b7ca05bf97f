import { statIfAny } from "./file_info.ts";

/**
 * Gives `draft` the permissions, group and owner of the file `old` that it is to replace, if there
 * is one. Only root may give a file away, and some file systems have none of these, so each is
 * kept as far as it can be.
 */
export function keepAccess(old: string, draft: string): void {
  const info = statIfAny(old);
  if (!info?.isFile || info.mode === null) return;
  const { mode, uid, gid } = info;
  const steps = [
    () => Deno.chmodSync(draft, mode & 0o777),
    () => Deno.chownSync(draft, null, gid),
    () => Deno.chownSync(draft, uid, null),
  ];
  for (const step of steps) {
    try {
      step();
    } catch { /* The draft keeps its own. */ }
  }
}
