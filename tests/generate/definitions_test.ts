/** Each class against its definition, worked out the slow way from the same random draws. */
import { assert, assertEquals } from "@std/assert";
import { generateGraph } from "../../lib/generate/generate.ts";
import { arcCost, forEachArc } from "../../lib/model/graph.ts";
import { Random } from "../../lib/model/random.ts";

function drawer(seed, n) {
  const random = new Random(seed);
  return (bound, count = n) => Array.from({ length: count }, () => random.below(bound));
}

function assertCosts(graph, costOf) {
  forEachArc(graph, (i, j, cost) => assertEquals(cost, costOf(i, j), `arc ${i} -> ${j}`));
}

Deno.test("amat is uniform on 0 to range, and smat is symmetric", () => {
  const counts = [0, 0, 0, 0];
  forEachArc(generateGraph("amat", { n: 201, range: 3 }), (_i, _j, cost) => counts[cost]++);
  assertEquals(counts.map((count) => Math.round(count / 1000)), [10, 10, 10, 10]);
  const graph = generateGraph("smat", { n: 30 });
  assertCosts(graph, (i, j) => arcCost(graph, j, i));
});

Deno.test("tmat and tsmat are Floyd and Warshall's closures", () => {
  for (let seed = 0; seed < 60; seed++) {
    const n = 2 + seed % 40, options = { n, seed, range: [1, 30, 1e6][seed % 3] };
    const [open, closed] = seed % 2 ? ["amat", "tmat"] : ["smat", "tsmat"];
    const d = Float64Array.from(generateGraph(open, options).cost);
    for (let k = 0; k < n; k++) {
      d.forEach((old, at) => d[at] = Math.min(old, d[at - at % n + k] + d[k * n + at % n]));
    }
    assertCosts(generateGraph(closed, options), (i, j) => d[i * n + j]);
  }
});

Deno.test("rect, rtilt and stilt are their norms", () => {
  const draw = drawer(1, 20), x = draw(50), y = draw(50), { abs, max } = Math;
  const norms = {
    rect: (dx, dy) => abs(dx) + abs(dy),
    rtilt: (dx, dy) => abs(dx) + (dy > 0 ? 2 * dy : 0),
    stilt: (dx, dy) => max(2 * abs(dx), dy > 0 ? 4 * dy : -dy),
  };
  for (const [name, norm] of Object.entries(norms)) {
    assertCosts(
      generateGraph(name, { n: 20, range: 50 }),
      (i, j) => norm(x[j] - x[i], y[j] - y[i]),
    );
  }
});

Deno.test("crane measures from a job's end, and u is the root of n", () => {
  const draw = drawer(1, 16), x = draw(100), y = draw(100), dx = draw(51), dy = draw(51);
  assertCosts(
    generateGraph("crane", { n: 16, range: 100 }),
    (i, j) => Math.round(Math.hypot(x[i] + dx[i] - 25 - x[j], y[i] + dy[i] - 25 - y[j])),
  );
});

Deno.test("disk seeks, then waits for the file to come round", () => {
  const draw = drawer(1, 20), angle = draw(60), track = draw(60), length = draw(16);
  assertCosts(generateGraph("disk", { n: 20, range: 60, u: 4, f: 3 }), (i, j) => {
    let time = 3 * Math.abs(track[j] - track[i]);
    while ((angle[i] + length[i] + time) % 60 !== angle[j]) time++;
    return time;
  });
});

Deno.test("coins is the shortest legal drive inside the city", () => {
  const moves = [[0, 1], [1, 0], [0, -1], [-1, 0]], corners = [[0, 0], [0, 1], [1, 1], [1, 0]];
  for (let seed = 0; seed < 80; seed++) {
    const n = seed ? 2 + seed % 4 : 20, k = Math.round(10 * Math.sqrt(n));
    const draw = drawer(seed, n), x = draw(k), y = draw(k);
    const lanes = draw(4).map((h, i) => [x[i] + corners[h][0], y[i] + corners[h][1], h]);
    const key = ([x, y, h]) => 4 * (x * (k + 1) + y) + h;
    const drives = lanes.map((start) => {
      const blocks = new Map([[key(start), 0]]), queue = [start];
      for (const lane of queue) {
        const x = lane[0] + moves[lane[2]][0], y = lane[1] + moves[lane[2]][1];
        if (Math.min(x, y) < 0 || Math.max(x, y) > k) continue;
        for (let h = 0; h < 4; h++) {
          if (h === (lane[2] + 2) % 4 || blocks.has(key([x, y, h]))) continue;
          blocks.set(key([x, y, h]), blocks.get(key(lane)) + 1);
          queue.push([x, y, h]);
        }
      }
      return blocks;
    });
    assertCosts(generateGraph("coins", { n, seed }), (i, j) => drives[i].get(key(lanes[j])));
  }
});

Deno.test("super is the best overlap of two strings", () => {
  const strings = drawer(1, 25)(2 ** 20).map((bits) => bits.toString(2).padStart(20, "0"));
  assertCosts(generateGraph("super", { n: 25 }), (i, j) => {
    const worth = Array.from({ length: 21 }, (_, size) => {
      const tail = [...strings[i].slice(20 - size)];
      return size - 2 * tail.filter((bit, at) => bit !== strings[j][at]).length;
    });
    return 20 - Math.max(...worth);
  });
});

Deno.test("shop is the least gap at which two jobs never share a machine", () => {
  const draw = drawer(1, 50), jobs = Array.from({ length: 8 }, () => draw(1001));
  const sum = (times) => times.reduce((a, b) => a + b, 0);
  forEachArc(generateGraph("shop", { n: 8 }), (i, j, cost) => {
    const fits = (gap) => {
      const start = sum(jobs[i]) + gap - sum(jobs[j]);
      return jobs[i].every((_, m) =>
        start + sum(jobs[j].slice(0, m)) >= sum(jobs[i].slice(0, m + 1))
      );
    };
    assert(fits(cost) && !fits(cost - 1));
  });
});
