/** Helpers and later runs change no answer. Small cases have an oracle, and larger ones one thread. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { generate, verify } from "../../lib/mod.ts";
import { Random } from "../../lib/model/random.ts";
import { CutPool } from "../../lib/solver/lp/cuts/cut_pool.ts";
import {
  addEnumeration,
  addLower,
  addRegret,
  addUpper,
} from "../../lib/solver/policy/steps/steps.ts";
import { BranchAndCut } from "../../lib/solver/search/branch_and_cut.ts";
import { withPatches } from "../support/patches.ts";
import { ALL_STEPS, Fuse, makeCase, recordOf, TO_CLASSIFY, TO_REDUCE } from "./cases.ts";
import { throughJson } from "./chains.ts";
import { SeededHelpers, solveWith } from "./interleaving.ts";
import { assertNothingFalse, assertWhole, truthOf } from "./oracle.ts";
import { assertRegrets, everyTour } from "./what_if_oracle.ts";

const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);

/** With these, and no parity cuts, branch and cut does all the work on a small case. */
const BY_TREE = {
  search: () => 0,
  improve: () => 0,
  walk: () => 0,
  reduction: () => 0,
  subsetCities: 0,
};
const NO_PARITY_CUTS = [CutPool.prototype, "separate", () => []];
const TO_REGRET = [addLower, addUpper, addRegret];

async function assertVerified(record, instance, strict, note) {
  const { claims, error } = await verify(record, instance);
  const fails = ({ verdict }) => strict ? verdict !== "checked" : verdict === "false";
  assertEquals([error, claims.filter(fails)], [undefined, []], note);
}

/** Runs the plan in turns of about so many looks at the clock, through JSON, until it is done. */
async function inTurns(record, plan, options, { random, looks, helpers, afterTurn }) {
  for (let turn = 1;; turn++) {
    // A turn that is too short to get anywhere must not be the last.
    const deadline = new Fuse(random.below(looks) + turn * looks / 8);
    record = await throughJson(await solveWith(record, plan, options, { helpers, deadline }));
    if (record.status !== "partial") return record;
    await afterTurn?.(record);
  }
}

for (const certify of [false, true]) {
  Deno.test(`1 to 8 threads, stopped at any node, agree with the oracle, certify ${certify}`, () =>
    withPatches([NO_PARITY_CUTS], async () => {
      const seen = { replies: 0, losses: 0, resumed: 0 };
      for (let seed = 0; seed < 160 * DEPTH; seed++) {
        const found = makeCase(9e6 + seed, 8, 12);
        Object.assign(found, { fixed: [], within: Math.min(found.within, 1) });
        const truth = truthOf(found), note = `seed ${seed}`;
        if (truth.tours.length > 2000) continue;
        const random = new Random(seed);
        const helpers = new SeededHelpers(random, seed % 8);
        const limits = { ...BY_TREE, ...seed % 5 === 0 && { treeBytes: 4000 } };
        const options = { lower: "subtour", within: found.within, list: "all", certify, limits };
        const alone = await solveWith(recordOf(found), ALL_STEPS, options, {});
        const afterTurn = async (record) => {
          seen.resumed += +("search" in record);
          assertNothingFalse(record, truth, note);
          await assertVerified(record, recordOf(found), false, note);
        };
        const turns = { random, looks: seed % 3 === 0 ? 1e6 : 60, helpers, afterTurn };
        const record = await inTurns(recordOf(found), TO_CLASSIFY, options, turns);
        if (certify) await assertVerified(record, recordOf(found), true, note);
        assertWhole(await solveWith(record, [addEnumeration], options, {}), truth, note);
        assertEquals([record.search, record.warnings], [undefined, alone.warnings], note);
        assertEquals(record.classification?.tour, alone.classification?.tour, note);
        seen.replies += helpers.replies;
        seen.losses += helpers.losses;
      }
      assert(seen.replies > 100 && seen.losses > 8 && seen.resumed > 60, JSON.stringify(seen));
    }));
}

Deno.test("regrets that are shared, and stopped at any question, agree with brute force", async () => {
  let replies = 0;
  for (let seed = 0; seed < 100 * DEPTH; seed++) {
    const found = makeCase(1e7 + seed, 5, 8);
    const all = everyTour(found), note = `seed ${seed}`, random = new Random(seed);
    const helpers = new SeededHelpers(random, seed % 8);
    const options = { limits: BY_TREE, ...seed % 3 === 0 && { upTo: 5 } };
    const afterTurn = (record) => assertRegrets(record, found, all, note);
    const turns = { random, looks: 200, helpers, afterTurn };
    const record = await inTurns(recordOf(found), TO_REGRET, options, turns);
    assertRegrets(record, found, all, note);
    assertEquals(
      record.regret,
      (await solveWith(recordOf(found), TO_REGRET, options, {})).regret,
      note,
    );
    replies += helpers.replies;
  }
  assert(replies > 100, `${replies} replies`);
});

const hard = (seed = 2) => [...generate("stilt", { n: 60, range: 1000, seed })][0];
const { separate } = CutPool.prototype;
/** With one new cut a round, such a case still needs a tree. */
const FEW_CUTS = [CutPool.prototype, "separate", function (...args) {
  return separate.apply(this, args).slice(-1);
}];
const treeTest = (name, test) => Deno.test(name, () => withPatches([FEW_CUTS], test));
const LITTLE_REDUCTION = { limits: { reduction: () => 0 } };
const answerOf = (
  { classification: { optimum, tour, backbone, optional } },
) => [optimum, tour, backbone, optional];

