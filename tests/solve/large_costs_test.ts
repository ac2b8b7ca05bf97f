/** Costs up to their limit give the same answers as small ones, with proofs, for about as much work. */
import { assert, assertEquals } from "@std/assert";
import { bonusRoom } from "../../lib/formats/instance/constrain.ts";
import { generateGraph } from "../../lib/generate/generate.ts";
import { maxCost } from "../../lib/model/costs.ts";
import { Random } from "../../lib/model/random.ts";
import { CutPool } from "../../lib/solver/lp/cuts/cut_pool.ts";
import { addEnumeration, addRegret } from "../../lib/solver/policy/steps/steps.ts";
import { CostLattice } from "../../lib/solver/pricing/cost_lattice.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";
import { enlarged, ENLARGEMENTS } from "../support/large_costs.ts";
import { withPatches } from "../support/patches.ts";
import { ALL_STEPS, Fuse, makeCase, recordOf, solve, TO_CLASSIFY, TO_REDUCE } from "./cases.ts";
import { BY_DIAGRAM, matrixOf } from "./counting.ts";
import { assertWhole, truthOf } from "./oracle.ts";
import { assertBest, assertRegrets, everyTour } from "./what_if_oracle.ts";

const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);

const WAYS = Object.keys(ENLARGEMENTS);
const TO_BOUNDS = TO_REDUCE.slice(0, 2);
const BY_TREE = { search: () => -1, improve: () => 0, subsetCities: 0 };

const caseOf = (matrix) => ({ n: matrix.length, matrix, within: 0, fixed: [] });

/** Solves within so many looks at the clock, which stand for counted work. */
async function solved(found, plan, options = {}, looks = 20_000) {
  const fuse = new Fuse(looks);
  const record = await solve(recordOf(found), plan, options, () => fuse);
  assert(!fuse.expired, `out of work: ${found.note}`);
  return record;
}

/** A classification, all of whose claims the checker has proved. */
async function certified(found, options = {}, looks) {
  const plan = TO_CLASSIFY;
  const record = await solved(found, plan, { ...options, certify: true }, looks);
  const { claims } = await verifyRecord(record, recordOf(found));
  assertEquals(claims.filter(({ verdict }) => verdict !== "checked"), [], found.note);
  assert(record.status !== "partial", found.note);
  return record;
}

/** Small cases of every kind, with twins, missing arcs, ends and required edges, made large. */
function* smallCases(first, count, most) {
  for (let seed = first * 1e6; seed < first * 1e6 + count * DEPTH; seed++) {
    const found = makeCase(seed, 4, most), way = WAYS[seed % WAYS.length], { n } = found;
    if (n > 8) found.within = 0;
    // An edge can be required only where costs are symmetric.
    if (n > 8 || way === "charges") found.fixed = [];
    const plain = found.matrix.map((row) => row.map((cost) => cost && Math.abs(cost) % 40));
    const limit = Math.floor(maxCost(n) / (found.fixed.length > 0 ? bonusRoom(n) : 1));
    const [, matrix] = enlarged(way, plain, seed, seed % 3 === 0 ? 999999999 : limit);
    yield { ...found, matrix, note: `seed ${seed}, ${way}` };
  }
}

Deno.test("large costs are classified, counted and proved as the oracle has them", () =>
  // Parity cuts leave so small a case little to branch on.
  withPatches([[CutPool.prototype, "separate", () => []]], async () => {
    const methods = [{}, { limits: BY_TREE }, { limits: BY_TREE, lower: "subtour" }];
    for (const found of smallCases(70, 240, 10)) {
      const truth = truthOf(found), { note, seed, within } = found;
      if (truth.tours.length > 2000) continue;
      const options = { ...methods[(seed >> 3) % 3], within, list: "all" };
      await certified(found, options);
      assertWhole(await solved(found, ALL_STEPS, options), truth, note);
      const counting = { ...options, list: undefined, limits: BY_DIAGRAM };
      const { enumeration } = await solved(found, [...TO_REDUCE, addEnumeration], counting);
      assertEquals(enumeration?.count ?? "0", `${truth.tours.length}`, note);
    }
  }));

