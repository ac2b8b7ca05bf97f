import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { arcCost, GraphBuilder, toSparse } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { patch } from "../../lib/solver/assignment/patch.ts";
import { solveAssignment } from "../../lib/solver/assignment/solve_assignment.ts";
import { asymmetry } from "../../lib/solver/heuristics/improve/asymmetry.ts";
import { improveTour } from "../../lib/solver/heuristics/improve_tour.ts";
import { isHopeless } from "../../lib/solver/heuristics/zhang_tour.ts";
import { improveWorkLimit, NEARLY_SYMMETRIC } from "../../lib/solver/parameters.ts";
import { assertTour, cheapest, Fuse, oddCase, shuffled, tourOf } from "./cases.ts";

const deadline = new Deadline();
const improve = (graph, candidates, start, { effort = 1, ...options }) =>
  complete(
    improveTour(graph, candidates, start, {
      workLimit: effort * improveWorkLimit(graph.n),
      ...options,
    }),
  );

function assertNoWorse(graph, tour, start) {
  assertTour(graph, tour);
  assert(tour.cost <= start.cost);
}

/** Held and Karp's dynamic program. */
function optimum(graph) {
  const { n } = graph, best = Array.from({ length: 1 << n }, () => Array(n).fill(Infinity));
  best[1][0] = 0;
  best.forEach((ends, set) =>
    ends.forEach((cost, last) => {
      for (let next = 1; cost < Infinity && next < n; next++) {
        const more = best[set | 1 << next];
        if (more !== ends) more[next] = Math.min(more[next], cost + arcCost(graph, last, next));
      }
    })
  );
  return n === 1 ? 0 : Math.min(...best.at(-1).map((cost, last) => cost + arcCost(graph, last, 0)));
}

Deno.test("small odd instances get a valid tour, and nearly always the best", async () => {
  let misses = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { graph, start } = oddCase(seed, 1 + seed % 10), before = structuredClone(start);
    const tour = await improve(graph, toSparse(graph), start, { deadline, seed });
    assertNoWorse(graph, tour, start);
    assertEquals(start, before);
    if (tour.cost > optimum(graph)) misses++;
  }
  assert(misses <= 4, `${misses} misses`);
});

Deno.test("any candidates, any effort and any stop still give a valid tour", async () => {
  for (let seed = 0; seed < 200; seed++) {
    const { graph, start, random } = oddCase(seed, 11 + seed % 50);
    const options = { deadline: new Fuse(random.below(30)), effort: [0, 0.01, 0.3][seed % 3] };
    assertNoWorse(
      graph,
      await improve(graph, cheapest(graph, random.below(6)), start, options),
      start,
    );
    assert(options.deadline.looks <= options.deadline.last + 1);
  }
});

Deno.test("runs repeat exactly, and the floor ends one early", async () => {
  const graph = generateGraph("stilt", { n: 80 }), candidates = cheapest(graph, 10);
  const start = tourOf(graph, shuffled(80, new Random(1))), full = new Fuse(), cut = new Fuse();
  const tour = await improve(graph, candidates, start, { deadline: full });
  assertEquals(await improve(graph, candidates, start, { deadline }), tour);
  const floor = Math.round(1.05 * tour.cost);
  assert((await improve(graph, candidates, start, { deadline: cut, floor })).cost <= floor);
  assert(full.looks > 100 && cut.looks < full.looks / 5, `${cut.looks} of ${full.looks}`);
});

Deno.test("costs have no asymmetry if they are symmetric but for a potential", () => {
  for (const [name, reversible] of [["smat", true], ["rtilt", true], ["amat"], ["stilt"]]) {
    const graph = generateGraph(name, { n: 40 });
    const order = Int32Array.from(shuffled(40, new Random(1)));
    const found = asymmetry(graph, cheapest(graph, 8), order);
    assert(reversible ? found === 0 : found > NEARLY_SYMMETRIC, `${name}: ${found}`);
  }
});

Deno.test("an offset hides neither asymmetry nor how far an assignment is from a tour", async () => {
  const { cost, ...plain } = generateGraph("crane", { n: 60, range: 1000 });
  const offset = Float64Array.from(cost, (own, at) => at % 61 === 0 ? Infinity : own + 1e12);
  const graph = { ...plain, cost: offset }, order = Int32Array.from(shuffled(60, new Random(1)));
  const assignment = await complete(solveAssignment(graph, deadline));
  assert(asymmetry(graph, cheapest(graph, 8), order, assignment) > NEARLY_SYMMETRIC);
  assert(isHopeless(assignment, await complete(patch(graph, assignment.successor, assignment))));
});

Deno.test("a fractional tour leads to a planted one that no candidate shows", async () => {
  const n = 60;
  const random = new Random(1);
  const graph = generateGraph("amat", { n });
  const decoys = cheapest(graph, 5);
  const planted = shuffled(n, random);
  const fractional = planted.map((tail, at) => ({ tail, head: planted[(at + 1) % n], amount: 1 }));
  for (const { tail, head } of fractional) graph.cost[tail * n + head] = 0;
  const start = tourOf(graph, shuffled(n, random));
  const options = { deadline, effort: 0.05, floor: 0 };
  assertEquals((await improve(graph, decoys, start, { ...options, fractional })).cost, 0);
  assert((await improve(graph, decoys, start, options)).cost > 0);
});

Deno.test("a long sparse ring sheds nearly all its planted detours", async () => {
  for (const back of [1, 3]) {
    const n = 20_000, builder = new GraphBuilder(n, new Int32Array());
    for (let tail = 0; tail < n; tail++) {
      const arcs = [-3, -2, -1, 1, 2, 3].map((
        step,
      ) => [(tail + step + n) % n, step < 0 ? -back * step : step]);
      for (const arc of arcs.sort((a, b) => a[0] - b[0])) builder.add(tail, ...arc);
    }
    const graph = builder.build();
    const start = tourOf(graph, Array.from({ length: n }, (_, at) => at + [0, 1, -1, 0][at % 4]));
    const tour = await improve(graph, graph, start, { deadline, floor: n, effort: 0.02 });
    assertNoWorse(graph, tour, start);
    assert(start.cost >= 1.5 * n && tour.cost < 1.01 * n, `${tour.cost}`);
  }
});
