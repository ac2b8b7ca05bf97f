import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  CLASSES,
  generateGraph,
  generateInstances,
  regenerate,
} from "../../lib/generate/generate.ts";
import { noArc } from "../../lib/model/costs.ts";
import { countArcs, forEachArc } from "../../lib/model/graph.ts";
import { graphHash } from "../../lib/model/graph_hash.ts";

Deno.test("every class gives a complete matrix of integers, from one city up", () => {
  assertEquals(CLASSES.length, 12);
  for (const name of CLASSES) {
    for (const [n, range] of [[1, 1], [2, 1], [3, 2], [17, 100], [9, 2 ** 31 - 1], [9, 1e12]]) {
      const graph = generateGraph(name, { n, range });
      assertEquals(countArcs(graph), n * (n - 1), name);
      for (let city = 0; city < n; city++) {
        assertEquals(graph.cost[city * (n + 1)], noArc(graph.cost));
      }
      forEachArc(graph, (_i, _j, cost) => assert(Number.isInteger(cost) && cost >= 0, name));
    }
  }
});

Deno.test("a record's source gives the same instance again, and seeds differ", async () => {
  for (const name of CLASSES) {
    const made = [
      ...generateInstances(name, { n: 12, range: 70, seed: -1, count: 3, u: 2.5, f: 1e-7 }),
    ];
    for (const instance of made) assertEquals(regenerate(instance.source), instance);
    const hashes = await Promise.all(made.map(({ graph }) => graphHash(graph)));
    assertEquals(new Set(hashes).size, 3);
    assertEquals(new Set(made.map((instance) => instance.name)).size, 3);
  }
  for (const source of ["-", "data/amat.atsp", "generate:amat", "generate:amat,n=3.atsp"]) {
    assertEquals(regenerate(source), undefined);
  }
});

Deno.test("instances are made only when they are asked for", () => {
  const [first, second] = generateInstances("amat", { n: 5, count: 1e15 });
  assertEquals([first.name, second.source], ["amat-n5-r5-s1", "generate:amat,n=5,range=5,seed=2"]);
});

Deno.test("what a source names never changes, since old records cite it", async () => {
  const hashes = {};
  for (const name of CLASSES) {
    hashes[name] = (await graphHash(generateGraph(name, { n: 40, range: 1000 }))).slice(0, 12);
  }
  assertEquals(hashes, {
    "amat": "cdd381545760",
    "tmat": "8f5826e4e201",
    "smat": "4a16892f5486",
    "tsmat": "82eaceb59fbb",
    "rect": "6e1bc883585b",
    "rtilt": "0fc687848801",
    "stilt": "ff38a2d5d66e",
    "crane": "22f45ca3fc8e",
    "disk": "1a6f6afb15e9",
    "coins": "9462343dfb75",
    "super": "e115a357288b",
    "shop": "861a40418c3c",
  });
});

Deno.test("bad parameters are named", () => {
  for (
    const [name, options, text] of [
      ["constructor", {}, "unknown class"],
      ["amat", { n: 0 }, "n must"],
      ["amat", { n: 2.5 }, "n must"],
      ["amat", { n: 1e6 }, "n must"],
      ["amat", { range: 0 }, "range must"],
      ["amat", { range: 1e15 }, "lower the range"],
      ["amat", { seed: NaN }, "seed must"],
      ["amat", { count: -1 }, "count must"],
      ["crane", { u: 0 }, "u must"],
      ["disk", { f: -1 }, "f must"],
    ]
  ) assertThrows(() => [...generateInstances(name, options)], RangeError, text);
});
