/** A Redis that runs out of memory, and failures that no submitter was there to see. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { parseAddress } from "../../lib/batch/queue/address.ts";
import { Admission } from "../../lib/batch/queue/admission.ts";
import { readMemory } from "../../lib/batch/queue/memory.ts";
import { QueueBackend } from "../../lib/batch/queue/queue_backend.ts";
import { Submissions } from "../../lib/batch/queue/submissions.ts";
import { work } from "../../lib/batch/queue/worker.ts";
import { failedResult } from "../../lib/batch/result.ts";
import { fromMatrix } from "../../lib/mod.ts";
import { withPatches } from "../support/patches.ts";
import { REDIS_SERVER, RedisServer } from "./redis.ts";
import { available, csv, Scratch, until } from "./support.ts";

const ignore = !available("redis-server", !!REDIS_SERVER);
const WAITING = "bull:limitcross:wait";
const SHORT = "short of memory";

/** Runs `fn` with a Redis of its own, under `noeviction`. */
function test(name: string, fn) {
  Deno.test({ name, ignore, sanitizeOps: false, sanitizeResources: false }, async () => {
    await using scratch = new Scratch();
    const server = await new RedisServer(scratch).start();
    const queue = ["--queue", server.url];
    await server.use((redis) =>
      fn({
        scratch,
        redis,
        address: parseAddress(server.url),
        limit: (bytes) => redis.config("SET", "maxmemory", bytes),
        refusals: async () => (await readMemory(redis)).refusals,
        submit: () => scratch.batch("--through", "parse", ...queue),
        worker: () => scratch.limitcross("worker", "--jobs", "1", ...queue),
        /** A worker in this process. Disposing of it stops it. */
        workHere(solve, stallSeconds = 5) {
          const stop = new AbortController();
          const notes: string[] = [];
          const working = work({
            address: parseAddress(server.url),
            concurrency: 1,
            stallSeconds,
            signal: stop.signal,
            onNote: (note) => notes.push(note),
            onResult() {},
          }, solve);
          return { notes, [Symbol.asyncDispose]: () => (stop.abort(), working) };
        },
      })
    );
  });
}

const times = (text: string, part: string) => text.split(part).length - 1;

/** A result whose reply is about so long. */
function sizedResult(bytes: number) {
  return failedResult({ name: "a", source: "in/a.csv", n: 5 }, "upper", "x".repeat(bytes));
}

test("more jobs than Redis holds wait for a late worker, and all are answered", async (it) => {
  const { scratch } = it;
  for (let at = 0; at < 30; at++) scratch.write(`in/${at}.csv`, csv(250, at));
  await it.limit("4mb"); // The jobs come to 5 MB.
  const batch = it.submit();
  await batch.says(SHORT);
  it.worker();
  assertEquals(times((await batch.ends()).stderr, SHORT), 1);
  await scratch.limitcross("batch", "in", "--out", "local", "--through", "parse").ends();
  assertEquals(scratch.results(), scratch.results("local"));
});

test("both sides wait for a Redis that others have filled, and say so once", async (it) => {
  it.scratch.write("in/a.csv", csv(5, 1));
  await it.limit(1);
  const [batch, worker] = [it.submit(), it.worker()];
  await Promise.all([batch.says(SHORT), worker.says(SHORT)]);
  const before = await it.refusals();
  await until("more tries", async () => await it.refusals() >= before + 3);
  await it.limit(0);
  await batch.ends();
  assertEquals([batch, worker].map(({ stderr }) => times(stderr, SHORT)), [1, 1]);
  assert(!worker.stderr.includes("OOM"), worker.stderr);
  assert(await it.refusals() < 500, "neither side spins");
});

test("a worker keeps its lock and its result while Redis is full", async (it) => {
  it.scratch.write("in/a.csv", csv(5, 1));
  let solves = 0;
  await using worker = it.workHere(async () => {
    solves++;
    await it.limit(1);
    return sizedResult(7);
  }, 2);
  const batch = it.submit();
  const renewals = async () => /cmdstat_pexpire:calls=(\d+)/.exec(await it.redis.info("all"))?.[1];
  await until("the lock's term to pass", async () => await renewals() >= 6);
  await it.limit(0);
  assertMatch((await batch.ends(1)).stderr, /a.csv: xxxxxxx$/m);
  assertEquals([solves, worker.notes.length, times(worker.notes.join(), SHORT)], [1, 2, 1]);
});

