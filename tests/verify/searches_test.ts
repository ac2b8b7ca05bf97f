/** With `certify`, the checker proves all that a search claims, and no more once a leaf is gone. */
import { assert, assertEquals } from "@std/assert";
import { Deadline } from "../../lib/model/deadline.ts";
import { Random } from "../../lib/model/random.ts";
import { CutPool } from "../../lib/solver/lp/cuts/cut_pool.ts";
import { addClassification, addLower } from "../../lib/solver/policy/steps/steps.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";
import { constrainedCase, Fuse, makeCase, recordOf, solve, TO_CLASSIFY } from "../solve/cases.ts";
import { assertNothingFalse, truthOf } from "../solve/oracle.ts";
import { withPatches } from "../support/patches.ts";

const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);

const STEPS = TO_CLASSIFY;

/** Small cases are otherwise left to the checker's recursion, or closed by the root's cuts. */
const BY_TREE = { subsetCities: 0, reduction: () => 0 };
const NO_PARITY_CUTS = [CutPool.prototype, "separate", () => []];

const METHODS = [
  {},
  { limits: BY_TREE },
  { limits: BY_TREE, lower: "assignment", upper: "zhang", reducer: "reduced-cost" },
  { limits: { ...BY_TREE, search: () => 0, improve: () => 0, walk: () => 0 }, lower: "subtour" },
  { limits: BY_TREE, upper: "exact" },
];

function* cases(first, count, fewest = 1) {
  for (let seed = first * 1e6; seed < first * 1e6 + count * DEPTH; seed++) {
    const found = seed % 7 === 0 ? constrainedCase(seed, fewest, 8) : makeCase(seed, fewest, 10);
    if (found.n > 8) Object.assign(found, { fixed: [], within: Math.min(found.within, 1) });
    const options = { ...METHODS[seed % METHODS.length], within: found.within, certify: true };
    yield { found, options, note: `seed ${seed}` };
  }
}

async function notChecked(record, found) {
  const { claims } = await verifyRecord(record, recordOf(found));
  return claims.filter(({ verdict }) => verdict !== "checked");
}

const rulesOf = ({ certificate }) =>
  (certificate?.searches ?? []).flatMap(({ proves, steps }) => [
    proves,
    ...steps.map(({ rule }) => rule),
  ]);

Deno.test("every claim of a certified classification is checked, or that there is no tour", () =>
  withPatches([NO_PARITY_CUTS], async () => {
    const seen = new Set();
    for (const { found, options, note } of cases(1, 500)) {
      const record = await solve(recordOf(found), STEPS, options);
      assertEquals(await notChecked(record, found), [], note);
      for (const kind of [record.status, ...rulesOf(record)]) seen.add(kind);
    }
    const kinds = "ok infeasible bound arcs edges subsets duals degree split else join";
    assertEquals(seen, new Set(kinds.split(" ")));
  }));

Deno.test("an exact upper bound is proved, and stays so in a reduction that is not asked to", async () => {
  for (const { found, options, note } of cases(2, 150)) {
    const exact = { ...options, upper: "exact", within: undefined };
    const record = await solve(recordOf(found), STEPS.slice(0, 2), exact);
    assertEquals(await notChecked(record, found), [], note);
    await solve(record, STEPS.slice(0, 3), { limits: options.limits, within: found.within });
    assertEquals(await notChecked(record, found), [], note);
  }
});

Deno.test("a stronger bound leaves no certificate that would fail to prove it", async () => {
  for (const { found, note } of cases(3, 60)) {
    const record = await solve(recordOf(found), STEPS.slice(0, 2), {
      upper: "exact",
      certify: true,
    });
    await solve(record, [addLower], { lower: "subtour" });
    assert((await verifyRecord(record, recordOf(found))).ok, note);
  }
});

Deno.test("a narrower margin is certified if the wider one was, and is never false", async () => {
  for (const { found, options, note } of cases(7, 120, 4)) {
    const certified = found.seed % 2 === 0, wide = { ...options, within: 3 };
    const record = await solve(recordOf(found), STEPS.slice(0, 3), wide);
    await solve(record, STEPS, { ...wide, certify: certified });
    await solve(record, STEPS, { ...options, within: 0, certify: !certified });
    const open = await notChecked(record, found);
    assertEquals(open.filter(({ verdict }) => certified || verdict === "false"), [], note);
  }
});

Deno.test("that no tour meets an assumed bound is proved", async () => {
  for (const { found, options, note } of cases(4, 100, 2)) {
    const { optimum } = truthOf({ ...found, within: 0 });
    if (optimum === Infinity) continue;
    const record = await solve(recordOf(found), STEPS, { ...options, upperBound: optimum - 1 });
    assertEquals(record.status, "infeasible", note);
    const claims = (await notChecked(record, found)).map(({ claim }) => claim);
    assertEquals(claims.filter((claim) => ["status", "certificate"].includes(claim)), [], note);
  }
});

Deno.test("a search that is stopped certifies what it claims, and so does the next", () =>
  withPatches([NO_PARITY_CUTS], async () => {
    let partial = 0;
    for (const { found, options, note } of cases(5, 200, 6)) {
      const truth = truthOf(found), random = new Random(found.seed, 1);
      if (truth.optimum === Infinity) continue;
      const fuse = new Fuse(random.below(2 ** random.below(8)));
      const deadline = (step) => step === addClassification ? fuse : new Deadline();
      const record = await solve(recordOf(found), TO_CLASSIFY, options, deadline);
      assertNothingFalse(record, truth, note);
      const open = (await notChecked(record, found)).map(({ claim }) => claim);
      // An optimum that `reduce` found by assignment search is its claim, not the search's.
      const reduces = record.classification.optimum === undefined ? ["optimum", "upper.bound"] : [];
      assertEquals(open.filter((claim) => !reduces.includes(claim)), [], note);
      partial += +(record.status === "partial");
      assertEquals(await notChecked(await solve(record, STEPS, options), found), [], note);
    }
    assert(partial > 25, `only ${partial} were cut short`);
  }));

Deno.test("a record is refused once a leaf that it needs is dropped", () =>
  withPatches([NO_PARITY_CUTS], async () => {
    let leaves = 0, needed = 0;
    for (const { found, options, note } of cases(6, 250, 7)) {
      const record = await solve(recordOf(found), STEPS, options);
      for (const search of record.certificate?.searches ?? []) {
        const { steps } = search;
        const ends = [...steps.keys()].filter((at) => ["else", "join"].includes(steps[at].rule));
        for (const at of ends.slice(0, 6)) {
          search.steps = steps.toSpliced(at, 1);
          assertEquals((await verifyRecord(record, recordOf(found))).ok, false, note);
          if (steps[at - 1].rule !== "duals") continue;
          search.steps = steps.toSpliced(at - 1, 1);
          leaves++;
          const open = await notChecked(record, found);
          assert(open.length === 0 || open.some(({ verdict }) => verdict === "false"), note);
          needed += +(open.length > 0);
        }
        search.steps = steps;
      }
    }
    assert(leaves > 40 && needed > 0.7 * leaves, `${needed} of ${leaves} leaves were missed`);
  }));
