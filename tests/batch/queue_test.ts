import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Queue } from "bullmq";
import { parseAddress } from "../../lib/batch/queue/address.ts";
import { jobData } from "../../lib/batch/queue/protocol.ts";
import { QueueBackend } from "../../lib/batch/queue/queue_backend.ts";
import { work } from "../../lib/batch/queue/worker.ts";
import { failedResult } from "../../lib/batch/result.ts";
import { freePort, REDIS_SERVER, RedisServer } from "./redis.ts";
import { runHere } from "./run_here.ts";
import {
  available,
  csv,
  ENDLESS,
  ENDLESS_FLAGS,
  type Process,
  Scratch,
  stack,
  until,
} from "./support.ts";

const ignore = !available("redis-server", !!REDIS_SERVER);
const loose = { sanitizeOps: false, sanitizeResources: false };
const ACTIVE = "bull:limitcross:active";
const WAITING = "bull:limitcross:wait";

Deno.test({
  name: "through Redis and two workers",
  ignore,
  ...loose,
  async fn(t) {
    await using scratch = new Scratch({ "in/bad.csv": "x", "in/s.jsonl": stack([1, 2, 3]) });
    for (let at = 0; at < 60; at++) scratch.write(`in/d${at % 3}/${at}.csv`, csv(9, at, 20));
    scratch.write("slow/endless.csv", ENDLESS);
    const server = await new RedisServer(scratch).start();
    const started: Process[] = [];
    const start = (...args: string[]) =>
      started[started.push(scratch.limitcross(...args, "--queue", server.url)) - 1];
    const worker = (stall = "1") => start("worker", "--jobs", "1", "--stall-time", stall);
    /** A worker in this process. Disposing of it stops it. */
    function workHere(solve: Parameters<typeof work>[1]) {
      const stop = new AbortController();
      const options = { concurrency: 1, stallSeconds: 5, onNote() {}, onResult() {} };
      const address = parseAddress(server.url);
      const working = work({ ...options, address, signal: stop.signal }, solve);
      return { [Symbol.asyncDispose]: () => (stop.abort(), working) };
    }
    const submit = (out: string) =>
      start("batch", "in", "--out", out, "--in-flight", "8", "--certify");
    const submitSlow = (out: string, seconds: string) =>
      start("batch", "slow", "--out", out, "--time-limit", seconds, ...ENDLESS_FLAGS);
    const length = (list: string, count: number) =>
      server.use((redis) => until(list, async () => await redis.llen(list) === count));
    const jobKeys = () => server.use((redis) => redis.keys("*limitcross:*j[0-9a-f]*"));
    // Workers take turns to look for stalled jobs, and a turn lasts for half the stall time.
    const endStallTurn = () => server.use((redis) => redis.del("bull:limitcross:stalled-check"));
    const midway = (out: string) => until("progress", () => scratch.recordFiles(out).length >= 10);
    const withQueue = (use: (queue: Queue) => Promise<void>) =>
      server.use(async (connection) => {
        const queue = new Queue("limitcross", { connection });
        await use(queue).finally(() => queue.close());
      });
    async function endsAsLocal(batch: Process, out: string) {
      await batch.ends(1);
      assertEquals(scratch.results(out), scratch.results("out"));
    }
    const workers: Process[] = [];

    await t.step(
      "jobs in flight are bounded, and a stopped batch takes its jobs away",
      async () => {
        const batch = submit("first");
        await Promise.all([length(WAITING, 8), scratch.batch("--certify").ends(1)]);
        assertEquals((await jobKeys()).length, 8);
        assertEquals(await batch.kill("SIGINT"), 130);
        assertEquals(await jobKeys(), []);
      },
    );

    await t.step(
      "a worker that is stopped hands its job back, and one killed loses it",
      async () => {
        // No worker can finish this job, so each is sure to have it in hand when it ends.
        const batch = submitSlow("lost", "9999");
        const stopped = worker("9999");
        await length(ACTIVE, 1);
        assertEquals(await stopped.kill("SIGTERM"), 0);
        await length(WAITING, 1);
        await endStallTurn();
        const killed = worker();
        await length(ACTIVE, 1);
        await killed.kill();
        await using _heir = workHere(({ record }) =>
          Promise.resolve(failedResult(JSON.parse(record), "upper", "inherited"))
        );
        assertStringIncludes((await batch.ends(1)).stderr, "endless.csv: inherited");
      },
    );

    await t.step("the results are those of a local run, and nothing is left behind", async () => {
      // A lock that lapsed would have a job done twice, and its second reply left for a day.
      const steady = [worker("9999"), worker("9999")];
      await endsAsLocal(submit("first"), "first");
      await until("the last job to go", async () => (await jobKeys()).length === 0);
      await Promise.all(steady.map((each) => each.kill()));
      await endStallTurn();
    });

    await t.step("also if a worker is killed", async () => {
      workers.push(worker(), worker());
      const batch = submit("second");
      await midway("second");
      await workers.shift()!.kill();
      workers.push(worker());
      await endsAsLocal(batch, "second");
    });

    await t.step("also if the submitter is killed and rerun", async () => {
      const batch = submit("third");
      await midway("third");
      await batch.kill();
      await endsAsLocal(submit("third"), "third");
    });

    await t.step("also if Redis restarts and has lost everything", async () => {
      // Until the restart makes Redis forget it, the pause keeps the batch from finishing.
      await withQueue((queue) => queue.pause());
      const batch = submit("fourth");
      await withQueue((queue) => until("the jobs", async () => await queue.count() >= 8));
      // A worker that was still connecting would give up.
      for (const each of workers) await each.says("taking jobs");
      await server.kill();
      await batch.says("lost Redis");
      await server.start();
      await endsAsLocal(batch, "fourth");
    });

    await t.step("a malformed job fails, and the workers go on", async () => {
      const good = jobData({ goal: "run", options: { timeLimit: 1 } }, '{"format":1}\n', 0);
      const cases: [unknown, string][] = [
        [null, "takes jobs of format 1"],
        [{ ...good, format: 2 }, "not 2"],
        [{ ...good, goal: "constructor" }, "goal cannot be"],
        [{ ...good, record: undefined, path: scratch.path("in/d0/0.csv") }, "record cannot be"],
        [{ ...good, options: { timeLimit: 1, tour: "in/d0/0.csv" } }, "options.tour cannot be"],
        [{ ...good, options: { timeLimit: 1, out: "x" } }, 'no option "out"'],
      ];
      await server.use(async (connection) => {
        const queue = new Queue("limitcross", { connection });
        for (const [data, message] of cases) {
          const job = await queue.add("solve", data);
          await until("the job to fail", () => job.isFailed());
          assertStringIncludes((await queue.getJob(job.id!))!.failedReason, message);
        }
        await queue.add("solve", good, { jobId: "no-graph" });
        const reply = () => connection.get("limitcross:result:no-graph");
        await until("the reply", reply);
        assertStringIncludes((await reply())!, '"status":"error"');
        await queue.close();
      });
      for (const each of workers) {
        await each.says("taking jobs");
        assertEquals(await each.kill("SIGINT"), 0);
      }
    });

    await t.step("a job whose thread dies is tried again, and then is an error", async () => {
      let tries = 0;
      await using _worker = workHere(() => Promise.reject(new Error(`death ${++tries}`)));
      await submitSlow("dying", "1").ends(1);
      assertEquals(scratch.json("dying/endless.csv.jsonl").error, {
        stage: "worker",
        message: "death 2",
      });
    });

    await t.step("a reply that is not the instance's record is an error", async () => {
      const batch = submitSlow("forged", "1");
      await length(WAITING, 1);
      await server.use(async (redis) => {
        const [id] = await redis.lrange(WAITING, 0, "0");
        await redis.set(`limitcross:result:${id}`, `{}\n${scratch.read("out/d0/0.csv.jsonl")}`);
      });
      assertStringIncludes((await batch.ends(1)).stderr, "the record of another instance");
    });

    await t.step("a wrong password is a clear error, and none is ever shown", async () => {
      const wrong = scratch.limitcross(
        "worker",
        "--queue",
        server.url.replace("s3cr3t", "s3cr3t2"),
      );
      assertStringIncludes((await wrong.ends(1)).stderr, "WRONGPASS");
      const logs = [...started, wrong].map(({ stdout, stderr }) => stdout + stderr);
      const files = scratch.files(".").map((file) => scratch.read(file));
      assert(!(logs.join() + files.join()).includes("s3cr3t"));
      assert(!/^\s+at /m.test(logs.join("\n")), logs.join("\n"));
    });

    await t.step("a batch gives up on a Redis that stays away", async () => {
      const task = { goal: "run", options: { timeLimit: 1 } } as const;
      const address = parseAddress(server.url);
      const rest = { batch: "", window: 2, onNote() {} };
      const backend = await QueueBackend.open({ address, task, giveUpSeconds: 0.5, ...rest });
      await server.kill();
      const solve = backend.solve.bind(backend);
      const close = () => backend.close();
      const run = runHere(scratch, {
        out: "away",
        wrap: () => ({ solve, close, solveFile: undefined }),
      });
      await assertRejects(() => run, Error, "has not answered");
      assertEquals(scratch.recordFiles("away").filter((file) => file !== "bad.csv.jsonl"), []);
    });
  },
});

