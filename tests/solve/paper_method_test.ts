import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { forEachArc } from "../../lib/model/graph.ts";
import { complete } from "../../lib/model/resumable.ts";
import { solveAssignment } from "../../lib/solver/assignment/solve_assignment.ts";
import { closedCase, graphOf, recordOf, solve, TO_REDUCE } from "./cases.ts";
import { assign, keptByThePaper } from "./paper_algorithm.ts";

function keptArcs({ graph }) {
  const kept = new Set();
  forEachArc(graph, (tail, head) => kept.add(`${tail},${head}`));
  return kept;
}

Deno.test("the assignment is the cheapest, and its duals prove it", async () => {
  const generated = ["amat", "rtilt", "shop", "super", "disk"].map((name) => {
    const { n, cost } = generateGraph(name, { n: 120, range: 1000, seed: 3 });
    const row = (i) => Array.from(cost.subarray(i * n, i * n + n), (c, j) => i === j ? null : c);
    return { seed: name, n, matrix: Array.from({ length: n }, (_, i) => row(i)) };
  });
  for (
    const found of [
      ...generated,
      ...Array.from({ length: 150 }, (_, k) => closedCase(k, 2, 70)),
    ]
  ) {
    const graph = graphOf(found), note = `seed ${found.seed}`;
    const { base, tailDual, headDual, successor } = await complete(
      solveAssignment(graph, new Deadline()),
    );
    assertEquals(base, assign(found.matrix)?.value ?? Infinity, note);
    if (base === Infinity) continue;
    assertEquals(new Set(successor).size, found.n, note);
    forEachArc(graph, (tail, head, cost) => {
      const reduced = cost - tailDual[tail] - headDual[head];
      assert(successor[tail] === head ? reduced === 0 : reduced >= 0, note);
    });
  }
});

Deno.test("limit-crossing keeps what Algorithm 1 keeps, and no more than reduced costs do", async () => {
  let stronger = 0;
  for (let seed = 1000; seed < 1120; seed++) {
    const found = closedCase(seed, 2, 18), note = `seed ${seed}`;
    const options = { lower: "assignment", tau: seed % 3 === 0 ? 8 : undefined };
    const record = await solve(recordOf(found), TO_REDUCE, options);
    if (record.status === "infeasible") continue;
    const kept = keptArcs(record);
    assertEquals(kept, keptByThePaper(found.matrix, record.upper.value, options.tau), note);
    assertEquals(record.reduction.kept, kept.size, note);
    const plain = await solve(recordOf(found), TO_REDUCE, { ...options, reducer: "reduced-cost" });
    assert(kept.isSubsetOf(keptArcs(plain)), note);
    stronger += +(plain.reduction.kept > kept.size);
  }
  assert(stronger > 20, `stronger on only ${stronger}`);
});
