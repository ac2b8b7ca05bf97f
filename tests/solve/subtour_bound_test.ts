import { assert, assertEquals } from "@std/assert";
import { loadHighs } from "../../lib/lower/highs.ts";
import { addLower } from "../../lib/solve/steps.ts";
import { makeCase, recordOf, solve } from "./cases.ts";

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
    const found = { ...makeCase(seed, 6, 10), start: undefined, end: undefined, fixed: [] };
    if (found.matrix.flat().some((cost) => cost > 1e6)) continue;
    const record = await solve(recordOf(found), [addLower], { lower: "subtour" });
    if (record.status === "infeasible") continue;
    const { ObjectiveValue } = highs.solve(wholeLp(found));
    assertEquals(record.lower.value, Math.ceil(ObjectiveValue - 1e-6) + 0, `seed ${seed}`);
    lifted += +(record.lower.value > (await solve(recordOf(found), [addLower], {})).lower.value);
  }
  assert(lifted > 10, `above the assignment on only ${lifted}`);
});
