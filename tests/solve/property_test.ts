import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { Random } from "../../lib/model/random.ts";
import { CutPool } from "../../lib/solver/lp/cuts/cut_pool.ts";
import { LpModel } from "../../lib/solver/lp/lp_model.ts";
import { SimplexRun } from "../../lib/solver/lp/simplex_run.ts";
import { addEnumeration } from "../../lib/solver/policy/steps/steps.ts";
import { BranchAndCut } from "../../lib/solver/search/branch_and_cut.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";
import { withPatches } from "../support/patches.ts";
import { ALL_STEPS, Fuse, makeCase, recordOf, solve, TO_REDUCE } from "./cases.ts";
import { assertNothingFalse, assertWhole, truthOf } from "./oracle.ts";

/** Multiplies the number of cases, for a longer run by hand. */
const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);

const EVERYTHING = { witnesses: true, list: "all", certify: true };

function* cases(first, count, fewest, most) {
  for (let seed = first * 1e6; seed < first * 1e6 + count * DEPTH; seed++) {
    const found = makeCase(seed, fewest, most);
    if (found.n > 8) found.fixed = [];
    if (found.n > 9) found.within = Math.min(found.within, seed % 3 === 0 ? 1 : 0);
    const truth = truthOf(found);
    if (truth.tours.length <= 5000) yield { found, truth, note: `seed ${seed}` };
  }
}

async function assertVerified(record, found, note) {
  if (record.status === "infeasible") return;
  const { claims } = await verifyRecord(record, recordOf(found));
  assertEquals(claims.filter(({ verdict }) => verdict === "false"), [], note);
}

/** Stage by stage and in one go, which hands the reduction's work on. Returns the reduced record. */
async function check({ found, truth, note }, options) {
  const all = { ...EVERYTHING, within: found.within, ...options };
  if (options.limits && found.seed % 2 === 0) all.certify = options.certify;
  const reduced = await solve(recordOf(found), TO_REDUCE, all);
  assertNothingFalse(reduced, truth, note);
  await assertVerified(reduced, found, note);
  const listed = await solve(structuredClone(reduced), [addEnumeration], all);
  assertNothingFalse(listed, truth, note);
  assert(listed.status === "infeasible" || listed.enumeration.complete, note);
  const record = await solve(structuredClone(reduced), ALL_STEPS, all);
  assertWhole(record, truth, note);
  await assertVerified(record, found, note);
  const plain = { ...all, witnesses: false, certify: all.certify && found.seed % 8 === 0 };
  const whole = await solve(recordOf(found), ALL_STEPS, plain);
  assertWhole(whole, truth, note);
  assertEquals(
    await solve(await solve(recordOf(found), TO_REDUCE, plain), ALL_STEPS, plain),
    whole,
    note,
  );
  return reduced;
}

/** Small cases never outlast the other methods, so this hands them to branch and cut at once. */
const IMPATIENT = { search: () => 0, improve: () => 0, subsetCities: 0 };

/** Parity cuts leave so small a case little to branch on. */
const NO_PARITY_CUTS = [CutPool.prototype, "separate", () => []];

let group = 0;
for (const lower of ["auto", "assignment", "subtour"]) {
  for (const upper of ["auto", "zhang", "improve", "exact"]) {
    const first = ++group;
    Deno.test(`--lower ${lower} --upper ${upper} agrees with the oracle`, async () => {
      for (const one of cases(first, 60, 1, 9)) {
        const reducer = one.found.seed % 4 === 0 ? "reduced-cost" : "limit-crossing";
        await check(one, { lower, upper, reducer });
      }
    });
  }
}

const TREES = {
  "that the reduction starts": { lower: "subtour", limits: { reduction: () => 1e5 } },
  "that the reduction ends": { lower: "subtour", limits: { reduction: () => Infinity } },
  "on a weak reduction": { upper: "zhang", reducer: "reduced-cost" },
  "with no memory for its nodes": {
    lower: "subtour",
    limits: { reduction: () => 0, treeBytes: 0 },
  },
};
for (const [name, { limits, ...options }] of Object.entries(TREES)) {
  const first = ++group;
  Deno.test(`a tree ${name} agrees with the oracle`, () => {
    const { branch } = BranchAndCut.prototype;
    let branchings = 0;
    const counting = function (...args) {
      branchings++;
      return branch.apply(this, args);
    };
    return withPatches(
      [NO_PARITY_CUTS, [BranchAndCut.prototype, "branch", counting]],
      async () => {
        for (const one of cases(first, 100, 6, 12)) {
          await check(one, { ...options, limits: { ...IMPATIENT, ...limits } });
        }
        assert(branchings > 50, `only ${branchings} branchings`);
      },
    );
  });
}

Deno.test("the recursion over subsets agrees with the oracle", async () => {
  const limits = { ...IMPATIENT, subsetCities: 20, reduction: () => 0 };
  for (const one of cases(20, 150, 3, 11)) {
    await check(one, { upper: "zhang", reducer: "reduced-cost", limits });
  }
});

