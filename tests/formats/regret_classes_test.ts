import { assert, assertEquals } from "@std/assert";
import { withRegretClasses } from "../../lib/formats/export/regret_classes.ts";
import { fromMatrix, keptArcs, solve } from "../../lib/mod.ts";
import { bruteForce, randomMatrix } from "../support/matrices.ts";

const QUESTIONS = [{}, { start: 1 }, { end: 2 }, { start: 0, end: 3 }, { path: true }];
const sorted = (arcs) => arcs.map(String).sort();

Deno.test("regrets give the classes of brute force, with and without a margin", async () => {
  for (let seed = 0; seed < 12; seed++) {
    const rows = randomMatrix(6, 4, seed);
    const within = seed % 3;
    const record = await solve(fromMatrix(rows), { through: "regret" });
    const arcs = [...keptArcs({ ...record, settings: { within } })];
    assertEquals(
      Object.fromEntries(arcs.map((arc) => [[arc.from, arc.to], arc.class])),
      bruteForce(rows, within).classes,
    );
  }
});

Deno.test("for paths and edges they agree with classify, and a gap in them misclasses nothing", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const drawn = randomMatrix(6, 3, seed);
    const mirror = (row, a) => row.map((_, b) => drawn[Math.min(a, b)][Math.max(a, b)]);
    const instance = () => fromMatrix(seed % 2 ? drawn.map(mirror) : drawn, QUESTIONS[seed % 5]);
    const truth = (await solve(instance(), { through: "classify" })).classification;
    const whole = await solve(instance(), { through: "regret" });
    const cut = structuredClone(whole);
    cut.regret.undecided = cut.regret.arcs.splice(0, 8).map(([a, b]) => [a, b, 0, null]);
    for (const record of [whole, cut, await solve(instance(), { through: "regret", upTo: 0 })]) {
      const found = withRegretClasses(record).classification;
      for (const [ours, theirs] of [[found, truth], [found.edges, truth.edges]]) {
        assertEquals(!ours, !theirs);
        for (const kind of ours ? ["backbone", "optional"] : []) {
          if (record === whole) assertEquals(sorted(ours[kind]), sorted(theirs[kind]));
          assert(sorted(ours[kind]).every((arc) => sorted(theirs[kind]).includes(arc)), `${seed}`);
        }
        if (ours && record === whole) assertEquals([ours.fat, ours.undecided], [theirs.fat, 0]);
      }
    }
  }
});

Deno.test("keptArcs adds regrets and frequencies", async () => {
  const rows = [[0, 1, 5], [4, 0, 1], [1, 6, 0]];
  const regrets = await solve(fromMatrix(rows), { through: "regret" });
  assertEquals([...keptArcs(regrets, { with: ["regret"] })].slice(0, 2), [
    { from: 0, to: 1, cost: 1, class: "backbone", regret: 0 },
    { from: 0, to: 2, cost: 5, class: "fat", regret: 12 },
  ]);
  const counted = await solve(fromMatrix(rows), { frequencies: true });
  assertEquals([...keptArcs(counted, { with: ["frequency"] })][0].frequency, "1");
});