Deno.test("large costs have the regrets and the best tours that brute force finds", async () => {
  const methods = [{}, { limits: BY_TREE }, { limits: BY_TREE, lower: "subtour" }];
  for (const found of smallCases(71, 120, 7)) {
    const all = everyTour(found), { note, seed } = found, options = methods[(seed >> 3) % 3];
    assertRegrets(await solved(found, [...TO_BOUNDS, addRegret], options), found, all, note);
    const best = await solved(found, [...TO_BOUNDS, addEnumeration], { ...options, best: 9 });
    assertBest(best, all, 9, note);
  }
});

/** Every sixth city of an even seed is a twin of the one before it. */
function generated(name, n, seed) {
  const { cost } = generateGraph(name, { n, range: 100, seed });
  const image = (city) => seed % 2 === 0 && city % 6 === 5 ? city - 1 : city;
  return matrixOf(n, (i, j) => image(i) === image(j) ? 5 : cost[image(i) * n + image(j)]);
}

const classesOf = ({ classification: { backbone, optional } }) => [backbone, optional];

for (const way of WAYS) {
  Deno.test(`${way}: the same classes and their proof, for at most twice the pivots`, async () => {
    const counters = [{}, {}];
    for (let seed = 0; seed < 6 * DEPTH; seed++) {
      const name = ["stilt", "rect", "tsmat"][seed % 3], note = `${name}, seed ${seed}`;
      const [small, large] = enlarged(way, generated(name, 30 + 2 * (seed % 8), seed), seed);
      const options = (side) => ({ lower: "subtour", counters: counters[side] });
      const expected = classesOf(await certified({ ...caseOf(small), note }, options(0)));
      const found = { ...caseOf(large), note };
      assertEquals(classesOf(await certified(found, options(1))), expected, note);
      assertEquals(classesOf(await solved(found, TO_CLASSIFY)), expected, note);
    }
    const [small, large] = counters.map(({ lpPivots }) => lpPivots);
    assert(small > 500 && large <= 2 * small, `${large} pivots against ${small}`);
  });
}

Deno.test("bounds are rounded up to a total that a tour can have", async () => {
  const nodes = async () => {
    const counters = {};
    for (let seed = 1; seed <= 6; seed++) {
      const { cost } = generateGraph("stilt", { n: 40, range: 8, seed });
      const matrix = matrixOf(40, (i, j) => 1e9 * cost[i * 40 + j]);
      const options = { counters, lower: "subtour", limits: { reduction: () => Infinity } };
      await solved(caseOf(matrix), TO_REDUCE, options);
    }
    return counters.lpNodes;
  };
  // Parity cuts would settle most of these at the root.
  const noCuts = [CutPool.prototype, "separate", () => []];
  const unrounded = await withPatches(
    [noCuts, [CostLattice.prototype, "ceil", (value) => value]],
    nodes,
  );
  const rounded = await withPatches([noCuts], nodes);
  assert(1.3 * rounded < unrounded, `${rounded} nodes against ${unrounded}`);
});

Deno.test("a node whose bound passes the limit by a rounding error is still closed in a proof", async () => {
  for (let seed = 1; seed <= 4; seed++) {
    // Many tours tie, and the charges leave no common factor to round the bounds up by.
    const { cost } = generateGraph("super", { n: 60, seed });
    const matrix = matrixOf(60, (i, j) => 1e11 * cost[i * 60 + j] + j);
    await certified({ ...caseOf(matrix), note: `seed ${seed}` }, {}, 8000);
  }
});

