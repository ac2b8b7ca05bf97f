import { assert, assertEquals, assertRejects } from "@std/assert";
import { toPoolSize } from "../../lib/cli/flags/flags.ts";
import { solve, verify } from "../../lib/mod.ts";
import { Loans } from "../../lib/runtime/threads/loans.ts";
import { WorkerPool } from "../../lib/runtime/threads/worker_pool.ts";
import { WORK_LIMITS } from "../../lib/solver/parameters.ts";
import { until } from "../batch/support.ts";
import { withPatches } from "../support/patches.ts";
import { answerOf, branching, sampleWork } from "./shared_work.ts";

const loose = { sanitizeOps: false, sanitizeResources: false };
const { problem, task, visits } = await sampleWork();
const alone = answerOf(await solve(branching()));
const newPool = (file, options) => new WorkerPool(new URL(file, import.meta.url), options);

Deno.test("--jobs alone is the number of cores, and --threads adds to it", () => {
  const sizes = (flags) => {
    const { size, threads, cores = size } = toPoolSize(flags, 8);
    return [size, threads, cores];
  };
  assertEquals(sizes({}), [8, 8, 8]);
  assertEquals(sizes({ jobs: 1 }), [1, 1, 1]);
  assertEquals(sizes({ threads: 1 }), [8, 1, 8]);
  assertEquals(sizes({ jobs: 1, threads: 12 }), [1, 12, 12]);
  assertEquals(sizes({ jobs: 2, threads: 3 }), [2, 3, 6]);
  assertEquals(sizes({ jobs: 4, threads: 4 }), [4, 4, 8]);
});

Deno.test("searches share the idle threads evenly, and each has at most what it asks", () => {
  const threads = Array.from({ length: 6 }, () => ({ shared: new Int32Array(4), post() {} }));
  const loans = new Loans(() => threads.find((thread) => !loans.has(thread)));
  const teams = [];
  const open = (most) => {
    const team = teams[teams.push([]) - 1];
    const dismiss = loans.open({}, (helper) => team.push(helper), most);
    loans.lend();
    return dismiss;
  };
  const sizes = () => teams.map((team) => team.filter((one) => one.hire.loans.has(one)).length);
  const dismissFirst = open(9);
  assertEquals(sizes(), [6]);
  open(9), open(1);
  assertEquals(sizes().toSorted(), [1, 2, 3]);
  dismissFirst(), loans.lend();
  assertEquals(sizes(), [0, 5, 1]);
});

Deno.test("a helper goes back to a job that waits, and then helps again", loose, async () => {
  const pool = newPool("./test_thread.ts", { size: 1, threads: 2 });
  const team = [];
  pool.hire(problem, (helper) => team.push(helper));
  const replies = await Promise.all([team[0].run(task), team[0].run(task)]);
  assertEquals(replies.map(({ effort }) => effort.visits), [visits, visits]);
  const lost = assertRejects(() => team[0].run(task));
  assertEquals(await Array.fromAsync(pool.run({ id: 7 })), [7]);
  await lost;
  await until("the thread to be lent again", () => team.length === 2);
  await assertRejects(() => team[0].run(task));
  assertEquals((await team[1].run(task)).effort.visits, visits);
  pool.close();
});

Deno.test("a helper that dies or fails loses its task, and few are tried", loose, async () => {
  const pool = newPool("./test_thread.ts", { size: 1, threads: 2 });
  const team = [];
  const dismiss = pool.hire({ kind: "tree" }, (helper) => team.push(helper));
  for (let count = 1; count <= 3; count++) {
    await until("a helper", () => team.length === count);
    if (count === 1) team[0].thread.worker.terminate();
    await assertRejects(() => team[count - 1].run(task));
  }
  pool.hire(problem, (helper) => team.push(helper));
  assertEquals((await team[3].run(task)).effort.visits, visits);
  dismiss(), pool.close();
});

Deno.test("a job's search gets helpers through the pool, and lets them go", loose, async () => {
  let hires = 0, dismissals = 0;
  const elsewhere = { hire: () => (hires++, () => dismissals++) };
  const pool = newPool("./eager_thread.ts", { size: 3, threads: 3 });
  pool.elsewhere = elsewhere;
  const kind = { pipeline: "report", options: { certify: true } };
  const parts = await Array.fromAsync(pool.run({ kind, input: { record: branching(), ms: 0 } }));
  assertEquals([hires > 0, dismissals, pool.idle], [true, hires, 3]);
  pool.close();
  const record = parts.flat().find((part) => part.kind === "item").value;
  assertEquals(answerOf(record), alone);
  assert((await verify({ ...record, enumeration: undefined }, branching(), { strict: true })).ok);
});

Deno.test("the library starts threads only if asked, with the same answer", loose, async () => {
  let lent = 0;
  const { lend } = Loans.prototype;
  function counting() {
    lend.call(this);
    lent = Math.max(lent, this.size);
  }
  await withPatches(
    [[WORK_LIMITS, "hireAfter", 0], [Loans.prototype, "lend", counting]],
    async () => {
      await solve(branching());
      assertEquals(lent, 0);
      assertEquals(answerOf(await solve(branching(), { threads: 3 })), alone);
      assertEquals(lent, 2);
    },
  );
  await assertRejects(() => solve(branching(), { threads: 0 }), TypeError, "threads must be");
});
