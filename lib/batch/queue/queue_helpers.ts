/** The idle threads of other workers, as helpers for the instances that this one has in hand. */
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Helper, Helpers } from "../../model/helpers.ts";
import type { QueueAddress } from "./address.ts";
import { newClient } from "./connection.ts";
import { Offer } from "./offer.ts";
import { BEAT_MS, idleChannel, type IdleNotice, readNotice, TASK_QUEUE } from "./task_protocol.ts";

/** A worker that has missed its beat so often is taken to be gone. */
const MOST_SILENT_BEATS = 3;

export class QueueHelpers implements Helpers {
  /** This worker's name in notices. */
  readonly worker: string = crypto.randomUUID();
  readonly #offers = new Map<string, Offer>();
  readonly #notices = new Map<string, IdleNotice & { heardAt: number }>();
  #queue?: Queue;
  /** It is connected only while there is an offer. */
  #listener?: Redis;

  constructor(readonly redis: Redis, readonly address: QueueAddress) {}

  hire(problem: object, onHelper: (helper: Helper) => void): () => void {
    const options = { connection: this.redis, streams: { events: { maxLen: 100 } } };
    this.#queue ??= new Queue(TASK_QUEUE, options).on("error", () => {});
    const offer = new Offer(this.redis, this.#queue, problem, onHelper);
    this.#offers.set(offer.id, offer);
    this.#listener ??= this.#listen();
    return () => void this.#end(offer);
  }

  /** Whether the problem is one of this worker's own. */
  owns(problem: string): boolean {
    return this.#offers.has(problem);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#offers.values()].map((offer) => this.#end(offer)));
  }

  #end(offer: Offer): Promise<void> {
    this.#offers.delete(offer.id);
    if (this.#offers.size === 0) {
      this.#listener?.disconnect();
      this.#listener = undefined;
    }
    return offer.close();
  }

  /** If Redis allows no channels, each worker keeps to its own instances. */
  #listen(): Redis {
    const listener = newClient(this.address).on("error", () => {});
    listener.subscribe(idleChannel(this.address)).catch(() => {});
    return listener.on("message", (_channel, text) => this.#hear(readNotice(text)));
  }

  #hear(notice?: IdleNotice): void {
    if (!notice || notice.worker === this.worker) return;
    const now = performance.now();
    this.#notices.set(notice.worker, { ...notice, heardAt: now });
    for (const [worker, { heardAt }] of this.#notices) {
      if (now - heardAt > MOST_SILENT_BEATS * BEAT_MS) this.#notices.delete(worker);
    }
    for (const [id, offer] of this.#offers) {
      let room = 0;
      for (const { idle, threads, helping } of this.#notices.values()) {
        room += Math.min(idle, threads - helping.filter((problem) => problem === id).length);
      }
      offer.fill(Math.ceil(room / this.#offers.size));
    }
  }
}
