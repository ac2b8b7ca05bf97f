import { assert, assertEquals } from "@std/assert";
import { Random } from "../../lib/model/random.ts";
import { BASIC, DualSimplex } from "../../lib/solver/lp/dual_simplex.ts";
import { loadHighs } from "../support/highs.ts";

/** A sparse LP around a point that meets every row, unless `spoilt`. Small integers make ties. */
function randomLp(random, spoilt) {
  const upper = Array.from({ length: 5 + random.below(150) }, () => 1 + random.below(3));
  const point = upper.map((most) => random.below(most + 1));
  const rows = Array.from({ length: 2 + random.below(70) }, () => {
    const columns = new Set(Array.from({ length: 8 }, () => random.below(upper.length)));
    const entries = [...columns].map((column) => [column, [-2, -1, 1, 1, 3][random.below(5)]]);
    const sum = entries.reduce((total, [column, value]) => total + value * point[column], 0);
    return { entries, rhs: sum - spoilt * random.below(9), slack: 1000 * random.below(2) };
  });
  return { rows, upper, lower: upper.map(() => 0), cost: upper.map(() => random.below(12) - 4) };
}

function optimumByHighs(highs, { rows, lower, upper, cost }) {
  const sum = (entries) =>
    entries.map(([column, value]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${column}`)
      .join(" ");
  const { Status, ObjectiveValue } = highs.solve([
    `Minimize\n${sum([...cost.entries()])}\nSubject To`,
    ...rows.map(({ entries, rhs, slack }) => `${sum(entries)} ${slack ? "<=" : "="} ${rhs}`),
    "Bounds",
    ...upper.map((most, column) => `${lower[column]} <= x${column} <= ${most}`),
    "End",
  ].join("\n"));
  return Status === "Optimal" ? ObjectiveValue : Infinity;
}

/** Starts from statuses drawn at random, which are seldom a basis. */
function started({ rows, upper, cost }, random) {
  const simplex = new DualSimplex(rows.length, upper.length);
  simplex.columns = upper.length;
  simplex.cost.set(cost);
  simplex.upper.set([...upper, ...rows.map(({ slack }) => slack)]);
  simplex.rhs.set(rows.map(({ rhs }) => rhs));
  simplex.status.set(simplex.status.map(() => random.below(3) - 1));
  simplex.weight.fill(1);
  for (const { entries } of rows) {
    simplex.matrix.reserve(entries.length);
    for (const entry of entries) simplex.matrix.push(...entry);
    simplex.matrix.endLine();
  }
  simplex.start(rows.length % 2 === 0);
  return simplex;
}

const CUTOFF = 1e5;

function assertNear(actual, expected, note) {
  assert(Math.abs(actual - expected) < 1e-4, `${actual}, not ${expected}: ${note}`);
}

Deno.test("the simplex method reaches HiGHS's optimum from any start, or finds none", async () => {
  const highs = await loadHighs(), outcomes = { optimal: 0, cutoff: 0 };
  for (let seed = 0; seed < 70; seed++) {
    const random = new Random(seed), lp = randomLp(random, seed % 4 === 0);
    const simplex = started(lp, random), outcome = simplex.run(CUTOFF, 5000);
    const optimum = optimumByHighs(highs, lp);
    outcomes[outcome]++;
    assertEquals(outcome, optimum < Infinity ? "optimal" : "cutoff", `seed ${seed}`);
    if (outcome === "optimal") assertNear(simplex.objective, optimum, `seed ${seed}`);
  }
  assert(outcomes.optimal > 40 && outcomes.cutoff > 5, JSON.stringify(outcomes));
});

Deno.test("huge multiples of the equations in the costs do not drown the small costs", async () => {
  const highs = await loadHighs();
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed), lp = randomLp(random, false), cost = [...lp.cost];
    for (const { entries } of lp.rows.filter(({ slack }) => slack === 0)) {
      const times = Math.round(2 ** 45 * (random.fraction() - 0.5));
      for (const [column, value] of entries) cost[column] += times * value;
    }
    const simplex = started({ ...lp, cost }, random), { values } = simplex;
    assertEquals(simplex.run(2 ** 60, 5000), "optimal", `seed ${seed}`);
    simplex.finish();
    const small = lp.cost.reduce((sum, own, column) => sum + own * values[column], 0);
    assertNear(small, optimumByHighs(highs, lp), `seed ${seed}`);
  }
});

Deno.test("a trial gives the optimum within its bounds, and leaves the solution as it was", async () => {
  const highs = await loadHighs();
  let tried = 0;
  for (let seed = 0; seed < 30; seed++) {
    const random = new Random(seed), lp = randomLp(random, false), simplex = started(lp, random);
    simplex.run(CUTOFF, 5000);
    simplex.finish();
    const { objective, values } = simplex;
    simplex.start(seed % 2 === 0);
    const trial = simplex.trials(CUTOFF);
    const fractional = [...lp.upper.keys()].filter((column) =>
      simplex.status[column] === BASIC && Math.abs(values[column] % 1 - 0.5) < 0.4
    );
    for (const column of fractional.slice(0, 3)) {
      const floor = Math.floor(values[column]),
        reached = objective + trial(column, -Infinity, floor, 5000);
      const optimum = optimumByHighs(highs, { ...lp, upper: lp.upper.with(column, floor) });
      assertNear(Math.min(reached, CUTOFF), Math.min(optimum, CUTOFF), `seed ${seed}`);
      assertEquals(simplex.run(CUTOFF, 1), "optimal");
      assertNear(simplex.objective, objective, `seed ${seed}`);
      tried++;
    }
  }
  assert(tried > 40, `only ${tried} trials`);
});
