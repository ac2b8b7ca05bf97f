import { assert, assertEquals, assertMatch } from "@std/assert";
import { planFor } from "../../lib/batch/next_turn.ts";
import { solve, toJsonLine } from "../../lib/mod.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { STEPS } from "../../lib/solver/policy/steps/steps.ts";
import { solveWith } from "../solve/interleaving.ts";
import { answerOf, branching } from "../runtime/shared_work.ts";
import { runHere, test } from "./run_here.ts";
import { csv, ENDLESS, Scratch } from "./support.ts";

const FILE = "out/hard.jsonl.jsonl";
const withHard = (instance = branching()) => new Scratch({ "in/hard.jsonl": toJsonLine(instance) });
const entryOf = (scratch) =>
  JSON.parse(scratch.read("out/.limitcross/index").trim().split("\n").at(-1));

/** A run that notes each record that it goes on from, and the seconds for it. */
async function noting(scratch, options) {
  const resumed = [];
  const wrap = (backend) => ({
    solve(record, ms, id, seconds) {
      resumed.push({ search: "search" in record, seconds });
      return backend.solve(record, ms, id, seconds);
    },
  });
  return { ...await runHere(scratch, { ...options, wrap }), resumed };
}

/** A run that dies after its first turn, which ends as soon as the search can be saved. */
function killedAfterTurn(scratch, options) {
  const wrap = () => ({ solve: () => Promise.reject(new Error("killed")) });
  return runHere(scratch, { ...options, turnSeconds: 0, wrap }).catch(({ message }) => message);
}

const { tour } = (await solve(branching(), { through: "upper" })).upper;
const CASES = {
  run: {},
  certified: { goal: "classify", certify: true },
  "a given tour, a margin and a forbidden arc": { tour, within: 3, forbid: [[tour[1], tour[0]]] },
  "an exact tour before the reduction": { goal: "reduce", upper: "exact" },
  "the best tours": { best: 3 },
  regret: { goal: "regret", upTo: 200, n: 26 },
};
for (const [name, { goal = "run", n, ...options }] of Object.entries(CASES)) {
  test(`a kill between turns loses nothing, and the answer is the same: ${name}`, async () => {
    await using scratch = withHard(branching(n));
    assertEquals(await killedAfterTurn(scratch, { goal, ...options }), "killed");
    const { search, regret } = scratch.json(FILE);
    assert(search || regret.optimum);
    const { interruptedAfter, instance } = entryOf(scratch);
    const { counts, resumed } = await noting(scratch, { goal, ...options, turnSeconds: 0.3 });
    assertEquals(counts, [1, 0, 0]);
    assertEquals(resumed[0], { search: !!search, seconds: 60 - interruptedAfter });
    assertEquals([entryOf(scratch).timeLimit, entryOf(scratch).instance], [60, instance]);
    const found = scratch.json(FILE);
    const whole = JSON.parse(toJsonLine(await solve(branching(n), { ...options, through: goal })));
    assertEquals([answerOf(found), found.regret], [answerOf(whole), whole.regret]);
    assertEquals([found.search, found.warnings], [undefined, whole.warnings]);
    if (goal === "reduce") assertEquals(found.upper.optimum, whole.upper.optimum);
    if (options.certify) await scratch.limitcross("verify", "--strict", FILE).ends();
  });
}

test("a higher limit gives the extra time, and --continue one more limit", async () => {
  await using scratch = withHard();
  await killedAfterTurn(scratch, {});
  await runHere(scratch, { timeLimit: 0 });
  const had = entryOf(scratch).timeLimit;
  assert(had > 0 && scratch.json(FILE).search);
  assertEquals((await noting(scratch, { timeLimit: had })).resumed, []);
  const higher = await noting(scratch, { timeLimit: had + 1e-6 });
  assertEquals(higher.resumed, [{ search: true, seconds: had + 1e-6 - had }]);
  const more = await noting(scratch, { timeLimit: 50, continues: true });
  assertEquals([more.resumed.length, Math.round(more.resumed[0].seconds)], [1, 50]);
  assertEquals(scratch.json(FILE).status, "ok");
  assertEquals((await runHere(scratch, { continues: true })).counts, [0, 1, 0]);
});

test("a record is not gone on from once the source or the options have changed", async () => {
  await using scratch = withHard();
  await killedAfterTurn(scratch, {});
  assertEquals((await noting(scratch, { within: 1, timeLimit: 0, continues: true })).resumed, []);
  await killedAfterTurn(scratch, {});
  scratch.write("in/hard.jsonl", toJsonLine(branching(8)));
  assertEquals((await noting(scratch, { continues: true })).resumed, []);
  assertEquals(scratch.json(FILE).n, 8);
});

test("--continue leaves a count at --max-tours alone, and redoes a stopped reduction", async () => {
  await using scratch = new Scratch({ "in/endless.csv": ENDLESS });
  assertEquals((await runHere(scratch, { maxTours: 5 })).partial, 1);
  const again = await runHere(scratch, { maxTours: 5, continues: true });
  assertEquals([again.counts, again.partial], [[0, 1, 0], 1]);

  scratch.write("in/endless.csv", csv(30, 1));
  assertEquals((await runHere(scratch, { goal: "reduce", timeLimit: 0 })).partial, 1);
  const redone = await noting(scratch, { goal: "reduce", continues: true });
  assertEquals([redone.partial, redone.resumed], [0, []]);
});

Deno.test("a turn ends between two regrets, and not inside the search for one", async () => {
  const record = await solve(branching(26), { through: "upper", upper: "exact" });
  let looks = "";
  const deadline = new Deadline();
  deadline.passed = () => (looks += deadline.resumable ? "R" : "-", false);
  await solveWith(record, [STEPS.regret], { upTo: 200 }, { deadline });
  assertMatch(looks, /R-+R-+R-+R/);
});

Deno.test("a count gets its last try's time and one more limit, but not for ever", async () => {
  const record = await solve(branching(8));
  record.status = "partial";
  record.enumeration.complete = false;
  const task = { goal: "run", options: { timeLimit: 100 }, continues: true };
  const plan = planFor(record, { timeLimit: 900, resumedAfter: 800 }, task);
  assertEquals(plan, { from: record, before: 800, total: 1000 });
  assertEquals(planFor(record, { timeLimit: 1200, resumedAfter: 800 }, task), undefined);
});
