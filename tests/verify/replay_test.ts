/** Hand-made and random certificates, with no solver involved. */
import { assert, assertEquals, assertThrows } from "@std/assert";
import { arcCost, countArcs, forEachArc, toSparse } from "../../lib/model/graph.ts";
import { graphHash } from "../../lib/model/graph_hash.ts";
import { Random } from "../../lib/model/random.ts";
import { replay } from "../../lib/verify/replay.ts";
import { allTours, graphOf } from "./records.ts";

const zeros = (n) => ({ scale: 1, headDual: Array(n).fill(0), cuts: [] });
const run = (graph, parts) =>
  replay(graph, { limit: 0, sets: [], lower: zeros(graph.n), steps: [], ...parts });
const listed = (text) => (n) => graphOf(n, (i, j) => text.includes(`${i}${j}`) ? 0 : Infinity);

function standing(graph, parts) {
  const arcs = [];
  forEachArc(run(graph, parts).standing, (tail, head) => arcs.push(`${tail}${head}`));
  return arcs.join(" ");
}

Deno.test("a dual step keeps ties, and drops what is strictly above the limit", () => {
  const graph = graphOf(3, (i, j) => j === (i + 1) % 3 ? 1 : 3);
  const steps = [{ rule: "duals", ...zeros(3) }];
  assertEquals(standing(graph, { limit: 5, steps }), "01 02 10 12 20 21");
  assertEquals(standing(graph, { limit: 4, steps }), "01 12 20");
  assertEquals(standing(graph, { limit: 2, steps }), "");
  steps[0].assignment = [1, 2, 0];
  assertEquals(standing(graph, { limit: 9, steps }), "01 02 10 12 20 21");
  assertEquals(standing(graph, { limit: 8, steps }), "01 12 20");
});

Deno.test("subtour cuts and combs raise the bound, which is rounded up", () => {
  const pairs = graphOf(4, (i, j) => i >> 1 === j >> 1 ? 0 : 5);
  const cuts = (dual) => [{ sets: [0], dual }, { sets: [1], dual }], sets = [[0, 1], [2, 3]];
  assertEquals(run(pairs, { sets, lower: { ...zeros(4), cuts: cuts(5) } }).lower, 10);
  const thirds = { sets, lower: { ...zeros(4), scale: 3, cuts: cuts(5) } };
  assertEquals(run(graphOf(4, (i, j) => i >> 1 === j >> 1 ? 0 : 5 + j), thirds).lower, 4);
  // Here every tour costs a multiple of 5.
  assertEquals(run(pairs, thirds).lower, 5);
  assertEquals(
    run(graphOf(2, () => -1), { lower: { scale: 3, headDual: [0, 1], cuts: [] } }).lower,
    -2,
  );

  const comb = [[0, 1, 2], [0, 3], [1, 4], [2, 5]];
  const leaving = (i, j) => comb.filter((set) => set.includes(i) && !set.includes(j)).length;
  const graph = graphOf(6, leaving),
    lower = { ...zeros(6), cuts: [{ sets: [0, 1, 2, 3], dual: 1 }] };
  assertEquals(run(graph, { sets: comb, lower }).lower, 5);
  assertEquals(Math.min(...allTours(graph).map(({ cost }) => cost)), 5);
});

Deno.test("whole duals are applied first, and the others to the reduced costs that they leave", () => {
  const far = 2 ** 45, sets = [[0, 1], [2, 3]];
  const graph = graphOf(4, (i, j) => i >> 1 === j >> 1 ? 0 : far + 3 + (i === 0 && j === 2));
  const cuts = (dual) => [{ sets: [0], dual }, { sets: [1], dual }];
  const whole = { ...zeros(4), cuts: cuts(far) };
  const lower = { ...zeros(4), scale: 2 ** 20, cuts: cuts(3 * 2 ** 20), whole };
  const parts = { sets, lower, limit: 2 * far + 6, steps: [{ rule: "duals", ...lower }] };
  assertEquals(run(graph, parts).lower, 2 * far + 6);
  assertEquals(standing(graph, parts), "01 03 10 12 13 20 21 23 30 31 32");
});

