/** What the first bound and the first tour do when time is short or effort would be wasted. */
import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { fromMatrix, solve } from "../../lib/mod.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { forEachArc } from "../../lib/model/graph.ts";
import { complete } from "../../lib/model/resumable.ts";
import { solveAssignment } from "../../lib/solver/assignment/solve_assignment.ts";
import { insertionTour } from "../../lib/solver/heuristics/insertion_tour.ts";
import { zhangTour } from "../../lib/solver/heuristics/zhang_tour.ts";
import { assertTour, euclidean, Fuse, matrixOf, oddCase } from "./cases.ts";

const descend = async (graph, workLimit, deadline = new Deadline()) => {
  const root = await complete(solveAssignment(graph, new Deadline()));
  return await complete(zhangTour(graph, root, { deadline, workLimit, onTour() {} }));
};

Deno.test("insertion gives a complete graph a tour, and any other a tour or nothing", async () => {
  for (let n = 2; n < 60; n++) {
    const path = (tail, head) => (tail === 1) === (head === 0) ? 1 : Infinity;
    for (const graph of [generateGraph("amat", { n }), matrixOf(n, () => 0), matrixOf(n, path)]) {
      assertTour(graph, await complete(insertionTour(graph)));
    }
    const { graph } = oddCase(n, n);
    const tour = await complete(insertionTour(graph));
    if (tour) assertTour(graph, tour);
  }
});

Deno.test("insertion comes within a third of the optimum of random points", async () => {
  const { cost } = await complete(insertionTour(euclidean(900)));
  assert(cost < 1.33 * 0.73 * 30 * 1e5, `${cost}`);
});

Deno.test("a complete graph gets a tour with no time at all", async () => {
  const { n, cost } = euclidean(40);
  const rows = Array.from({ length: n }, (_, tail) => [...cost.subarray(tail * n, tail * n + n)]);
  const { upper, status } = await solve(fromMatrix(rows), { through: "upper", timeLimit: 0 });
  assertEquals([upper.tour.length, status], [n, "partial"]);
});

Deno.test("an assignment stopped in row reduction has duals that prove its value", async () => {
  const graph = generateGraph("amat", { n: 800 });
  const { base, tailDual, headDual } = await complete(solveAssignment(graph, new Fuse(0)));
  assertEquals([...tailDual, ...headDual].reduce((sum, dual) => sum + dual), base);
  assert(tailDual.subarray(400).every((dual) => dual === 0));
  forEachArc(graph, (tail, head, cost) => assert(cost >= tailDual[tail] + headDual[head]));
});

Deno.test("patching stops at the deadline", async () => {
  assertEquals((await descend(euclidean(800), Infinity, new Fuse(0))).tour, undefined);
});

Deno.test("a hopeless descent is skipped only if it may be cut short", async () => {
  assertEquals((await descend(euclidean(60), 1e9)).assignmentSolves, 0);
  assert((await descend(euclidean(60), Infinity)).assignmentSolves > 0);
  assert((await descend(generateGraph("amat", { n: 100 }), 1e9)).assignmentSolves > 0);
});
