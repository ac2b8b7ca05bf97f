import { assert, assertEquals } from "@std/assert";
import { fromMatrix } from "../../lib/mod.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { addLower } from "../../lib/solver/policy/steps/steps.ts";
import { boundValue } from "../../lib/solver/pricing/dual_bound.ts";
import { graphBound } from "../../lib/solver/pricing/reduced_cost_fixing.ts";
import { loadHighs } from "../support/highs.ts";
import { closedCase, graphOf, recordOf, solve } from "./cases.ts";

/** The LP with every subtour cut written out. */
function wholeLp({ n, matrix }) {
  const cities = [...matrix.keys()];
  const arcs = cities.flatMap((i) =>
    cities.filter((j) => matrix[i][j] !== null).map((j) => [i, j])
  );
  const total = (test) => arcs.filter(test).map(([i, j]) => `+ x${i}_${j}`).join(" ");
  const rows = cities.flatMap((
    k,
  ) => [`${total(([i]) => i === k)} = 1`, `${total(([, j]) => j === k)} = 1`]);
  for (let set = 1; set < 2 ** (n - 1); set++) {
    rows.push(`${total(([i, j]) => set >> i & 1 && !(set >> j & 1))} >= 1`);
  }
  const term = ([i, j]) => `${matrix[i][j] < 0 ? "-" : "+"} ${Math.abs(matrix[i][j])} x${i}_${j}`;
  return `Minimize\n${arcs.map(term).join(" ")}\nSubject To\n${rows.join("\n")}\nEnd`;
}

Deno.test("cutting planes reach the bound of the LP with all its cuts", async () => {
  const highs = await loadHighs();
  let lifted = 0;
  for (let seed = 0; seed < 60; seed++) {
    const found = closedCase(seed, 6, 10);
    if (found.matrix.flat().some((cost) => Math.abs(cost) > 1e6)) continue;
    const record = await solve(recordOf(found), [addLower], { lower: "subtour" });
    if (record.status === "infeasible") continue;
    const { ObjectiveValue } = highs.solve(wholeLp(found));
    assertEquals(record.lower.value, Math.ceil(ObjectiveValue - 1e-6) + 0, `seed ${seed}`);
    lifted += +(record.lower.value > (await solve(recordOf(found), [addLower], {})).lower.value);
  }
  assert(lifted > 10, `above the assignment on only ${lifted}`);
});

Deno.test("duals far larger than the costs still give their bound, if they cancel", async () => {
  // Two pairs of cities that are far apart, at the top of the exact range.
  const far = 2 ** 45,
    matrix = [0, 1, 2, 3].map((i) =>
      [0, 1, 2, 3].map((j) => i === j ? null : i >> 1 === j >> 1 ? 0 : far)
    );
  const rows = [[0, 1], [2, 3]].map((set) => ({
    row: {
      blocks: [{ tails: Int32Array.from(set), heads: Int32Array.from(set) }],
      sign: -1,
      rhs: 1,
      cut: true,
    },
    dual: -far,
  }));
  const guess = { headDual: new Float64Array(4).fill(2 ** 49), rows };
  assertEquals(boundValue(await complete(graphBound(graphOf({ n: 4, matrix }), guess))), 2 * far);
});

Deno.test("costs with all their digits give the bound that rounded costs give", async () => {
  for (let seed = 1; seed <= 8; seed++) {
    const random = new Random(seed), near = () => random.fraction() / 50;
    const points = Array.from({ length: 50 }, (_, k) => [3 * (k % 6) + near(), k % 4 + near()]);
    const matrix = points.map(([x, y]) =>
      points.map(([u, v]) => Math.hypot(x - u, y - v) * (1 + 5 * near()))
    );
    const bound = async (decimals) =>
      (await solve(fromMatrix(matrix, { decimals }), [addLower], { lower: "subtour" })).lower.value;
    assert(Math.abs(await bound(undefined) - await bound(5)) < 1e-3, `seed ${seed}`);
  }
});