Deno.test("duals of scale 0 show that there is no tour, or nothing", () => {
  const ray = { rule: "duals", ...zeros(4), scale: 0, cuts: [{ sets: [0], dual: 1 }] };
  const parts = { sets: [[0, 1]], limit: 2 ** 48, steps: [ray] };
  assertEquals(standing(listed("01 10 23 32 20")(4), parts), "");
  assertEquals(standing(listed("01 12 23 30")(4), parts), "01 12 23 30");
  assertEquals(run(listed("01 12 23 30")(4), { ...parts, lower: ray }).lower, -Infinity);
});

Deno.test("a parity cut is rounded down on both sides", () => {
  // Five arcs in a ring, in which neighbours share a tail or a head or close a subtour.
  const graph = graphOf(4, (i, j) => ["01", "10", "12", "32", "31"].includes(`${i}${j}`) ? -2 : 0);
  const parityCuts = [{ tails: [1, 3], heads: [1, 2], sets: [0] }], sets = [[0, 1]];
  const lower = (dual) => ({ ...zeros(4), parity: [{ cut: 0, dual }] });
  assertEquals(run(graph, { sets, parityCuts, lower: lower(2) }).lower, -4);
  assertEquals(Math.min(...allTours(graph).map(({ cost }) => cost)), -4);
  assertThrows(() => run(graph, { sets, parityCuts, lower: lower(-1) }), Error, "out of range");
  assertThrows(() => run(graph, { sets, lower: lower(1) }), Error, "unknown parity cut");
  parityCuts[0].tails = [0, 0];
  assertThrows(() => run(graph, { sets, parityCuts, lower: lower(1) }), Error, "repeated");
});

Deno.test("a parity cut may sum earlier ones, and no others", () => {
  // A tour has at most two of these five arcs. Taken three times and halved, that gives only three.
  const graph = graphOf(4, (i, j) => ["01", "10", "12", "32", "31"].includes(`${i}${j}`) ? -2 : 0);
  const ring = { tails: [1, 3], heads: [1, 2], sets: [0] };
  const bound = (cuts, dual) =>
    run(graph, {
      sets: [[0, 1]],
      parityCuts: [ring, { tails: [], heads: [], sets: [], cuts }],
      lower: { ...zeros(4), parity: [{ cut: 1, dual }] },
    }).lower;
  assertEquals([bound([0, 0], 2), bound([0, 0, 0], 2), bound([0, 0, 0, 0], 1)], [-4, -6, -4]);
  for (const cuts of [[1], [2], [-1], [0.5], "0"]) {
    assertThrows(() => bound(cuts, 1), Error, "does not come before it");
  }
  assertThrows(() => bound(Array(500).fill(0), 1), Error, "parity cuts within one");
});

Deno.test("the degree, exit and branch rules", () => {
  const degree = { rule: "degree" }, steps = [degree];
  assertEquals(
    standing(listed("01 10 12 13 20 21 23 30 32")(4), { steps }),
    "01 12 13 20 23 30 32",
  );
  assertEquals(standing(listed("01 10 23 32 30")(4), { steps }), "");
  assertEquals(standing(listed("01 10")(2), { steps }), "01 10");
  const bridge = listed("01 10 12 13 20 23 30 32")(4), exit = { rule: "exit", inside: [0, 1] };
  assertEquals(standing(bridge, { steps: [exit] }), "01 12 13 20 23 30 32");
  assertEquals(standing(listed("01 10 23 32 30")(4), { steps: [exit] }), "");
  const branch = { rule: "branch", arc: [1, 0], with: [degree], without: [] };
  assertEquals(standing(bridge, { steps: [branch] }), "01 12 13 20 23 30 32");
});

Deno.test("each side of a split may use its own bound on the count, and only that", () => {
  // The arcs between 0 and 1 are cheap, and no tour has both.
  const graph = graphOf(4, (i, j) => i < 2 && j < 2 ? 0 : 5), inner = [[0, 1], [0, 1]];
  const duals = (dual) => ({ rule: "duals", ...zeros(4), splits: [{ depth: 0, dual }] });
  const split = (most, first, second) => [
    { rule: "split", blocks: [inner], most },
    ...first,
    { rule: "else" },
    ...second,
    { rule: "join" },
  ];
  const left = (limit, steps) => countArcs(run(graph, { limit, steps }).standing);
  const without = { rule: "duals", ...zeros(4) }, closed = split(1, [duals(5)], [duals(5)]);
  assertEquals(left(14, split(0, [without], [])), 12);
  assertEquals(left(14, closed), 8);
  assertEquals(left(15, closed), 12);
  assertEquals(left(14, split(1, [duals(5)], [duals(5), { rule: "degree" }])), 0);
  for (
    const [steps, text] of [
      [[duals(5)], "split"],
      [[...split(1, [], []), duals(5)], "split"],
      [split(1, [duals(-5)], []), "out of range"],
      [split(-1, [], []), "integer from 0"],
      [split(0.5, [], []), "integer from 0"],
      [closed.slice(0, -1), "not joined"],
      [closed.toSpliced(2, 1), "follows no else"],
      [closed.toSpliced(2, 0, { rule: "else" }), "follows no split"],
      [
        [{ rule: "branch", arc: [0, 1], with: closed.slice(0, 2), without: closed.slice(2) }],
        "joined",
      ],
      [closed.with(0, { rule: "split", blocks: [[[0], [4]]], most: 1 }), "unknown city"],
    ]
  ) assertThrows(() => left(14, steps), Error, text);
});

