/** A Redis at its `maxmemory`, which under `noeviction` refuses the writes that would add to it. */
import type { Redis } from "ioredis";
import type { QueueAddress } from "./address.ts";

/** What Redis says of its memory. */
export interface Memory {
  /** `maxmemory`, or Infinity. */
  limit: number;
  /** What that leaves beside Redis's own needs. */
  room: number;
  /** The writes that it has refused for lack of memory, to any client. */
  refusals: number;
}

/** A write is refused so many times, a second apart, before its size is blamed. */
const TRIES = 5;

/** Redis's allocator rounds a size up by as much as this. */
const ROUNDING = 1.25;

/** A full Redis is told of again only when it has refused nothing for so long. */
const RETELL_MS = 60 * 60 * 1000;

/** Whether Redis refused a command for lack of memory. In a script, 6.2 puts other words first. */
export function isRefusal(error: unknown): boolean {
  return /\bOOM command not allowed/.test(String(Object(error).message));
}

export async function readMemory(redis: Redis): Promise<Memory> {
  const info = await redis.info();
  const field = (start: string) => Number(new RegExp(`^${start}(\\d+)`, "m").exec(info)?.[1] ?? 0);
  const limit = field("maxmemory:") || Infinity;
  return {
    limit,
    // Scripts, clients and statistics come to about as much again as it starts with.
    room: Math.max(0, limit - 2 * field("used_memory_startup:")),
    refusals: field("errorstat_OOM:count="),
  };
}

/** A write that Redis has refused. */
export interface Refused {
  what: "job" | "result";
  bytes: number;
  /** The bytes that must stay in Redis meanwhile. */
  beside: number;
  tries: number;
}

/** Why it is of no use to wait for others to make room, if that is so. */
export async function neverFits(
  redis: Redis,
  { what, bytes, beside, tries }: Refused,
): Promise<string | undefined> {
  if (tries < TRIES) return undefined;
  const { limit, room } = await readMemory(redis);
  // On reading a large argument, Redis sets a buffer of the same size aside for the next.
  const needed = ROUNDING * (2 * bytes + beside);
  // With no room at all, no size is to blame.
  if (needed <= room || room === 0) return undefined;
  const megabytes = (count: number) => `${(count / 2 ** 20).toFixed(1)} MB`;
  return `Redis has no room for a ${what} of ${megabytes(bytes)}; ` +
    `raise its maxmemory of ${megabytes(limit)}`;
}

/** A function to call at each sign of a full Redis, which tells the user once. */
export function fullNotice({ shown }: QueueAddress, onNote: (message: string) => void): () => void {
  let last = -Infinity;
  return () => {
    const now = performance.now();
    if (now - last > RETELL_MS) onNote(`Redis at ${shown} is short of memory; waiting for room`);
    last = now;
  };
}