Deno.test("a count by diagram takes about as many states, whatever the size of the costs", async () => {
  const { cost } = generateGraph("rect", { n: 40, range: 10 });
  const plain = matrixOf(40, (i, j) => cost[i * 40 + j]);
  const count = async (matrix, note) => {
    const options = { limits: BY_DIAGRAM, counters: {} };
    const record = await solved({ ...caseOf(matrix), note }, ALL_STEPS, options);
    return { tours: record.enumeration.count, states: options.counters.states };
  };
  const small = await count(plain);
  for (const way of ["scaled", "offset", "charges"]) {
    const { tours, states } = await count(enlarged(way, plain, 1)[1], way);
    assertEquals(tours, small.tours);
    assert(states <= 2 * small.states, `${way}: ${states} states against ${small.states}`);
  }
});

Deno.test("twins but for a charge are classified as the oracle has them", async () => {
  for (let seed = 72e6; seed < 72e6 + 100 * DEPTH; seed++) {
    const random = new Random(seed), n = 5 + random.below(4), kinds = 2 + random.below(4);
    const draw = (count, range) => Array.from({ length: count }, () => random.below(range));
    const costs = draw(kinds * kinds, 12), [out, into] = [draw(n, 4), draw(n, 4)];
    const matrix = matrixOf(n, (i, j) => {
      const [a, b] = [i % kinds, j % kinds].sort((a, b) => seed % 3 > 0 ? a - b : 0);
      const cost = costs[a * kinds + b];
      return cost === 11 ? null : cost + out[i] + (seed % 3 === 1 ? out : into)[j];
    });
    const found = { ...caseOf(matrix), within: seed % 2, note: `seed ${seed}` };
    const options = { limits: BY_TREE, within: found.within, list: "all" };
    const truth = truthOf(found);
    await certified(found, options);
    assertWhole(await solved(found, ALL_STEPS, options), truth, found.note);
    // The LP of a later stage looks for twins among the arcs that are left.
    const reduced = await solved(found, TO_REDUCE, { ...options, reducer: "reduced-cost" });
    assertWhole(await solve(reduced, ALL_STEPS, options), truth, found.note);
  }
});

Deno.test("a tour that must use entries of 999999999 is proved optimal", async () => {
  for (let seed = 7; seed <= 11; seed++) {
    const { cost } = generateGraph("amat", { n: 30, range: 20, seed });
    const plain = matrixOf(30, (i, j) => cost[i * 30 + j]);
    const [small, large] = enlarged("big-M, nearly all", plain, seed, 999999999);
    const { optimum } = (await solved(caseOf(small), TO_CLASSIFY)).classification;
    const big = Math.max(...small.flat());
    assert(optimum > big);
    const { classification } = await solved(caseOf(large), TO_CLASSIFY);
    assertEquals(classification.optimum, Math.floor(optimum / big) * 999999999 + optimum % big);
  }
});

Deno.test("symmetric costs that an offset puts near 10^12 or their limit are certified", async () => {
  for (const [n, range, offset] of [[24, 14, 1e12], [7, 4, maxCost(7) - 4]]) {
    for (let seed = 1; seed <= 6; seed++) {
      const { cost } = generateGraph("smat", { n, range, seed });
      const record = await certified(caseOf(matrixOf(n, (i, j) => offset + cost[i * n + j])));
      assert(JSON.stringify(record.certificate).length < 1e5);
    }
  }
});

Deno.test("that there is no tour is proved, also where only the LP sees it and costs are huge", async () => {
  for (let seed = 1; seed <= 8 * DEPTH; seed++) {
    // Without its three hubs the graph falls into four parts.
    const n = 21 + seed % 4, random = new Random(seed), most = maxCost(n);
    const cost = () => Math.trunc(most * (seed % 2 ? 2 * random.fraction() - 1 : -1)) || 1;
    const matrix = matrixOf(n, (i, j) => i < 3 || j < 3 || i % 4 === j % 4 ? cost() : null);
    const found = { ...caseOf(matrix), note: `seed ${seed}` };
    const options = { limits: BY_TREE, lower: seed % 4 < 2 ? "subtour" : "auto" };
    assertEquals((await certified(found, options)).status, "infeasible");
  }
});
