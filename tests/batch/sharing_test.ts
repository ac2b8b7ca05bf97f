/** Workers that share one instance's search, through a real Redis. */
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Queue, Worker } from "bullmq";
import { parseAddress } from "../../lib/batch/queue/address.ts";
import { connect } from "../../lib/batch/queue/connection.ts";
import { checkJob } from "../../lib/batch/queue/protocol.ts";
import { QueueBackend } from "../../lib/batch/queue/queue_backend.ts";
import { QueueHelpers } from "../../lib/batch/queue/queue_helpers.ts";
import { idleChannel, TASK_FORMAT, TASK_QUEUE } from "../../lib/batch/queue/task_protocol.ts";
import { serveQueue } from "../../lib/batch/queue/worker.ts";
import { solve, toJsonLine } from "../../lib/mod.ts";
import { WorkerPool } from "../../lib/runtime/threads/worker_pool.ts";
import { answerOf, branching, sampleWork } from "../runtime/shared_work.ts";
import { REDIS_SERVER, RedisServer } from "./redis.ts";
import { runHere } from "./run_here.ts";
import { available, Scratch, until } from "./support.ts";

const ignore = !available("redis-server", !!REDIS_SERVER);
const EAGER = new URL("../runtime/eager_thread.ts", import.meta.url);

Deno.test("a task is of a format that no worker takes for an instance", () => {
  assertThrows(() => checkJob({ format: TASK_FORMAT, problem: "p", task: {} }), Error, "format 1");
});

Deno.test({
  name: "sharing a search through Redis",
  ignore,
  sanitizeOps: false,
  sanitizeResources: false,
  async fn(t) {
    await using scratch = new Scratch({ "in/hard.jsonl": toJsonLine(branching()) });
    const server = await new RedisServer(scratch).start();
    const address = parseAddress(server.url);
    const redis = await connect(address, () => {});
    const tasks = new Queue(TASK_QUEUE, { connection: redis });
    const { problem, task, visits } = await sampleWork();
    const isTidy = async () =>
      (await redis.keys("*limitcross*")).every((key) => !/:(problem|reply):|-\d+$/.test(key));

    /** A search in this process. Disposing of it waits until Redis holds nothing of it. */
    function offer() {
      const team = [];
      const dismiss = new QueueHelpers(redis, address).hire(problem, (one) => team.push(one));
      const hired = async () => (await until("a helper", () => team.length > 0), team.shift());
      return { team, hired, [Symbol.asyncDispose]: () => (dismiss(), until("tidying", isTidy)) };
    }
    /** Says that a thread is idle, once somebody listens. */
    const claimIdle = (format = TASK_FORMAT) => {
      const notice = JSON.stringify({ format, worker: "w", idle: 1, threads: 1, helping: [] });
      return until("a listener", () => redis.publish(idleChannel(address), notice));
    };
    /** A job may be withdrawn before a busy machine takes it, and then another helper comes. */
    async function answered(search) {
      while (true) {
        const reply = await (await search.hired()).run(task).catch(() => undefined);
        if (reply) return reply.effort.visits;
      }
    }

    await t.step(
      "an idle thread gets one task, which is withdrawn if nobody takes it",
      async () => {
        await using search = offer();
        await claimIdle(TASK_FORMAT + 1);
        await claimIdle();
        await claimIdle();
        const helper = await search.hired();
        const runs = [helper.run(task), helper.run(task)];
        await Promise.all(runs.map((run) => assertRejects(() => run)));
        assertEquals(search.team, []);
        const events = await redis.xrange(tasks.toKey("events"), "-", "+");
        assertEquals(events.filter(([, fields]) => fields[1] === "added").length, 1);
      },
    );

    await t.step("a task that a worker refuses is lost, and is not tried again", async () => {
      let refusals = 0;
      const refuse = ({ data }) => Promise.resolve((refusals++, checkJob(data)));
      // Its check for stalled jobs would hold back those of the next step's workers for 30 s.
      const worker = new Worker(TASK_QUEUE, refuse, { connection: redis, skipStalledCheck: true });
      await worker.waitUntilReady();
      await using search = offer();
      await claimIdle();
      await assertRejects(async () => await (await search.hired()).run(task));
      await worker.close();
      assertEquals(refusals, 1);
    });

    await t.step("a worker answers tasks, and one that is killed loses only its own", async () => {
      const worker = () =>
        scratch.limitcross("worker", "--queue", server.url, "--jobs", "1", "--stall-time", "1");
      await using search = offer();
      // This stands for a worker that dies with a task in hand: nobody renews the lock.
      const dead = new Worker(TASK_QUEUE, null, { connection: redis, lockDuration: 200 });
      await claimIdle();
      const helper = await search.hired();
      const outcome = helper.run(task).then(({ effort }) => effort.visits, () => 0);
      await until("the task", () => dead.getNextJob("token"));
      await dead.close(true);
      const first = worker();
      // The job is either repeated or withdrawn.
      assert([visits, 0].includes(await outcome));
      // The reply comes before the job ends, and a job whose worker is killed would stay behind.
      await until("the job's end", async () => await tasks.getActiveCount() === 0);
      await first.kill();
      const second = worker();
      // A helper that the search still has stands for the second worker's thread too.
      if (await outcome) search.team.push(helper);
      assertEquals(await answered(search), visits);
      assertEquals(await second.kill("SIGTERM"), 0);
    });

    await t.step("two workers decide an instance in turns, with its certificate", async () => {
      const stop = new AbortController();
      let turns = 0;
      const options = { address, stallSeconds: 5, signal: stop.signal, onNote() {} };
      const workers = [0, 1].map(() =>
        serveQueue(new WorkerPool(EAGER, { size: 1 }), { ...options, onResult: () => turns++ })
      );
      const asked = { goal: "classify", certify: true };
      const run = async (turnSeconds, wrap) => {
        const task = { goal: "classify", options: { timeLimit: 60, certify: true }, turnSeconds };
        const queue = await QueueBackend.open({ ...options, task, batch: "b", window: 4 });
        const backend = { solveFile: undefined, close: () => queue.close(), solve: wrap(queue) };
        return await runHere(scratch, { ...asked, wrap: () => backend });
      };
      const dieAtSecond = (queue) => (record, ...rest) =>
        record.search ? Promise.reject(new Error("killed")) : queue.solve(record, ...rest);
      await assertRejects(() => run(0, dieAtSecond), Error, "killed");
      assert(scratch.json("out/hard.jsonl.jsonl").search);
      assertEquals((await run(1, (queue) => queue.solve.bind(queue))).counts, [1, 0, 0]);
      const whole = await solve(branching(), { through: "classify" });
      assertEquals(answerOf(scratch.json("out/hard.jsonl.jsonl")), answerOf(whole));
      await scratch.limitcross("verify", "--strict", "out").ends();
      await until("tidying", isTidy);
      stop.abort();
      await Promise.all(workers);
      assert(turns >= 2);
    });
    await tasks.close();
    redis.disconnect();
  },
});
