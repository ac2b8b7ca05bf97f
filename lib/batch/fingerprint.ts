/** Tells whether a file's content has changed, mostly without reading it. */
import type { Hash } from "node:crypto";
import { fileBytes } from "../runtime/files/file_bytes.ts";

/** A file's content, in pieces. */
export type Chunks = Iterable<string | Uint8Array>;

export interface Fingerprint {
  /** SHA-256 of the content. */
  hash: string;
  /** While the file has this {@link stamp}, it has this content. */
  stamp?: string;
}

/** File times are coarse, so a file younger than this could change again under the same stamp. */
const SETTLED_MS = 3000;

/** The file's size, times and inode. The change time is one that no program can set back. */
export function stamp({ size, mtime, ctime, ino }: Deno.FileInfo): string {
  return `${size} ${mtime?.getTime()} ${ctime?.getTime()} ${ino}`;
}

/** The fingerprint of the file that `info` describes. That is `known`, if its stamp still holds. */
export async function fingerprint(
  path: string,
  info: Deno.FileInfo,
  known?: Fingerprint,
): Promise<Fingerprint> {
  if (known?.stamp === stamp(info)) return known;
  const settled = Date.now() - Number(info.ctime ?? info.mtime ?? NaN) > SETTLED_MS;
  const hash = sha256();
  for await (const chunk of fileBytes(path)) hash.update(chunk);
  return { hash: hash.digest("hex"), stamp: settled ? stamp(info) : undefined };
}

export function sha256(): Hash {
  return process.getBuiltinModule("node:crypto").createHash("sha256");
}

/** SHA-256 of the chunks, joined. */
export function hashOf(chunks: Chunks): string {
  const hash = sha256();
  for (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}
