import { Redis } from "ioredis";
import { findProgram, type Process, type Scratch, until } from "./support.ts";

export const REDIS_SERVER = findProgram("redis-server");
export const PASSWORD = "s3cr3t/p@ss";

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** A Redis of our own on a free loopback port. It ends with the scratch folder. */
export class RedisServer {
  readonly port = freePort();
  readonly url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${this.port}`;
  #process?: Process;

  constructor(readonly scratch: Scratch) {}

  /** Starts it with what it last saved, which is nothing unless it was told to save. */
  async start() {
    const settings = { bind: "127.0.0.1", port: this.port, requirepass: PASSWORD, save: "" };
    const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]);
    const process = this.#process = this.scratch.spawn([REDIS_SERVER!, ...args]);
    await until("Redis", () => process.stdout.includes("Ready to accept connections"));
    return this;
  }

  kill() {
    return this.#process!.kill();
  }

  async use<T>(action: (redis: Redis) => Promise<T>) {
    const redis = new Redis(this.url, { maxRetriesPerRequest: null });
    try {
      return await action(redis);
    } finally {
      redis.disconnect();
    }
  }
}
