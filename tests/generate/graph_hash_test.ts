import { createHash } from "node:crypto";
import { assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { arcCost, filterArcs, toSparse } from "../../lib/model/graph.ts";
import { graphHash } from "../../lib/model/graph_hash.ts";

/** The documented form, written out plainly. */
function reference(graph) {
  const whole = createHash("sha256");
  for (let from = 0; from < graph.n; from += 64) {
    const numbers = [graph.n];
    for (let tail = from; tail < Math.min(graph.n, from + 64); tail++) {
      for (let head = 0, gap = 0; head < graph.n; head++) {
        const cost = arcCost(graph, tail, head);
        if (cost < Infinity) numbers.push(...gap ? [gap + 0.5] : [], cost);
        gap = cost < Infinity ? 0 : gap + 1;
      }
      numbers.push(Infinity);
    }
    const bytes = new DataView(new ArrayBuffer(8 * numbers.length));
    numbers.forEach((number, at) => bytes.setFloat64(8 * at, number, true));
    whole.update(createHash("sha256").update(new Uint8Array(bytes.buffer)).digest());
  }
  return whole.digest("hex");
}

function wideDense(graph) {
  const { n } = graph, cost = new Float64Array(n * n);
  return { kind: "dense", n, cost: cost.map((_, at) => arcCost(graph, at / n | 0, at % n)) };
}

Deno.test("the hash is the documented one, whatever the form and the width", async () => {
  for (const n of [1, 2, 3, 64, 65, 130]) {
    const full = generateGraph("amat", { n, range: 9 });
    for (
      const graph of [
        full,
        ...[0, 1, 6].map((most) => filterArcs(full, (_i, _j, cost) => cost < most)),
      ]
    ) {
      for (const form of [graph, toSparse(graph), wideDense(graph), toSparse(wideDense(graph))]) {
        assertEquals(await graphHash(form), reference(graph));
      }
    }
  }
});

Deno.test("all graphs of three cities with costs 0 and 1 hash apart, and -0 is 0", async () => {
  const graphOf = (code, zero) => {
    const cost = new Float64Array(9).fill(Infinity);
    [1, 2, 3, 5, 6, 7].forEach((at, k) => cost[at] = [zero, 1, Infinity][(code / 3 ** k | 0) % 3]);
    return { kind: "dense", n: 3, cost };
  };
  const hashes = Array.from({ length: 729 }, (_, code) => graphHash(graphOf(code, 0)));
  assertEquals(new Set(await Promise.all(hashes)).size, 729);
  assertEquals(await graphHash(graphOf(5, -0)), await hashes[5]);
});
