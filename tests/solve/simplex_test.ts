/** The kernel's presolve, row builder and simplex method, on LPs that HiGHS solves as they are written. */
import { assert, assertEquals } from "@std/assert";
import { Deadline } from "../../lib/model/deadline.ts";
import { toSparse } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { ColumnSum, insideBound } from "../../lib/solver/lp/cuts/inequality.ts";
import { Relaxation } from "../../lib/solver/lp/relaxation.ts";
import { Quotient } from "../../lib/solver/structures/quotient.ts";
import { noSymmetry } from "../../lib/solver/structures/symmetry.ts";
import { loadHighs } from "../support/highs.ts";
import { graphOf } from "./cases.ts";
import { matrixOf } from "./counting.ts";

const LIMIT = 1e5;

/**
 * An LP on arcs or on edges, around a tour that obeys every row unless it is `spoilt`. Small integers
 * make ties, and some columns are fixed. `charge` is added to the arcs into each city.
 */
function randomLp(random, spoilt, charge = () => 0) {
  const n = 5 + random.below(16), mirrored = random.below(2) === 0 && charge(0) === 0;
  const drawn = matrixOf(n, () => random.below(12) - 4);
  const small = (i, j) => mirrored ? drawn[Math.min(i, j)][Math.max(i, j)] : drawn[i][j];
  const graph = toSparse(graphOf({ n, matrix: matrixOf(n, (i, j) => small(i, j) + charge(j)) }));
  const quotient = new Quotient(graph, { ...noSymmetry(n), mirrored });
  const { tail, head, columns, degreeRows } = quotient;
  const used = new Set(quotient.columnsOf(Int32Array.from({ length: n }, (_, at) => (at + 1) % n)));
  const { model, bounds } = new Relaxation(quotient, {
    offset: new Float64Array(degreeRows),
    unit: 1,
  });
  const all = [...tail.keys()];
  for (const column of all.filter(() => random.below(3) === 0)) {
    bounds.lower[column] = bounds.upper[column] = +used.has(column);
  }
  const rows = Array.from({ length: random.below(25) }, () => {
    const set = [...Array(n).keys()].filter((node) => node < 2 || random.below(2));
    const sign = random.below(2) ? 1 : -1, isOnSet = random.below(2);
    const inside = (column) => set.includes(tail[column]) && set.includes(head[column]);
    const coefficient = all.map((column) => isOnSet ? sign * inside(column) : random.below(3) - 1);
    const rhs = [...used].reduce(
      (sum, column) => sum + coefficient[column],
      -spoilt * random.below(4),
    );
    const row = isOnSet ? insideBound(Int32Array.from(set), sign, rhs) : new ColumnSum(columns);
    if (!isOnSet) row.coefficient.set(coefficient), row.rhs = rhs;
    return { row, coefficient, rhs };
  });
  // Statuses drawn at random are seldom a basis.
  const status = new Int8Array(columns + degreeRows + rows.length).map(() => random.below(3) - 1);
  const weight = new Float32Array(status.length).fill(1);
  model.restore({ core: Int32Array.from(all), rows: rows.map(({ row }) => row), status, weight });
  return {
    model,
    quotient,
    rows,
    ...bounds,
    cost: all.map((column) => small(tail[column], head[column])),
  };
}