Deno.test("invalid sets, cuts and numbers are refused", () => {
  const graph = graphOf(8, () => -4), all = [0, 1, 2, 3, 4, 5, 6, 7];
  const cut = (sets, dual = 1) => ({
    sets,
    lower: { ...zeros(8), cuts: [{ sets: sets.map((_, at) => at), dual }] },
  });
  for (
    const [parts, text] of [
      [cut([[]]), "empty"],
      [cut([all]), "every city"],
      [cut([[0, 0]]), "repeated"],
      [cut([[8]]), "unknown city"],
      [cut([]), "teeth"],
      [cut([[0]], -1), "cut duals"],
      [cut([[0]], 0.5), "cut duals"],
      [cut([[0]], 2 ** 52), "cut duals"],
      [cut([[0, 1], [0, 4], [1, 5]]), "teeth"],
      [cut([[0, 1, 2, 3], [0, 4], [1, 5], [2, 6], [3, 7]]), "teeth"],
      [cut([[0, 1, 2], [0, 4], [1, 4], [2, 6]]), "overlap"],
      [cut([[0, 1, 2], [0, 4], [1, 2], [5, 6]]), "straddle"],
      [{ ...cut([[0]]), sets: [] }, "unknown set"],
      [{ lower: zeros(7) }, "head duals"],
      [{ lower: { ...zeros(8), headDual: Array(8).fill(2 ** 53) } }, "head duals"],
      [{ lower: { ...zeros(8), scale: -1 } }, "scale"],
      [{ lower: { ...zeros(8), whole: { ...zeros(8), scale: 2 } } }, "whole"],
      [{ lower: { ...zeros(8), whole: { ...zeros(8), whole: zeros(8) } } }, "whole"],
      [{ lower: { ...zeros(8), whole: null } }, "whole"],
      [{ lower: { ...zeros(8), whole: zeros(7) } }, "head duals"],
      [{ lower: { ...zeros(8), scale: 2 ** 51 } }, "scale"],
      [{ limit: 0.5 }, "limit"],
      [{ steps: [{ rule: "trust" }] }, "unknown rule"],
      [{ steps: [{ rule: "exit", inside: all }] }, "every city"],
      [{ steps: [{ rule: "duals", ...zeros(8), assignment: Array(8).fill(0) }] }, "permutation"],
      [{ steps: [{ rule: "branch", arc: [0, 8], with: [], without: [] }] }, "unknown city"],
    ]
  ) assertThrows(() => run(graph, parts), Error, text);
});

Deno.test("a scaled cost beyond the exact range is still dropped, and never weakens a tie", () => {
  const graph = graphOf(3, (i, j) => j === (i + 1) % 3 ? 1 : 2 ** 46);
  const steps = [{ rule: "duals", ...zeros(3), scale: 2 ** 40 + 1 }];
  assertEquals(standing(graph, { limit: 3, steps }), "01 12 20");
  assertEquals(countArcs(run(graph, { limit: 3 * 2 ** 46, steps }).standing), 6);
});