test("a worker keeps its lock while its thread is held up, as by decoding a large job", async (it) => {
  it.scratch.write("in/a.csv", csv(5, 1));
  let solves = 0;
  await using worker = it.workHere(() => {
    if (solves++ === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4500);
    return Promise.resolve(sizedResult(1));
  }, 3);
  await it.submit().ends(1);
  await until("the job to go", async () => (await it.redis.keys("bull:*:j*")).length === 0);
  assertEquals([solves, worker.notes.slice(1)], [1, []]);
});

test("the submitter takes jobs back to make room for a result", async (it) => {
  it.scratch.write("in/a.csv", csv(5, 1));
  for (let at = 0; at < 16; at++) it.scratch.write(`in/b${at}.csv`, csv(250, at));
  const batch = it.submit();
  await until("the jobs", async () => await it.redis.llen(WAITING) === 17);
  const used = Number(/used_memory:(\d+)/.exec(await it.redis.info())![1]);
  await it.limit(used + 400_000);
  await using worker = it.workHere(({ record }) =>
    Promise.resolve(sizedResult(record.includes('"name":"a"') ? 1_000_000 : 1))
  );
  await batch.ends(1);
  assertEquals(it.scratch.json("out/a.csv.jsonl").error.message.length, 1_000_000);
  assertEquals(times(worker.notes.join(), SHORT), 1);
});

test("a job or a result that can never fit fails alone, and names maxmemory", async (it) => {
  const files = { a: csv(5, 1), large: csv(1200, 2), z: csv(5, 3) };
  for (const name in files) it.scratch.write(`in/${name}.csv`, files[name]);
  await it.limit("4mb");
  await using _worker = it.workHere(({ record }) =>
    Promise.resolve(
      record.includes('"name":"a"')
        ? sizedResult(5_000_000)
        : { ...sizedResult(0), chunks: [new TextEncoder().encode(record)] },
    )
  );
  const { stderr } = await it.submit().ends(1);
  assertMatch(stderr, /a.csv: Redis has no room for a result of 4.8 MB; raise its maxmem/);
  assertMatch(stderr, /large.csv: Redis has no room for a job of 3.7 MB; .* of 4.0 MB/);
  assertEquals(it.scratch.json("out/z.csv.jsonl").status, "ok");
});

test("a failed job that is taken back before its reason is read is tried again", async (it) => {
  const { takeFailure } = Submissions.prototype;
  let looks = 0;
  async function late(jobId) {
    if (looks++ === 0) await this.queue.remove(jobId);
    return await takeFailure.call(this, jobId);
  }
  await using _worker = it.workHere(() => Promise.reject(new Error("death")));
  const task = { goal: "parse", options: { timeLimit: 5 } } as const;
  const backend = await QueueBackend.open({
    address: it.address,
    task,
    batch: "b",
    window: 1,
    onNote() {},
  });
  await withPatches([[Submissions.prototype, "takeFailure", late]], async () => {
    const { error } = await backend.solve(fromMatrix([[0, 1], [1, 0]]), 0, "a");
    assertEquals([looks, error?.message ?? error], [2, "death"]);
  }).finally(() => backend.close());
});

const FAILURES = {
  "a job that failed": ["bull:limitcross:failed", () => Promise.reject(new Error("death"))],
  "an error result": ["limitcross:result:*", () => Promise.resolve(sizedResult(1))],
} as const;
for (const [name, [key, solve]] of Object.entries(FAILURES)) {
  test(`${name} while its submitter was dead is tried again by the rerun`, async (it) => {
    it.scratch.write("in/a.csv", csv(5, 1));
    const killed = it.submit();
    await until("the job", () => it.redis.llen(WAITING));
    await killed.kill();
    {
      await using _worker = it.workHere(solve);
      await until("the failure", async () => (await it.redis.keys(key)).length);
    }
    it.worker();
    await it.submit().ends();
    assertEquals(it.scratch.json("out/a.csv.jsonl").status, "ok");
  });
}

Deno.test("jobs go in in order and within the limit, which halves and recovers", async () => {
  const admitted: string[] = [];
  const admission = new Admission(160, () => {});
  const enter = (id, bytes) => void admission.enter(id, bytes).then(() => admitted.push(id));
  async function after(action: () => void) {
    await action();
    return admitted.splice(0).join("");
  }
  const sizes = { a: 50, b: 50, c: 50, d: 500, e: 1, f: 80 };
  assertEquals(await after(() => Object.entries(sizes).forEach((job) => enter(...job))), "abc");
  assertEquals(admission.backOff(), ["b", "c"]);
  assertEquals(await after(() => [..."abc"].forEach((id) => admission.leave(id))), "");
  assertEquals(await after(() => admission.recover(160)), "d");
  assertEquals(await after(() => admission.leave("d")), "ef");
});
