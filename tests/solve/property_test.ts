import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { Random } from "../../lib/model/random.ts";
import { LpModel } from "../../lib/solver/lp/lp_model.ts";
import { addEnumeration } from "../../lib/solver/policy/add_enumeration.ts";
import { Solver } from "../../lib/solver/policy/solver.ts";
import { BranchAndCut } from "../../lib/solver/search/branch_and_cut.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";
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

async function check({ found, truth, note }, options) {
  const all = { ...EVERYTHING, within: found.within, ...options };
  const record = await solve(recordOf(found), TO_REDUCE, all);
  assertNothingFalse(record, truth, note);
  await assertVerified(record, found, note);
  const listed = await solve(structuredClone(record), [addEnumeration], all);
  assertNothingFalse(listed, truth, note);
  assert(listed.status === "infeasible" || listed.enumeration.complete, note);
  assertWhole(await solve(record, ALL_STEPS, all), truth, note);
  await assertVerified(record, found, note);
  return record;
}

/** Runs `work` with some members replaced. */
async function withPatches(patches, work) {
  const before = patches.map(([owner, key]) => Object.getOwnPropertyDescriptor(owner, key));
  for (const [owner, key, descriptor] of patches) Object.defineProperty(owner, key, descriptor);
  try {
    await work();
  } finally {
    patches.forEach(([owner, key], k) => Object.defineProperty(owner, key, before[k]));
  }
}

/** Small cases never outlast assignment search, so this hands them to branch and cut at once. */
const IMPATIENT = [
  [Solver.prototype, "searchWorkLimit", { get: () => 0 }],
  [Solver.prototype, "improve", { *value() {} }],
  [BranchAndCut.prototype, "searchWorkLimit", { get: () => 60 }],
];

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

Deno.test("branch and cut alone agrees with the oracle", () =>
  withPatches(IMPATIENT, async () => {
    let nodes = 0;
    const { visit } = BranchAndCut.prototype;
    const counting = function (node, ...rest) {
      nodes += +!!node.parent;
      return visit.call(this, node, ...rest);
    };
    await withPatches([[BranchAndCut.prototype, "visit", { value: counting }]], async () => {
      for (const one of cases(20, 250, 7, 13)) {
        const bounds = [{ lower: "subtour" }, { upper: "zhang", reducer: "reduced-cost" }];
        await check(one, bounds[one.found.seed % 2]);
      }
    });
    assert(nodes > 200, `only ${nodes} nodes below a root`);
  }));

Deno.test("wrong duals from the LP lose no tour", () => {
  const { solution } = LpModel.prototype, random = new Random(1);
  const perturbed = function () {
    const found = solution.call(this), size = [1e-7, 0.3, 40, 1e18][random.below(4)];
    const shake = (dual) => dual + size * (random.fraction() - 0.5);
    const rows = found.rows.map(({ row, dual }) => ({ row, dual: shake(dual) }));
    return { ...found, headDual: found.headDual.map(shake), rows };
  };
  return withPatches(
    [...IMPATIENT, [LpModel.prototype, "solution", { value: perturbed }]],
    async () => {
      for (const one of cases(21, 60, 4, 9)) await check(one, { lower: "subtour" });
    },
  );
});

Deno.test("an LP solver that always fails loses no tour", () =>
  withPatches([...IMPATIENT, [LpModel.prototype, "run", { value: () => NaN }]], async () => {
    for (const one of cases(22, 30, 4, 8)) await check(one, { lower: "subtour" });
  }));

for (const [name, patches] of [["assignment search", []], ["branch and cut", IMPATIENT]]) {
  Deno.test(`${name} cut short at any point is never wrong, and can go on`, () =>
    withPatches(patches, async () => {
      let partial = 0;
      for (const { found, truth, note } of cases(23, 200, 4, 10)) {
        const random = new Random(found.seed, 1), victim = ALL_STEPS[random.below(5)];
        const lower = patches.length > 0 ? "subtour" : "auto",
          upper = ["auto", "exact"][found.seed % 2];
        const options = { ...EVERYTHING, within: found.within, lower, upper };
        const fuse = new Fuse(random.below(2 ** random.below(7))), late = random.below(2) === 0;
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

Deno.test("combs and parity cuts agree with the oracle, and are certified", () =>
  withPatches(IMPATIENT, async () => {
    let combs = 0, parityCuts = 0;
    for (let seed = 1; seed <= 72 * DEPTH; seed++) {
      const name = ["stilt", "crane", "rtilt"][seed % 3], note = `${name}, seed ${seed}`;
      const { n, cost } = generateGraph(name, { n: 14, range: 50, seed });
      const row = (i) => Array.from(cost.subarray(i * n, i * n + n), (c, j) => i === j ? null : c);
      const found = {
        seed,
        n,
        matrix: Array.from({ length: n }, (_, i) => row(i)),
        within: 3,
        fixed: [],
      };
      const { certificate } = await check({ found, truth: truthOf(found), note }, {
        lower: "subtour",
      });
      combs += certificate.steps.some(({ cuts }) => cuts?.some(({ sets }) => sets.length > 1));
      parityCuts += !!certificate.parityCuts;
    }
    assert(combs > 0 && parityCuts > 2, `only ${combs} with combs, ${parityCuts} with parity cuts`);
  }));
