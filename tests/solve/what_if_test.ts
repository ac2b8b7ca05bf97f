import { assert, assertEquals, assertRejects } from "@std/assert";
import { Deadline } from "../../lib/model/deadline.ts";
import { Random } from "../../lib/model/random.ts";
import { CutPool } from "../../lib/solver/lp/cuts/cut_pool.ts";
import {
  addEnumeration,
  addLower,
  addRegret,
  addUpper,
} from "../../lib/solver/policy/steps/steps.ts";
import { withPatches } from "../support/patches.ts";
import {
  constrainedCase,
  Fuse,
  makeCase,
  recordOf,
  solve,
  TO_CLASSIFY,
  TO_REDUCE,
} from "./cases.ts";
import { assertBest, assertRegrets, everyTour } from "./what_if_oracle.ts";

const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);

const TO_REGRET = [addLower, addUpper, addRegret];
const TO_BEST = [addLower, addUpper, addEnumeration];

const METHODS = {
  "by default": {},
  "with no LP": { lower: "assignment" },
  "by branch and cut": { limits: { search: () => -1, improve: () => 0, subsetCities: 0 } },
};

function* cases(first, count, fewest = 1, make = makeCase) {
  for (let seed = first * 1e6; seed < first * 1e6 + count * DEPTH; seed++) {
    const found = make(seed, fewest, 7);
    const all = everyTour(found);
    const random = new Random(seed, 1);
    // A margin that some tour meets exactly.
    const margin = all.length > 0 ? all[random.below(all.length) >> 2].cost - all[0].cost : 0;
    yield { found, all, margin, random, note: `seed ${seed}` };
  }
}

for (const [at, [name, method]] of Object.entries(METHODS).entries()) {
  Deno.test(`regrets ${name} agree with brute force`, async () => {
    for (const { found, all, margin, note } of cases(40 + at, 150)) {
      for (const upTo of [undefined, margin]) {
        const record = await solve(recordOf(found), TO_REGRET, { ...method, upTo });
        assertRegrets(record, found, all, note);
        assert(record.status !== "partial", note);
      }
    }
  });

  Deno.test(`the best tours ${name} agree with brute force`, async () => {
    for (const { found, all, margin, random, note } of cases(43 + at, 80)) {
      const best = 1 + random.below(2 ** random.below(10));
      const within = random.below(3) === 0 ? margin : undefined;
      const record = await solve(recordOf(found), TO_BEST, { ...method, best, within });
      assertBest(record, all.filter(({ cost }) => !(cost > all[0].cost + within)), best, note);
      assert(record.status !== "partial", note);
    }
  });

  Deno.test(`regrets and best tours ${name} are true when cut short, and can go on`, () =>
    withPatches([[CutPool.prototype, "separate", () => []]], async () => {
      let undecided = 0;
      let cutLists = 0;
      for (const { found, all, margin, random, note } of cases(46 + at, 100, 5)) {
        const options = { ...method, best: 30, upTo: random.below(3) === 0 ? margin : undefined };
        const cutShort = (plan) =>
          solve(
            recordOf(found),
            plan,
            options,
            (step) =>
              step === plan[2]
                ? new Fuse(random.below(2 ** (2 + random.below(8))))
                : new Deadline(),
          );
        const record = await cutShort(TO_REGRET);
        const listed = await cutShort(TO_BEST);
        assertRegrets(record, found, all, note);
        assertBest(listed, all, 30, note);
        undecided += +(record.regret?.undecided.length > 0);
        cutLists += +(listed.status === "partial" && listed.enumeration.tours.length > 0);
        assertRegrets(await solve(record, TO_REGRET, options), found, all, note);
        assertBest(await solve(listed, TO_BEST, options), all, 30, note);
        assert(record.status !== "partial" && listed.status !== "partial", note);
      }
      assert(undecided > 10 && cutLists > 10, `only ${undecided} and ${cutLists} were cut short`);
    }));
}

