/** What a step gives when its time is up. */
import { assert, assertEquals } from "@std/assert";
import { generateInstances } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { complete } from "../../lib/model/resumable.ts";
import { addClassification } from "../../lib/solver/policy/steps/steps.ts";
import { inTime } from "../../lib/solver/structures/deadlines.ts";
import { Fuse, solve, TO_CLASSIFY } from "./cases.ts";
import { asSet } from "./oracle.ts";

Deno.test("a search that is stopped calls fat what no open node holds", async () => {
  const options = { lower: "subtour", limits: { reduction: () => 0, search: () => 0 } };
  const classify = (looks) => {
    const [record] = generateInstances("stilt", { n: 50, range: 1000, seed: 2 });
    const deadline = (step) => step === addClassification ? new Fuse(looks) : new Deadline();
    return solve(record, TO_CLASSIFY, options, deadline);
  };
  const whole = (await classify(Infinity)).classification;
  const gains = [];
  for (const looks of [20, 80, 320]) {
    const { classification: { fat, backbone, undecided }, reduction } = await classify(looks);
    assert(fat <= whole.fat && asSet(backbone).isSubsetOf(asSet(whole.backbone)));
    if (undecided > 0) gains.push(fat - reduction.fat);
  }
  assert(gains.length > 1 && gains.at(-1) > gains[0], `gains of ${gains}`);
});

Deno.test("work that goes on long after the deadline is dropped, and short work is not", async () => {
  function* work(pauses) {
    while (pauses-- > 0) yield;
    return "done";
  }
  assertEquals(await complete(inTime(work(3), new Deadline(0))), "done");
  assertEquals(await complete(inTime(work(1000), new Deadline())), "done");
  assertEquals(await complete(inTime(work(Infinity), new Deadline(0))), undefined);
});

Deno.test("time that is held back ends a step early", () => {
  const deadline = new Deadline(1000);
  deadline.holdBack(500);
  assertEquals(deadline.passed(), false);
  deadline.holdBack(1000);
  assertEquals([deadline.passed(), deadline.expired], [true, true]);
});
