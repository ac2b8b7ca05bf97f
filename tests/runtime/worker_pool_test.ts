import { assert, assertEquals, assertMatch } from "@std/assert";
import { WorkerDied, WorkerPool } from "../../lib/runtime/threads/worker_pool.ts";
import { inOrder } from "../../lib/stages/in_workers.ts";

const newPool = (size) =>
  new WorkerPool(new URL("./test_thread.ts", import.meta.url), { size, heapMegabytes: 64 });
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const upTo = (count) => Array.from({ length: count }, (_, id) => id);

Deno.test("replies keep the jobs' order, and others work on past a slow job", async () => {
  let pulled = 0, pulledAtFirst;
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const open = () => (Atomics.store(gate, 0, 1), Atomics.notify(gate, 0));
  function* jobs() {
    for (; pulled < 200; pulled++) {
      // The first job ends only once the window is full. The pause lets a faulty window overrun.
      if (pulled === 30) pause(200).then(open);
      yield pulled === 0 ? { id: 0, gate } : { id: pulled, sleep: pulled % 3 };
    }
  }
  const ids = [];
  for await (const id of ReadableStream.from(jobs()).pipeThrough(inOrder(newPool(2), 30))) {
    pulledAtFirst ??= pulled;
    ids.push(id);
  }
  assertEquals(ids, upTo(200));
  assert(pulledAtFirst >= 30 && pulledAtFirst < 40, `${pulledAtFirst} jobs were in flight`);
});

const FAULTS = {
  "exit": /died with exit code 3/,
  "throw": /died: on purpose/,
  "allocation": /ran out of memory/,
  "memory": /ran out of memory/,
  "memory after waiting": /ran out of memory/,
};
for (const [fault, message] of Object.entries(FAULTS)) {
  Deno.test(`a thread's death costs one job: ${fault}`, async () => {
    const pool = newPool(1);
    const runs = upTo(12).map((id) => pool.run({ id, fault: id === 5 ? fault : undefined }));
    const results = await Promise.all(runs.map((run) => Array.fromAsync(run).catch((e) => e)));
    pool.close();
    const [error] = results.splice(5, 1);
    assert(error instanceof WorkerDied);
    assertMatch(error.message, message);
    assertEquals(results.flat(), upTo(12).filter((id) => id !== 5));
  });
}

Deno.test("a death is laid to its own job, though the replies before it are still unread", async () => {
  const pool = newPool(1);
  for (const id of upTo(20)) await Array.fromAsync(pool.run({ id }));
  const runs = upTo(4).map((id) => pool.run({ id, fault: id === 3 ? "throw" : undefined }));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  const results = await Promise.all(runs.map((run) => Array.fromAsync(run).catch(() => "died")));
  pool.close();
  assertEquals(results.flat(), [0, 1, 2, "died"]);
});

Deno.test("jobs that wait for a thread outlive one death after another", async () => {
  const pool = newPool(1);
  const runs = upTo(3).map((id) => pool.run({ id, fault: id < 2 ? "throw" : undefined }));
  const results = await Promise.all(runs.map((run) => Array.fromAsync(run).catch(() => "died")));
  pool.close();
  assertEquals(results.flat(), ["died", "died", 2]);
});

Deno.test("a thread pauses while its replies go unread", async () => {
  const pool = newPool(1), sent = new Int32Array(new SharedArrayBuffer(4));
  const run = pool.run({ id: 1000, parts: 1000, sent });
  await run.next();
  await pause(200);
  assert(sent[0] < 100, `${sent[0]} replies were sent`);
  assertEquals(await Array.fromAsync(run), upTo(1001).slice(1));
  pool.close();
});

Deno.test("a large array crosses to a thread and back without filling its heap", async () => {
  const pool = newPool(1), id = new Int32Array(1e7).fill(7);
  const [echo] = await Array.fromAsync(pool.run({ id }, [id.buffer])).finally(() => pool.close());
  assertEquals([id.length, echo.length, echo.at(-1)], [0, 1e7, 7]);
});
