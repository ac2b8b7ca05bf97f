/** The thread of `lock_guard.ts`. */
import { setTimeout as sleep } from "node:timers/promises";
import { workerData } from "node:worker_threads";
import { newClient } from "./connection.ts";
import type { GuardData } from "./lock_guard.ts";

/** A worker that is silent for so long is taken to hang, and its jobs are let go. */
const LONGEST_SILENCE_MS = 5 * 60 * 1000;

/** Renews each active job's lock whose token has the prefix. A job in transit is known no other way. */
const RENEW_ALL = `for _, id in ipairs(redis.call("LRANGE", KEYS[1], 0, -1)) do
  local lock = ARGV[1] .. id .. ":lock"
  local token = redis.call("GET", lock)
  if token and token:sub(1, #ARGV[2]) == ARGV[2] then redis.call("PEXPIRE", lock, ARGV[3]) end
end`;

async function guard(data: GuardData): Promise<never> {
  const { address, keyPrefix, tokenPrefix, lockMs, beats, beatMs } = data;
  // The worker's own connection tells of an outage.
  const redis = newClient(address).on("error", () => {});
  let heardAt = performance.now();
  while (true) {
    const before = Atomics.load(beats, 0);
    await sleep(2 * beatMs);
    if (Atomics.load(beats, 0) !== before) heardAt = performance.now();
    else if (performance.now() - heardAt < LONGEST_SILENCE_MS) {
      await redis.eval(RENEW_ALL, 1, `${keyPrefix}active`, keyPrefix, tokenPrefix, lockMs)
        .catch(() => {});
    }
  }
}

guard(workerData);
