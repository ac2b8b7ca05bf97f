/** Every gain that is worked out from a few links equals the one from the whole tour. */
import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { isPermutation } from "../../lib/model/tour.ts";
import { AlternatingCycles } from "../../lib/solver/heuristics/improve/alternating_cycles.ts";
import { Child } from "../../lib/solver/heuristics/improve/child.ts";
import { LocalSearch } from "../../lib/solver/heuristics/improve/local_search.ts";
import { Member } from "../../lib/solver/heuristics/improve/member.ts";
import { Terrain } from "../../lib/solver/heuristics/improve/terrain.ts";
import { Work } from "../../lib/solver/heuristics/improve/work.ts";
import { cheapest, shuffled } from "./cases.ts";

function* trials() {
  for (let seed = 0; seed < 160; seed++) {
    const n = 4 + (seed >> 2), undirected = seed % 2 === 1, random = new Random(seed);
    const graph = generateGraph(undirected ? "smat" : "amat", { n, seed });
    const terrain = new Terrain(graph, cheapest(graph, random.below(10)), undirected);
    const tour = () => Int32Array.from(shuffled(n, random));
    yield { n, terrain, random, tour, work: new Work(Infinity, new Deadline()) };
  }
}

Deno.test("descents and kicks gain what they say", async () => {
  for (const { n, terrain, random, tour, work } of trials()) {
    const search = new LocalSearch(terrain, work), start = tour();
    let length = terrain.total(start) - await complete(search.optimize(start));
    for (let kick = 0; kick < 30; kick++) {
      assertEquals(terrain.total(search.order), length);
      length -= search.kick(random);
    }
    assert(isPermutation([...search.order], n));
  }
});

Deno.test("alternating cycles cover the unshared links, and each child is a tour", () => {
  for (const { n, terrain, random, tour, work } of trials()) {
    const order = tour(),
      donor = new Member(terrain, tour()),
      { mate } = new Member(terrain, order);
    const cycles = new AlternatingCycles(terrain, random), child = new Child(terrain, work);
    cycles.find(mate, donor.mate, Infinity);
    const shared = (city) =>
      mate[2 * city + 1] >> 1 === donor.mate[2 * city + 1] >> 1 ||
      (terrain.undirected && mate[2 * city + 1] >> 1 === donor.mate[2 * city] >> 1);
    assertEquals(cycles.first[cycles.count], 2 * (n - order.filter(shared).length));
    for (let k = 0; k < cycles.count; k++) {
      const parent = new Member(terrain, order), { length } = parent;
      const make = () => child.make(parent, cycles.ports, cycles.first[k], cycles.first[k + 1]);
      const gain = make();
      child.finish(false);
      assertEquals(parent.mate, mate);
      assertEquals(make(), gain);
      child.finish(true);
      parent.retrace();
      assert(isPermutation([...parent.order], n));
      assertEquals(parent.length, length - gain);
    }
  }
});
