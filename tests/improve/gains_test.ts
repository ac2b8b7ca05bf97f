/** Every gain that is worked out from a few links equals the one from the whole tour. */
import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { isPermutation } from "../../lib/model/tour.ts";
import { AlternatingCycles } from "../../lib/solver/heuristics/improve/alternating_cycles.ts";
import { CandidateGraph } from "../../lib/solver/heuristics/improve/candidate_graph.ts";
import { Individual } from "../../lib/solver/heuristics/improve/individual.ts";
import { LocalSearch } from "../../lib/solver/heuristics/improve/local_search.ts";
import { Offspring } from "../../lib/solver/heuristics/improve/offspring.ts";
import { WorkMeter } from "../../lib/solver/heuristics/improve/work_meter.ts";
import { cheapest, shuffled, tourOf } from "./cases.ts";

function* trials() {
  for (let seed = 0; seed < 160; seed++) {
    const n = 4 + (seed >> 2);
    const view = ["directed", "mirrored", "summed"][seed % 3];
    const random = new Random(seed);
    const graph = generateGraph(view === "mirrored" ? "smat" : "amat", { n, seed });
    const candidates = new CandidateGraph(graph, cheapest(graph, random.below(10)), view);
    const tour = () => Int32Array.from(shuffled(n, random));
    yield { n, candidates, random, tour, work: new WorkMeter(Infinity, new Deadline()) };
  }
}

Deno.test("descents and kicks gain what they say", async () => {
  for (const { n, candidates, random, tour, work } of trials()) {
    const search = new LocalSearch(candidates, work), start = tour();
    let length = candidates.total(start) - await complete(search.optimize(start));
    for (let kick = 0; kick < 30; kick++) {
      assertEquals(candidates.total(search.order), length);
      length -= search.kick(random);
    }
    assert(isPermutation([...search.order], n));
  }
});

Deno.test("alternating cycles cover the unshared links, and each offspring is a tour", () => {
  for (const { n, candidates, random, tour, work } of trials()) {
    const order = tour(),
      donor = new Individual(candidates, tour()),
      { mate } = new Individual(candidates, order);
    const cycles = new AlternatingCycles(candidates, random),
      offspring = new Offspring(candidates, work);
    cycles.find(mate, donor.mate, Infinity);
    const shared = (city) =>
      mate[2 * city + 1] >> 1 === donor.mate[2 * city + 1] >> 1 ||
      (candidates.undirected && mate[2 * city + 1] >> 1 === donor.mate[2 * city] >> 1);
    assertEquals(cycles.first[cycles.count], 2 * (n - order.filter(shared).length));
    for (let k = 0; k < cycles.count; k++) {
      const parent = new Individual(candidates, order), { length } = parent;
      const make = () => offspring.make(parent, cycles.ports, cycles.first[k], cycles.first[k + 1]);
      const gain = make();
      offspring.finish(false);
      assertEquals(parent.mate, mate);
      assertEquals(make(), gain);
      offspring.finish(true);
      parent.retrace(gain);
      assert(isPermutation([...parent.order], n));
      const costs = [parent.order, parent.order.toReversed()].map((way) =>
        tourOf(candidates.graph, [...way]).cost
      );
      assertEquals(length - gain, candidates.skewed ? 2 * Math.min(...costs) : costs[0]);
    }
  }
});