for (const certify of [false, true]) {
  treeTest(
    `a real tree gives one answer alone, shared and in turns, certify ${certify}`,
    async () => {
      const options = { ...LITTLE_REDUCTION, certify };
      for (const seed of [2, 3]) {
        const [whole, cut] = [{}, {}];
        const alone = await solveWith(hard(seed), TO_CLASSIFY, { ...options, counters: whole }, {});
        const random = new Random(seed);
        const helpers = new SeededHelpers(random, 3);
        const shared = await solveWith(hard(seed), TO_CLASSIFY, options, { helpers });
        let turns = 0;
        const afterTurn = (record) => turns += +("search" in record);
        const reduced = await solveWith(hard(seed), TO_REDUCE, { ...options, counters: cut }, {});
        const resumed = await inTurns(reduced, TO_CLASSIFY, { ...options, counters: cut }, {
          random,
          looks: 160,
          afterTurn,
        });
        for (const record of [shared, resumed]) {
          assertEquals(answerOf(record), answerOf(alone));
          await assertVerified(record, hard(seed), certify);
        }
        assert(helpers.replies > 3 && turns > 1, `${helpers.replies} replies, ${turns} turns`);
        assert(
          cut.lpPivots < 2.5 * whole.lpPivots,
          `${cut.lpPivots} pivots against ${whole.lpPivots}`,
        );
      }
    },
  );
}

Deno.test("helpers and later runs get the pool of cuts, and the owner gets the helpers' cuts", async () => {
  const { learnCuts } = BranchAndCut.prototype;
  const lists = { owner: [], others: [] };
  function noting(codes) {
    learnCuts.call(this, codes);
    const inPool = new Set(this.lp.pool.cuts.map((cut) => this.codes.codeOf(cut)));
    assert(codes.every((code) => inPool.has(code)));
    lists[this.tuning.first ? "others" : "owner"].push(codes.length);
  }
  await withPatches([FEW_CUTS, [BranchAndCut.prototype, "learnCuts", noting]], async () => {
    const helpers = new SeededHelpers(new Random(1), 2, Infinity);
    await solveWith(hard(), TO_CLASSIFY, LITTLE_REDUCTION, { helpers });
    const [atHire, _second, ...inTasks] = lists.others.splice(0);
    assert(atHire > 0 && inTasks.some(Boolean) && lists.owner.some(Boolean), JSON.stringify(lists));
    await solveWith(await stopped(TO_CLASSIFY, LITTLE_REDUCTION), TO_CLASSIFY, {}, {});
    assert(lists.others[0] > 0);
  });
});

Deno.test("regrets go on from the record's bounds", async () => {
  const instance = () => [...generate("rtilt", { n: 18, range: 1000 })][0];
  const [whole, cut] = [{}, {}];
  await solveWith(instance(), TO_REGRET, { counters: whole, limits: BY_TREE }, {});
  let turns = 0;
  await inTurns(instance(), TO_REGRET, { counters: cut, limits: BY_TREE }, {
    random: new Random(1),
    looks: 2 * whole.lpNodes,
    afterTurn: () => turns++,
  });
  assert(
    turns > 3 && cut.lpNodes < 1.5 * whole.lpNodes,
    `${turns} turns, ${cut.lpNodes}, ${whole.lpNodes}`,
  );
});

/** A record whose plan was stopped in the middle of its tree. */
async function stopped(plan, options, seed) {
  for (let looks = 200;; looks = Math.ceil(1.3 * looks)) {
    const record = await solveWith(hard(seed), plan, options, { deadline: new Fuse(looks) });
    assertEquals(record.status, "partial");
    if (record.upper?.secondsLeft > 0) return await throughJson(record);
  }
}

const FIRST_STAGES = {
  "upper --upper exact": [[addLower, addUpper], { upper: "exact" }],
  "reduce": [TO_REDUCE, { limits: { reduction: () => Infinity } }],
  "enumerate": [[...TO_REDUCE, addEnumeration], LITTLE_REDUCTION],
  "regret": [TO_REGRET, {}],
};
for (const [name, [plan, options]] of Object.entries(FIRST_STAGES)) {
  treeTest(`classify goes on from the search of ${name}`, async () => {
    const record = await stopped(plan, options);
    const { search: _, ...bare } = structuredClone(record);
    const [from, afresh] = [{}, {}];
    await solveWith(record, TO_CLASSIFY, { counters: from }, {});
    await solveWith(bare, TO_CLASSIFY, { counters: afresh }, {});
    assertEquals(answerOf(record), answerOf(bare));
    assertEquals([record.search, record.upper.secondsLeft], [undefined, undefined]);
    assert(from.lpPivots < afresh.lpPivots, `${from.lpPivots} against ${afresh.lpPivots}`);
  });
}

treeTest("the proof of an exact optimum goes on too", async () => {
  const options = { upper: "exact", certify: true };
  const record = await stopped([addLower, addUpper], options);
  await solveWith(record, [addUpper], options, {});
  assertEquals([record.status, record.certificate.searches.length], ["ok", 1]);
  await assertVerified(record, hard(), true);
});

treeTest("a damaged or foreign search is dropped with a warning", async () => {
  const record = await stopped(TO_CLASSIFY, LITTLE_REDUCTION);
  const { search } = record;
  const expected = answerOf(await solveWith(hard(), TO_CLASSIFY, {}, {}));
  const others = [
    { ...search, data: [search.data[0].replace(/"bound":\d/, '"bound":9')] },
    { ...search, data: [search.data[0].slice(0, 500)] },
    { ...search, version: 2 },
    (await stopped(TO_CLASSIFY, LITTLE_REDUCTION, 3)).search,
    "text",
    null,
  ];
  for (const other of others) {
    const solved = await solveWith(
      await throughJson({ ...record, search: other }),
      TO_CLASSIFY,
      {},
      {},
    );
    assertEquals(answerOf(solved), expected);
    assertMatch(solved.warnings[0], /^the saved search .* starts again$/);
  }
});
