import { assert, assertEquals } from "@std/assert";
import { Deadline } from "../../lib/model/deadline.ts";
import { toSparse } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { solveAssignment } from "../../lib/solver/assignment/solve_assignment.ts";
import { Contraction, countRuns } from "../../lib/solver/heuristics/contraction.ts";
import { Improver } from "../../lib/solver/policy/strategies/improver.ts";
import { Incumbent } from "../../lib/solver/structures/incumbent.ts";
import { findSymmetry } from "../../lib/solver/structures/symmetry.ts";
import { assertTour, matrixOf, shuffled, tourOf } from "./cases.ts";

Deno.test("a tour with no more runs than kept cities shrinks and expands at its cost", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const n = 8 + seed % 20;
    const between = Array.from({ length: 16 }, () => random.below(50));
    const dense = matrixOf(n, (tail, head) => between[4 * (tail % 4) + head % 4]);
    const graph = seed % 2 ? dense : toSparse(dense);
    const symmetry = await complete(findSymmetry(graph));
    const tour = tourOf(graph, shuffled(n, random));
    const twins = new Contraction(graph, symmetry, countRuns(symmetry, tour));
    const small = twins.shrink(graph);
    const shrunk = twins.shrinkTour(tour, small);
    assertTour(small, shrunk);
    assertTour(graph, twins.expand(shrunk));
    assertEquals(twins.expand(shrunk).cost, shrunk.cost + twins.offset);
    assertEquals(twins.expand(shrunk).cost, tour.cost, `seed ${seed}`);
  }
});

Deno.test("twins do not crowd out the arcs between kinds", async () => {
  const kinds = 20;
  const random = new Random(1);
  const between = Array.from({ length: kinds ** 2 }, () => 50 + random.below(50));
  const ring = shuffled(kinds, random);
  ring.forEach((kind, at) => {
    between[kind * kinds + kind] = 0;
    between[kind * kinds + ring[(at + 1) % kinds]] = 40;
  });
  const graph = matrixOf(20 * kinds, (a, b) => between[kinds * (a % kinds) + b % kinds]);
  const deadline = new Deadline();
  const duals = await complete(solveAssignment(graph, deadline));
  const improver = new Improver(graph, await complete(findSymmetry(graph)), duals);
  const best = new Incumbent(Infinity);
  await complete(improver.improve(best, { arcs: graph, duals }, 3e5, deadline));
  assertTour(graph, best.tour);
  assert(best.tour.cost === 40 * kinds, `${best.tour.cost}`);
});