Deno.test("constraints, samples and best tours through Redis are as in a local run", {
  ignore,
  ...loose,
}, async () => {
  await using scratch = new Scratch({ "in/a.csv": csv(7, 1, 2) });
  const queue = ["--queue", (await new RedisServer(scratch).start()).url];
  scratch.limitcross("worker", "--jobs", "1", ...queue);
  async function stored(out: string, line: string) {
    const flags = line.split(" ");
    await scratch.limitcross("batch", "in", "--out", `local/${out}`, ...flags).ends();
    await scratch.limitcross("batch", "in", "--out", out, ...flags, ...queue).ends();
    assertEquals(scratch.results(out), scratch.results(`local/${out}`));
    return scratch.json(`${out}/a.csv.jsonl`);
  }
  const { input, enumeration } = await stored("best", "--best 4 --force 0,1 --forbid 2,3 --path");
  assertEquals([input.forced, input.forbidden, input.dummy], [[[0, 1]], [[2, 3]], 7]);
  assertEquals(enumeration.costs.length, 4);
  const drawn = (await stored("drawn", "--frequencies --sample 3 --seed 5")).enumeration;
  assertEquals([drawn.seed, drawn.tours.length, drawn.frequencies.length >= 7], [5, 3, true]);
});

Deno.test("an unreachable Redis is a clear error, and no folder is made", async () => {
  await using scratch = new Scratch({ "in/a.csv": csv(5, 1) });
  const place = `127.0.0.1:${freePort()}`;
  const flags = ["--queue", `redis://me:secret@${place}/2`];
  for (const run of [scratch.batch(...flags), scratch.limitcross("worker", ...flags)]) {
    const message = `cannot reach Redis at redis://${place}/2: connect ECONNREFUSED ${place}`;
    assertEquals((await run.ends(1)).stderr, `limitcross: ${message}\n`);
  }
  assertEquals(scratch.files("out"), []);
});

