/** Forced and forbidden arcs and free paths, against brute force. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { exportRecord } from "../../lib/formats/export/export_record.ts";
import { withConstraints } from "../../lib/formats/instance/with_constraints.ts";
import {
  fromMatrix,
  keptArcs,
  solve as solveOne,
  toJsonLine,
  tours,
  verify,
} from "../../lib/mod.ts";
import { filterArcs } from "../../lib/model/graph.ts";
import { loadHighs } from "../support/highs.ts";
import { parse } from "../verify/records.ts";
import { ALL_STEPS, constrainedCase, Fuse, recordOf, solve } from "./cases.ts";
import { assertNothingFalse, assertWhole, asSet, truthOf } from "./oracle.ts";
import { assertBest, assertRegrets, everyTour } from "./what_if_oracle.ts";

const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);
const EVERYTHING = { witnesses: true, list: "all", certify: true };
const METHODS = [
  {},
  { lower: "assignment", upper: "zhang" },
  { lower: "subtour", limits: { search: () => 0, improve: () => 0, subsetCities: 0 } },
];

function* cases(first, count, fewest, most) {
  for (let seed = first * 1e6; seed < first * 1e6 + count * DEPTH; seed++) {
    const found = constrainedCase(seed, fewest, most);
    const plain = recordOf({ ...found, force: [], forbid: [], path: false });
    yield { found, plain, truth: truthOf(found), note: `seed ${seed}` };
  }
}

Deno.test("constrained answers agree with the oracle, and verify accepts them", async () => {
  const met = new Set();
  for (const { found, plain, truth, note } of cases(1, 600, 1, 7)) {
    const options = { ...EVERYTHING, within: found.within, ...METHODS[found.seed % 3] };
    const record = await solve(recordOf(found), ALL_STEPS, options);
    assertWhole(record, truth, note);
    const { ok, error, claims } = await verify(await parse(toJsonLine(record)), plain);
    assert(ok, `${note}: ${error ?? JSON.stringify(claims)}`);
    if (record.status !== "ok") continue;
    const arcs = found.matrix.flat().filter((cost) => cost !== null).length;
    assertEquals(record.classification.fat, arcs - truth.arcs.used.size, note);
    assertEquals(
      asSet(keptArcs(record).map((arc) => [arc.from, arc.to]).toArray()),
      truth.arcs.used,
    );
    const { dummy, forced, forbidden, required, start } = record.input;
    if (forced && dummy) met.add("forced, on a free path");
    if (forced && required) met.add("forced, with a fixed edge");
    if (dummy && required) met.add("a free path, with a fixed edge");
    if (forbidden && start !== undefined) met.add("forbidden, with a start");
    if (forbidden && record.classification.edges) met.add("a forbidden edge");
  }
  assertEquals(met.size, 5, [...met].join("; "));
});

Deno.test("cut short anywhere, a constrained record says nothing false", async () => {
  for (const { found, plain, truth, note } of cases(2, 150, 4, 7)) {
    const fuse = new Fuse(found.seed % 40);
    const options = { ...EVERYTHING, within: found.within, ...METHODS[found.seed % 3] };
    const record = await solve(recordOf(found), ALL_STEPS, options, () => fuse);
    assertNothingFalse(record, truth, note);
    assert((await verify(record, plain)).ok, note);
  }
});

Deno.test("constraints added one at a time give the same instance", () => {
  for (const { found, plain, note } of cases(3, 300, 2, 6)) {
    const steps = [
      ...found.forbid.map((arc) => ({ forbid: [arc] })),
      ...found.force.map((arc) => ({ force: [`${arc}`] })),
    ];
    steps.splice(found.seed % (steps.length + 1), 0, { path: found.path });
    const untouched = structuredClone(plain);
    const question = ({ graph, status, input }) => [graph, status, { ...input, options: 0 }];
    assertEquals(question(steps.reduce(withConstraints, plain)), question(recordOf(found)), note);
    assertEquals(plain, untouched, note);
  }
});

Deno.test("the library's stages take constraints, and find stale bounds again", async () => {
  for (const { found, plain, truth, note } of cases(4, 60, 3, 6)) {
    const { force, forbid, path, within } = found;
    const bounded = await solveOne(plain, { through: "upper", upper: "exact" });
    const options = { force, forbid, path, within };
    assertWhole(await solveOne(bounded, { ...options, list: "all" }), truth, note);
    assertEquals(asSet(await Array.fromAsync(tours(plain, options))), asSet(truth.tours), note);
  }
});

Deno.test("regrets, best tours, frequencies and samples keep to the constraints", async () => {
  for (const { found, plain, truth, note } of cases(6, 150, 3, 6)) {
    const { force, forbid, path, within, matrix } = found;
    const all = everyTour(found);
    // Regrets are of edges where the arcs that are left are symmetric.
    const isLeft = (i, j) =>
      !forbid.some(([a, b]) => a === i && b === j) &&
      force.every(([a, b]) => (a === i) === (b === j));
    const left = matrix.map((row, i) => row.map((cost, j) => isLeft(i, j) ? cost : null));
    const stale = await solveOne(plain, { through: "regret" });
    const regrets = await solveOne(stale, { through: "regret", force, forbid, path });
    assertRegrets(regrets, { ...found, matrix: left, ...path && { start: -1 } }, all, note);
    const best = await solveOne(regrets, { through: "enumerate", best: 7 });
    assertBest(best, all, 7, note);
    const counted = await solveOne(best, { within, frequencies: true, sample: 3 });
    for (const record of [regrets, best, counted]) assert((await verify(record, plain)).ok, note);
    if (all.length === 0) continue;
    const uses = Map.groupBy(truth.tours.flatMap(truth.arcsOf), String);
    const expected = Array.from(uses, ([arc, { length }]) => `${arc},${length}`);
    assertEquals(asSet(counted.enumeration.frequencies), asSet(expected), note);
    assert(asSet(counted.enumeration.tours).isSubsetOf(asSet(truth.tours)), note);
  }
});

Deno.test("a reduction that drops only closing arcs is not taken for none", async () => {
  const instance = await solveOne(fromMatrix([[0, 1], [5, 0]]), { path: true, through: "upper" });
  const graph = filterArcs(instance.graph, (tail, head) => tail !== 2 || head !== 1);
  const reduced = { ...instance, graph, reduction: { kept: 2, fat: 0, backbone: [] } };
  assertStringIncludes(
    (await solveOne(reduced, { through: "regret" })).error.message,
    "lacks the arcs",
  );
});

const ROWS = [[0, 1, 5, 9], [9, 0, 1, 5], [5, 9, 0, 1], [1, 5, null, 0]];

Deno.test("a reduced record refuses a new constraint, and keeps what it has", async () => {
  const reduced = await solveOne(fromMatrix(ROWS), { through: "reduce", forbid: ["0,2"] });
  for (const options of [{ forbid: ["0,1"] }, { force: [[0, 3]] }, { path: true }]) {
    const refusals = [await solveOne(reduced, options), await parse(toJsonLine(reduced), options)];
    for (const { error, reduction } of refusals) {
      assertStringIncludes(error.message, "reduced for another question");
      assertEquals(reduction, reduced.reduction);
    }
  }
  assertEquals((await solveOne(reduced, { forbid: [[0, 2]] })).classification.optimum, 4);
  const assumed = await solveOne(fromMatrix(ROWS), { through: "upper", upperBound: 4 });
  assertStringIncludes((await solveOne(assumed, { forbid: ["0,1"] })).error.message, "was given");
});

Deno.test("a given tour is held to the constraints", async () => {
  const given = (options) =>
    solveOne(fromMatrix(ROWS), { tour: [0, 1, 2, 3], through: "upper", ...options });
  assertStringIncludes((await given({ forbid: ["1,2"] })).error.message, "forbidden");
  assertStringIncludes((await given({ force: ["1,3"] })).error.message, "forced arc 1 -> 3");
  assertEquals((await given({ path: true, forbid: ["3,0"] })).upper.value, 3);
});

Deno.test("exports hold the constraints", async () => {
  const highs = await loadHighs();
  const text = (record, target) => [...exportRecord(record, target).chunks].join("");
  for (const { found, truth, note } of cases(5, 70, 3, 5)) {
    if (truth.optimum === Infinity || Math.abs(truth.optimum) > 1e4) continue;
    if (found.matrix.flat().some((cost) => Math.abs(cost) > 1e4)) continue;
    const record = await solveOne(recordOf(found), {
      through: ["parse", "reduce"][found.seed % 2],
    });
    assertEquals(
      Math.round(highs.solve(text(record, "lp")).ObjectiveValue) + 0,
      truth.optimum,
      note,
    );
    if (record.input.required) continue;
    const again = await solveOne(await parse(text(record, "tsplib")));
    assertEquals(again.classification.optimum, truth.optimum, note);
    assertEquals(again.enumeration.count, `${truthOf({ ...found, within: 0 }).tours.length}`, note);
  }
});
