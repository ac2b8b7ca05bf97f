/** The checker accepts what the solver writes, and says what it could check. */
import { assert, assertEquals } from "@std/assert";
import { CLASSES, generateInstances } from "../../lib/generate/generate.ts";
import { solve } from "../../lib/mod.ts";
import { Random } from "../../lib/model/random.ts";
import { falseClaims, parse, solved, verdicts } from "./records.ts";

const PROVED = ["instance", "upper", "certificate", "lower", "reduction.fat", "reduction.backbone"];

async function assertProved(record, instance) {
  assertEquals(await falseClaims(record, instance), [], instance.name);
  const found = await verdicts(record, instance);
  for (const claim of PROVED) assertEquals(found[claim], "checked", `${instance.name} ${claim}`);
}

Deno.test("certified reductions of every class are proved in full", async () => {
  const rules = new Set();
  const note = (_key, value) => (value?.rule && rules.add(value.rule), value);
  for (const name of CLASSES) {
    const [instance] = generateInstances(name, { n: 45, range: 1000 });
    for (
      const options of [
        {},
        { lower: "assignment", upper: "zhang" },
        { lower: "assignment", upper: "zhang", tau: 100 },
        { lower: "subtour", upper: "improve", reducer: "reduced-cost" },
      ]
    ) {
      const record = await solved(instance, "reduce", { ...options, certify: true });
      JSON.stringify(record.certificate, note);
      await assertProved(record, instance);
    }
  }
  assert(rules.has("duals") && rules.has("degree") && rules.has("split"), [...rules].join());
});

Deno.test("small odd instances pass at every stage, certified or not", async () => {
  for (let seed = 0; seed < 500; seed++) {
    const random = new Random(seed), pick = (...items) => items[random.below(items.length)];
    const n = 1 + random.below(8),
      missing = pick(0, 0, 0.4),
      unit = pick(1, 4),
      range = pick(3, 50);
    const cell = () => random.fraction() < missing ? null : (random.below(range) - 1) / unit;
    const rows = Array.from({ length: n }, () => Array.from({ length: n }, cell));
    if (pick(true, false, false)) rows.forEach((row, i) => row.forEach((c, j) => rows[j][i] = c));
    const ends = pick({}, {}, { start: n >> 1 }, { end: n >> 1 }, { start: 0, end: n - 1 });
    const instance = await parse(JSON.stringify(rows), ends);
    const options = {
      certify: pick(true, true, false),
      witnesses: pick(true, false),
      within: pick(0, 0, 1.5, 1e30),
      lower: pick("auto", "assignment", "subtour"),
      ...pick({}, { upper: "zhang" }, { upper: "exact" }, { upperBound: random.below(range * 3) }),
      maxTours: pick(2, 200),
      list: pick(0, 100),
      timeLimit: pick(60, 60, 60, 0),
    };
    const goal = pick("parse", "lower", "upper", "reduce", "classify", "enumerate", "run", "run");
    const record = await solved(instance, goal, options);
    assertEquals(await falseClaims(record, instance), [], `seed ${seed}`);
    const further = await solve(record, { through: pick("reduce", "run"), within: 0 });
    assertEquals(await falseClaims(further, instance), [], `seed ${seed}, carried on`);
  }
});

Deno.test("fixed edges are honoured", async () => {
  const instance = await parse(
    "NAME: fixed\nTYPE: TSP\nDIMENSION: 6\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n" +
      "1 0 0\n2 10 0\n3 25 0\n4 20 10\n5 10 14\n6 0 10\nFIXED_EDGES_SECTION\n1 4\n-1\nEOF\n",
  );
  const record = await solved(instance, "run", { certify: true, witnesses: true });
  await assertProved(record, instance);
  record.upper.tour = [0, 1, 2, 3, 4, 5];
  assertEquals((await falseClaims(record, instance))[0].detail, "a tour misses a fixed edge");
});

Deno.test("what is not proved is not called checked", async () => {
  const [instance] = generateInstances("rtilt", { n: 14, range: 30 });
  const weak = { lower: "assignment", upper: "zhang", witnesses: true };
  const bare = await verdicts(await solved(instance, "run", weak), instance);
  for (const claim of ["lower", "optimum", "reduction.fat"]) assertEquals(bare[claim], "unchecked");
  assertEquals([bare.upper, bare["classification.witnesses"]], ["checked", "checked"]);

  const reduced = await solved(instance, "reduce", { ...weak, certify: true });
  const record = await solved(reduced, "run", weak);
  const certified = await verdicts(record, instance);
  await assertProved(record, instance);
  for (
    const claim of ["optimum", "classification.fat", "classification.optional", "enumeration.count"]
  ) {
    assertEquals(certified[claim], "unchecked", claim);
  }

  const options = { lower: "assignment", upperBound: record.upper.value, certify: true };
  const assumed = await verdicts(await solved(instance, "reduce", options), instance);
  assertEquals([assumed.upper, assumed["reduction.fat"]], ["unchecked", "unchecked"]);
});

Deno.test("a certificate that leaves one tour proves everything", async () => {
  const instance = await parse("[[0,1,9,9],[9,0,1,9],[9,9,0,1],[1,9,9,0]]");
  const found = await verdicts(await solved(instance, "run", { certify: true }), instance);
  assertEquals(new Set(Object.values(found)), new Set(["checked"]));
  assertEquals([found.optimum, found["enumeration.count"]], ["checked", "checked"]);
});