Deno.test("costs that are symmetric but for a charge at each city give the true regrets", async () => {
  let charged = 0;
  for (const { found, margin, random, note } of cases(51, 300, 3)) {
    const { matrix } = found;
    if (matrix.some((row, i) => row.some((cost, j) => cost !== matrix[j][i]))) continue;
    const [out, into] = [0, 1].map(() => matrix.map(() => random.below(9)));
    // One arc in four cases breaks the rule.
    const flaw = (i, j) => +(found.seed % 4 === 0 && i === 2 && j === 1);
    found.matrix = matrix.map((row, i) =>
      row.map((cost, j) => cost === null ? null : cost + out[i] + into[j] + flaw(i, j))
    );
    found.fixed = [];
    const method = Object.values(METHODS)[charged++ % 3];
    const upTo = charged % 2 ? margin : undefined;
    const record = await solve(recordOf(found), TO_REGRET, { ...method, upTo });
    assertRegrets(record, found, everyTour(found), note);
    assert(record.status !== "partial", note);
  }
  assert(charged > 50, `only ${charged} cases`);
});

Deno.test("regrets and best tours keep to forced and forbidden arcs, and to free paths", async () => {
  for (const { found, all, margin, note } of cases(52, 150, 1, constrainedCase)) {
    const options = { ...Object.values(METHODS)[found.seed % 3], best: 20 };
    if (found.seed % 2 === 0) options.upTo = margin;
    const record = await solve(recordOf(found), TO_REGRET, options);
    assertRegrets(record, found, all, note);
    assertBest(await solve(recordOf(found), TO_BEST, options), all, 20, note);
    assert(record.status !== "partial", note);
  }
});

Deno.test("a reduced record answers within its margin, and refuses beyond it", async () => {
  let refusals = 0;
  for (const { found, all, margin, note } of cases(49, 80, 4)) {
    const plan = found.seed % 2 ? TO_REDUCE : TO_CLASSIFY;
    const reduced = await solve(recordOf(found), plan, { within: margin });
    if (all.length === 0) continue;
    const goOn = (steps, options) => solve(structuredClone(reduced), steps, options);
    const best = all.filter(({ cost }) => cost <= all[0].cost + margin).length;
    assertRegrets(await goOn(TO_REGRET, { upTo: margin }), found, all, note);
    assertBest(await goOn(TO_BEST, { best }), all, best, note);
    if (reduced.reduction.fat === 0) continue;
    refusals++;
    await assertRejects(() => goOn(TO_REGRET, { upTo: margin + 1 }), Error, "lacks the arcs");
    await assertRejects(() => goOn(TO_BEST, { best: best + 1 }), Error, "lacks the arcs");
  }
  assert(refusals > 20, `only ${refusals} refusals`);
});

Deno.test("regrets and best tours are exact in decimals", async () => {
  const unit = (cost) => cost / 100;
  for (const { found, all, margin, note } of cases(50, 60)) {
    if (found.matrix.flat().some((cost) => Math.abs(cost) > 1e9)) continue;
    const matrix = found.matrix.map((row) => row.map((cost) => cost && unit(cost)));
    const scaled = () => recordOf({ ...found, matrix });
    assertRegrets(await solve(scaled(), TO_REGRET, { upTo: unit(margin) }), found, all, note, unit);
    assertBest(await solve(scaled(), TO_BEST, { best: 9 }), all, 9, note, unit);
  }
});

Deno.test("the optimal tours are counted afresh after the best", async () => {
  const matrix = [[null, 1, 5], [4, null, 1], [1, 6, null]];
  const record = await solve(recordOf({ n: 3, matrix, fixed: [] }), TO_BEST, { best: 5 });
  assertEquals(record.enumeration.costs, [3, 15]);
  const { count, costs } = (await solve(record, [...TO_REDUCE, addEnumeration], {})).enumeration;
  assertEquals([count, costs], ["1", undefined]);
});