function optimumByHighs(
  highs,
  { quotient: { tail, head, headRow, degree }, rows, lower, upper, cost },
) {
  const sum = (values) =>
    values.map((value, column) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${column}`).join(
      " ",
    );
  const ends = (equation) =>
    cost.map((_, at) => (tail[at] === equation) + (headRow + head[at] === equation));
  const { Status, ObjectiveValue } = highs.solve([
    `Minimize\n${sum(cost)}\nSubject To`,
    ...Array.from(degree, (rhs, equation) => `${sum(ends(equation))} = ${rhs}`),
    ...rows.map(({ coefficient, rhs }) => `${sum(coefficient)} <= ${rhs}`),
    "Bounds",
    ...Array.from(upper, (most, column) => `${lower[column]} <= x${column} <= ${most}`),
    "End",
  ].join("\n"));
  return Status === "Optimal" ? ObjectiveValue : Infinity;
}

function costOfFlow({ model, cost }) {
  const { links, amount } = model.flow();
  return amount.reduce((sum, own, link) => sum + own * cost[links.column[link]], 0);
}

/** The costs are perturbed by up to a hundredth in all. */
function assertNear(actual, expected, note) {
  assert(Math.abs(actual - expected) < 1e-3, `${actual}, not ${expected}: ${note}`);
}

Deno.test("the simplex method reaches HiGHS's optimum from any start, or finds none", async () => {
  const highs = await loadHighs(), outcomes = { optimal: 0, cutoff: 0 };
  for (let seed = 0; seed < 90; seed++) {
    const lp = randomLp(new Random(seed), seed % 4 === 0), optimum = optimumByHighs(highs, lp);
    const outcome = await complete(lp.model.solve(LIMIT, new Deadline()));
    outcomes[outcome]++;
    assertEquals(outcome, optimum < Infinity ? "optimal" : "cutoff", `seed ${seed}`);
    if (outcome !== "optimal") continue;
    for (const value of [lp.model.value, costOfFlow(lp)]) {
      assertNear(value, optimum, `seed ${seed}`);
    }
  }
  assert(outcomes.optimal > 40 && outcomes.cutoff > 5, JSON.stringify(outcomes));
});

Deno.test("huge multiples of the equations in the costs do not drown the small costs", async () => {
  const highs = await loadHighs();
  for (let seed = 0; seed < 20; seed++) {
    const charge = (city) => Math.round(2 ** 46 * new Random(seed, city).fraction());
    const lp = randomLp(new Random(seed), false, charge);
    assertEquals(
      await complete(lp.model.solve(2 ** 52, new Deadline())),
      "optimal",
      `seed ${seed}`,
    );
    assertNear(costOfFlow(lp), optimumByHighs(highs, lp), `seed ${seed}`);
  }
});

Deno.test("a trial gives the optimum within its bounds, and leaves the solution as it was", async () => {
  const highs = await loadHighs();
  let tried = 0;
  for (let seed = 0; seed < 40; seed++) {
    const lp = randomLp(new Random(seed), false), { model } = lp, note = `seed ${seed}`;
    await complete(model.solve(LIMIT, new Deadline()));
    const { value } = model, { links, amount } = model.flow();
    const fractional = links.column.filter((_, link) => Math.abs(amount[link] - 0.5) < 0.4);
    await complete(model.solve(LIMIT, new Deadline(), function* (trial) {
      for (const column of fractional.slice(0, 3)) {
        const optimum = optimumByHighs(highs, { ...lp, upper: lp.upper.with(column, 0) });
        const reached = value + trial(column, -Infinity, 0, 5000);
        assertNear(Math.min(reached, LIMIT), Math.min(optimum, LIMIT), note);
        tried++;
        yield;
      }
    }));
    for (const after of [model.value, costOfFlow(lp)]) assertNear(after, value, note);
  }
  assert(tried > 40, `only ${tried} trials`);
});

Deno.test("solves that pause keep apart, and give what they do alone", async () => {
  const made = () => [1, 2, 3, 4, 5, 6].map((seed) => randomLp(new Random(seed), false).model);
  const solve = (model) =>
    model.solve(LIMIT, new Deadline(), function* () {
      yield;
    });
  const [alone, together] = [made(), made()];
  for (const model of alone) await complete(solve(model));
  const paused = together.map(solve);
  for (const work of paused) assertEquals(work.next().done, false);
  for (const work of paused) await complete(work);
  assertEquals(
    together.map((model) => model.flow().amount),
    alone.map((model) => model.flow().amount),
  );
});
