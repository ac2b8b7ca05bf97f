import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { arcCost, GraphBuilder, toSparse } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { isPermutation, tourCost } from "../../lib/model/tour.ts";
import { reversibleShare } from "../../lib/solver/heuristics/improve/reversible_share.ts";
import { improveTour } from "../../lib/solver/heuristics/improve_tour.ts";
import { cheapest, oddCase, shuffled, tourOf } from "./cases.ts";

const deadline = new Deadline();
const improve = (...args) => complete(improveTour(...args));

/** Expires at a given look at the clock. */
class Fuse extends Deadline {
  looks = 0;
  constructor(readonly last = Infinity) {
    super();
  }
  override remaining() {
    return ++this.looks > this.last ? 0 : 1;
  }
}

function assertNoWorse(graph, tour, start) {
  const order = [0];
  while (order.length < graph.n) order.push(tour.successor[order.at(-1)]);
  assert(isPermutation(order, graph.n) && tour.successor[order.at(-1)] === 0);
  assertEquals(tour.cost, tourCost(graph, tour.successor));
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

Deno.test("costs are reversible if they are symmetric but for a potential", () => {
  for (const [name, share] of [["smat", 1], ["rtilt", 1], ["amat", 0], ["stilt", 0]]) {
    const graph = generateGraph(name, { n: 40 }),
      order = Int32Array.from(shuffled(40, new Random(1)));
    assertEquals(reversibleShare(graph, toSparse(graph), order), share, name);
  }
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