Deno.test("a tiny instance is reduced to just its optimal tours' arcs, and counted unlisted", async () => {
  const limits = { search: () => 0, listFirst: () => 0 };
  let reductions = 0;
  let counts = 0;
  for (const one of cases(24, 250, 6, 12)) {
    const { found, truth, note } = one;
    await check(one, { limits, certify: false });
    const options = { limits, within: found.within, list: 0 };
    const counters = {};
    const record = await solve(recordOf(found), TO_REDUCE, { ...options, counters });
    if (counters.subsetRecursions && record.upper?.method === "exact") {
      const used = new Set(truth.tours.flatMap(truth.arcsOf).map(String));
      assertEquals(record.reduction.kept, used.size, note);
      reductions++;
    }
    const { enumeration } = await solve(record, [addEnumeration], { ...options, counters });
    assertEquals(enumeration?.count ?? "0", `${truth.tours.length}`, note);
    counts += +(counters.tours === 0 && !counters.states && truth.tours.length > 1);
  }
  assert(reductions > 30 && counts > 30, `only ${reductions} reductions and ${counts} counts`);
});

Deno.test("wrong duals from the LP lose no tour", () => {
  const { duals } = LpModel.prototype;
  const perturbed = function () {
    const found = duals.call(this), random = new Random(this.pivots);
    const size = [1e-7, 0.3, 40, 1e18, NaN][random.below(5)];
    const shake = (dual) => dual + size * (random.fraction() - 0.5);
    const rows = found.rows.map(({ row, dual }) => ({ row, dual: shake(dual) }));
    return { degree: found.degree.map(shake), rows };
  };
  return withPatches([[LpModel.prototype, "duals", perturbed]], async () => {
    for (const one of cases(21, 60, 4, 7)) {
      await check(one, { lower: "subtour", limits: IMPATIENT, certify: one.found.n < 5 });
    }
  });
});

Deno.test("a simplex method that never gets anywhere loses no tour", () =>
  withPatches([[SimplexRun.prototype, "run", () => "unfinished"]], async () => {
    for (const one of cases(22, 30, 4, 6)) {
      const options = { lower: "subtour", limits: IMPATIENT, within: one.found.within };
      await check(one, { ...options, certify: false });
      if (one.found.n > 4) continue;
      // With no duals to record, a certified search may have to leave arcs undecided.
      const record = await solve(recordOf(one.found), ALL_STEPS, { ...options, certify: true });
      assertNothingFalse(record, one.truth, one.note);
      await assertVerified(record, one.found, one.note);
    }
  }));

const STOPPED = {
  "assignment search": {},
  "the recursion over subsets": { limits: { ...IMPATIENT, subsetCities: 20 } },
  "branch and cut": { lower: "subtour", limits: { ...IMPATIENT, reduction: () => 1e5 } },
};
for (const [name, method] of Object.entries(STOPPED)) {
  Deno.test(`${name} cut short at any point is never wrong, and can go on`, () =>
    withPatches([NO_PARITY_CUTS], async () => {
      let partial = 0;
      for (const { found, truth, note } of cases(23, 250, 4, 11)) {
        const random = new Random(found.seed, 1), victim = ALL_STEPS[random.below(5)];
        const upper = ["auto", "exact", "zhang"][found.seed % 3], witnesses = found.seed % 2 === 0;
        const options = { ...EVERYTHING, within: found.within, upper, witnesses, ...method };
        const fuse = new Fuse(random.below(2 ** random.below(8))), late = random.below(2) === 0;
        const deadline = (step) =>
          step === victim ? fuse : new Deadline(late && fuse.expired ? 0 : Infinity);
        const record = await solve(recordOf(found), ALL_STEPS, options, deadline);
        assertNothingFalse(record, truth, note);
        await assertVerified(record, found, note);
        partial += +(record.status === "partial");
        assertWhole(await solve(record, ALL_STEPS, { ...options, certify: false }), truth, note);
      }
      assert(partial > 20, `only ${partial} were cut short`);
    }));
}

/** Hard for the LP, in the given class. Mirrored by `fold`, at times but for a charge at each city, and with `twins` copies of cities. */
function hardCase(name, seed, fold, twins) {
  const { n, cost } = generateGraph(name, { n: 14, range: 50, seed });
  const own = (city) => city < n - twins ? city : city % 2;
  const one = (i, j) => own(i) === own(j) ? 9 : cost[own(i) * n + own(j)];
  const matrix = Array.from(
    { length: n },
    (_, i) =>
      Array.from({ length: n }, (_, j) => i === j ? null : one(i, j) + (fold ? one(j, i) : 0)),
  );
  if (fold && seed % 4 === 0) {
    matrix.forEach((row, i) => matrix[i] = row.map((c) => c === null ? c : c + own(i) % 5));
  }
  const found = { seed, n, matrix, within: 2, fixed: [] };
  return { found, truth: truthOf(found), note: `${name}, seed ${seed}` };
}

for (
  const [name, fold, twins] of [["arcs", false, 0], ["edges", true, 0], ["twins", false, 3], [
    "twins on edges",
    true,
    3,
  ]]
) {
  Deno.test(`parity cuts and splits on ${name} agree with the oracle, and are certified`, async () => {
    let parityCuts = 0, splits = 0;
    for (let seed = 1; seed <= 45 * DEPTH; seed++) {
      const one = hardCase(["stilt", "amat", "smat"][seed % 3], seed, fold, twins);
      const options = {
        lower: "subtour",
        certify: true,
        limits: { ...IMPATIENT, reduction: () => Infinity },
      };
      await withPatches(seed % 2 ? [] : [NO_PARITY_CUTS], async () => {
        const { certificate } = await check(one, options);
        parityCuts += !!certificate.parityCuts;
        splits += certificate.steps.some((step) => step.splits);
      });
    }
    assert(
      parityCuts > 0 && splits > 0,
      `only ${parityCuts} with parity cuts, ${splits} with splits`,
    );
  });
}