Deno.test("a queue's URL", () => {
  assertEquals(parseAddress("rediss://me:a%2Fb@[::1]:7/3", "unused"), {
    shown: "rediss://[::1]:7/3",
    host: "::1",
    port: 7,
    db: 3,
    tls: true,
    username: "me",
    password: "a/b",
  });
  assertEquals(
    parseAddress("redis://localhost", "from the environment").password,
    "from the environment",
  );
});

Deno.test({
  name: "the flags that settle a table reach a batch, here and through the queue",
  ignore,
  ...loose,
  async fn() {
    await using scratch = new Scratch({ "in/a.csv": "x,y,z,note\n7,1,2,3\n7,2,3,4\n7,3,1,5\n" });
    const server = await new RedisServer(scratch).start();
    const flags = "--as arcs --range B2:D4 --columns 1,2,3 --transpose".split(" ");
    scratch.limitcross("worker", "--jobs", "1", "--queue", server.url);
    for (const [out, ...more] of [["here"], ["queued", "--queue", server.url]]) {
      await scratch.limitcross("batch", "in", "--out", out, ...flags, ...more).ends();
      const { input, classification } = scratch.json(`${out}/a.csv.jsonl`);
      assertEquals([classification.tour, input.options.range], [[0, 2, 1], "B2:D4"]);
    }
  },
});
