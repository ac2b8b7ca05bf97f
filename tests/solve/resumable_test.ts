import { assert, assertEquals, assertRejects } from "@std/assert";
import { generateInstances } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { filterArcs } from "../../lib/model/graph.ts";
import { awaited, complete, isPause } from "../../lib/model/resumable.ts";
import {
  addClassification,
  addLower,
  addReduction,
  addUpper,
  eachTour,
} from "../../lib/solver/policy/steps/steps.ts";
import { Workspace } from "../../lib/solver/policy/strategies/workspace.ts";
import { ALL_STEPS, solve, TO_REDUCE } from "./cases.ts";

const instance = (name, n, range = 1000) => [...generateInstances(name, { n, range, seed: 2 })][0];

/** A context that never expires, counts the looks at its clock, and keeps what it is to watch. */
function newContext() {
  const context = {
    looks: 0,
    deadline: new Deadline(),
    workspace: new Workspace(),
    watch: (standing) => context.standing = standing,
  };
  context.deadline.remaining = () => (context.looks++, 1000);
  return context;
}

/** Runs the steps, and calls `atPause` with the step at each of their pauses. */
async function drive(record, steps, options, context, atPause) {
  for (const step of steps) {
    for (const pause of step(record, options, context)) {
      await pause;
      atPause(step);
    }
  }
}

const LONG_WORK = [
  ["assignment search", () => instance("amat", 300, 300), {}],
  ["tour improvement", () => instance("stilt", 50), { upper: "improve", lower: "subtour" }],
  ["branch and cut", () => instance("stilt", 55, 100), { upper: "exact" }],
  ["the witness search", () => instance("amat", 40, 3), {}],
];

for (const [name, make, options] of LONG_WORK) {
  // Every long loop looks at the clock, so one that did not pause would show as many looks.
  Deno.test(`${name} pauses as it goes, and its progress is true`, async () => {
    const record = make();
    const context = newContext();
    const seen = [];
    let mostLooks = 0;
    await drive(record, ALL_STEPS, { maxTours: 2000, ...options }, context, () => {
      mostLooks = Math.max(mostLooks, context.looks);
      context.looks = 0;
      seen.push(context.standing());
    });
    assert(seen.length > 50 && mostLooks < 25, `${seen.length} pauses, ${mostLooks} looks`);
    const { optimum } = record.classification;
    for (const { lower = optimum, upper = optimum, arcsLeft } of seen) {
      assert(lower <= optimum && optimum <= upper, `${lower} to ${upper}, against ${optimum}`);
      assert(arcsLeft >= 0 && arcsLeft <= record.input.arcs, `${arcsLeft} arcs left`);
    }
  });
}

Deno.test("progress moves within a step", async () => {
  async function valuesSeen(record, step, options, field) {
    const context = newContext();
    const values = new Set();
    await drive(record, ALL_STEPS.slice(0, ALL_STEPS.indexOf(step) + 1), options, context, (at) => {
      if (at === step) values.add(context.standing()[field]);
    });
    return values.size;
  }
  const hard = () => instance("stilt", 80);
  assert(await valuesSeen(hard(), addUpper, { upper: "exact" }, "lower") > 2);
  assert(await valuesSeen(hard(), addUpper, { upper: "improve" }, "upper") > 2);
  assert(
    await valuesSeen(instance("stilt", 120), addReduction, { lower: "subtour" }, "arcsLeft") > 2,
  );
  assert(await valuesSeen(instance("amat", 30, 2), addClassification, {}, "arcsLeft") > 2);
});

Deno.test("a workspace serves the next step, but only on the same graph", async () => {
  const context = newContext();
  const record = instance("amat", 20);
  const solves = async (graph) =>
    (await complete(addLower({ ...record, graph }, {}, context))).assignmentSolves;
  assertEquals([await solves(record.graph), await solves(record.graph)], [1, undefined]);
  assertEquals(await solves(filterArcs(record.graph, (tail, head) => tail + head !== 7)), 1);
});

Deno.test("a workspace keeps nothing of a graph that was reduced, or that time cut short", async () => {
  const context = newContext();
  await drive(instance("amat", 20), TO_REDUCE, {}, context, () => {});
  assertEquals(context.workspace.get("assignment", context.deadline), undefined);

  const record = instance("amat", 60);
  await complete(addLower(record, {}, { ...context, deadline: new Deadline(0) }));
  assertEquals(record.status, "partial");
  await complete(addLower(record, {}, context));
  assertEquals(record.lower, (await solve(instance("amat", 60), [addLower], {})).lower);
});

Deno.test("tours come one by one, between pauses", async () => {
  const record = await solve(instance("amat", 12, 3), TO_REDUCE, {});
  const tours = [...eachTour(record, {}, newContext())].filter((item) => !isPause(item));
  const { enumeration } = await solve(instance("amat", 12, 3), ALL_STEPS, { list: "all" });
  assertEquals(tours.map(String).sort(), enumeration.tours.map(String).sort());
  assertEquals(record.enumeration, { ...enumeration, tours: [] });
});

Deno.test("a promise's failure is thrown where the work waited for it", async () => {
  assertEquals(await complete(awaited(Promise.resolve(3))), 3);
  await assertRejects(() => complete(awaited(Promise.reject(new Error("no")))), Error, "no");
});