function randomSteps(random, n, sets, depth, splits = 0) {
  const shuffled = () => {
    const cities = [...Array(n).keys()];
    random.shuffle(cities);
    return cities;
  };
  const someSet = () => shuffled().slice(0, 1 + random.below(n - 1));
  const comb = ([a, b, c, d, e, f]) => [[a, b, c], [a, d], [b, e], [c, f]];
  const cut = () => ({
    sets: (n > 5 && random.below(2) ? comb(shuffled()) : [someSet()]).map((set) =>
      sets.push(set) - 1
    ),
    dual: random.below(3),
  });
  return Array.from({ length: 3 }, () => {
    const kind = random.below(depth ? 6 : 4);
    if (kind === 0) return { rule: "degree" };
    if (kind === 1) return { rule: "exit", inside: someSet() };
    if (kind === 5) {
      const side = () => randomSteps(random, n, sets, depth - 1, splits + 1);
      const blocks = Array.from({ length: 1 + random.below(2) }, () => [someSet(), someSet()]);
      const split = { rule: "split", blocks, most: random.below(3) };
      return [split, ...side(), { rule: "else" }, ...side(), { rule: "join" }];
    }
    if (kind === 4) {
      const [left, right] = [0, 1].map(() => randomSteps(random, n, sets, depth - 1, splits));
      return { rule: "branch", arc: shuffled().slice(0, 2), with: left, without: right };
    }
    return {
      rule: "duals",
      scale: 1 + random.below(3),
      headDual: shuffled().map(() => random.below(5) - 2),
      cuts: Array.from({ length: random.below(3) }, cut),
      parity: Array.from({ length: random.below(3) }, (_, cut) => ({ cut, dual: random.below(9) })),
      splits: Array.from({ length: splits }, (_, depth) => ({ depth, dual: random.below(9) })),
      assignment: kind === 3 ? shuffled() : undefined,
    };
  }).flat();
}

Deno.test("no certificate whatever drops an arc of a tour within its limit", () => {
  let dropped = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const random = new Random(seed), n = 2 + random.below(6), missing = random.fraction() / 2;
    const graph = graphOf(n, () => random.fraction() < missing ? Infinity : random.below(20) - 5);
    const tours = allTours(graph), optimum = Math.min(1000, ...tours.map(({ cost }) => cost));
    const sets = [], steps = randomSteps(random, n, sets, 2), limit = optimum + random.below(3);
    const lower = steps.find(({ splits }) => splits?.length === 0) ?? zeros(n);
    const some = (count) => [...Array(count).keys()].filter(() => random.below(2));
    const parityCuts = [0, 1].map((cut) => ({
      cuts: Array(cut * random.below(4)).fill(0),
      tails: some(n),
      heads: some(n),
      sets: some(sets.length).slice(0, 3),
    }));
    const proof = run(seed % 2 ? graph : toSparse(graph), {
      limit,
      sets,
      parityCuts,
      steps,
      lower,
    });
    for (const { arcs, cost } of tours) {
      assert(proof.lower <= cost, `seed ${seed}`);
      const kept = arcs.every((arc) => arcCost(proof.standing, ...arc) < Infinity);
      assert(kept || cost > limit, `seed ${seed}`);
    }
    if (tours.length > 0) dropped += countArcs(graph) - countArcs(proof.standing);
  }
  assert(dropped > 5000, `only ${dropped} arcs were dropped`);
});

Deno.test("the path charge is the one that Floyd and Warshall's method gives", () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed), n = 5 + seed, limit = 40 + random.below(80);
    const graph = graphOf(n, (i, j) => j === (i + 1) % n ? 0 : random.below(200));
    const owner = (head) => (head + n - 1) % n;
    const d = graph.cost.map((_, at) => arcCost(graph, at / n | 0, (at + 1) % n));
    for (let k = 0; k < n; k++) {
      d.forEach((old, at) => d[at] = Math.min(old, d[at - at % n + k] + d[k * n + at % n]));
    }
    const assignment = Array.from({ length: n }, (_, city) => (city + 1) % n);
    const proof = run(graph, { limit, steps: [{ rule: "duals", ...zeros(n), assignment }] });
    forEachArc(graph, (i, j, cost) => {
      assertEquals(arcCost(proof.standing, i, j) < Infinity, cost + d[owner(j) * n + i] <= limit);
    });
  }
});

Deno.test("the manual's example is a true certificate", async () => {
  const page = await Deno.readTextFile(new URL("../../docs/certificates.md", import.meta.url));
  const certificate = JSON.parse(/```json\n(.*?)```/s.exec(page)[1]);
  const graph = graphOf(3, (i, j) => j === (i + 1) % 3 ? 1 : 3);
  assertEquals(certificate.hash, await graphHash(graph));
  assertEquals([run(graph, certificate).lower, standing(graph, certificate)], [3, "01 12 20"]);
});
