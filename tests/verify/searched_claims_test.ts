/** Best tours, frequencies, samples and regrets: never checked on trust, and false if contradicted. */
import { assertEquals } from "@std/assert";
import { fromMatrix } from "../../lib/mod.ts";
import { makeCase, recordOf } from "../solve/cases.ts";
import { falseClaims, solved, verdicts } from "./records.ts";

/** Two tours tie at 5: 0 1 2 3 4 and 0 2 1 3 4. */
const instance = fromMatrix([
  [0, 1, 1, 9, 7],
  [8, 0, 1, 1, 9],
  [9, 1, 0, 1, 6],
  [5, 9, 8, 0, 1],
  [1, 7, 9, 4, 0],
]);

async function through(from, steps) {
  for (const [goal, options] of steps) from = await solved(from, goal, options);
  return from;
}

const CLASSIFY = ["classify", { certify: true, witnesses: true }];
const counted = await solved(instance, "run", { frequencies: true, sample: 6 });
const ranked = await through(instance, [["enumerate", { best: 5 }], CLASSIFY]);
const regretted = await through(instance, [["regret", {}], CLASSIFY]);
const entry = (list, arc) => list.find(([tail, head]) => `${tail},${head}` === arc);

Deno.test("their tours are checked, and the rest is unchecked", async () => {
  const cases = [
    [counted, ["enumeration.count", "enumeration.frequencies", "enumeration.seed"]],
    [ranked, ["enumeration.costs"]],
    [regretted, ["regret"]],
  ];
  for (const [record, claims] of cases) {
    const found = await verdicts(record, instance);
    assertEquals(await falseClaims(record, instance), []);
    for (const claim of claims) assertEquals(found[claim], "unchecked", claim);
    if (record.enumeration) assertEquals(found["enumeration.tours"], "checked");
  }
});

const FORGERIES = [
  ["frequencies of one tour twice", counted, "enumeration.frequencies", (r) => {
    r.enumeration.frequencies = [0, 1, 2, 3, 4].map((city) => [city, (city + 1) % 5, "2"]);
  }],
  ["frequencies beside the best tours", ranked, "enumeration.frequencies", (r) => {
    r.enumeration.frequencies = [];
  }],
  ["a dear sample", counted, "enumeration.tours", (r) => r.enumeration.tours[0] = [0, 4, 3, 2, 1]],
  ["a wrong cost", ranked, "enumeration.tours", (r) => r.enumeration.costs[4]++],
  ["a best tour left out", ranked, "enumeration.costs", ({ enumeration }) => {
    enumeration.tours.shift();
    enumeration.costs.shift();
    enumeration.count = "4";
  }],
  ["a backbone that a best tour omits", ranked, "classification.backbone", (r) => {
    r.upper.tour = r.classification.tour = [0, 1, 2, 3, 4];
    delete r.classification.witnesses;
    r.classification.backbone.push(r.classification.optional.shift());
  }],
  ["a regret on an optimal arc", regretted, "regret", (r) => entry(r.regret.arcs, "0,2")[2] = 1],
  ["no regret on a fat arc", regretted, "regret", (r) => entry(r.regret.arcs, "0,3")[2] = 0],
  ["a regret left out", regretted, "regret", (r) => r.regret.arcs.shift()],
  [
    "a price on losing an optional arc",
    regretted,
    "regret",
    (r) => r.regret.without.push([0, 1, 3]),
  ],
];

for (const [name, original, claim, forge] of FORGERIES) {
  Deno.test(`rejects ${name}`, async () => {
    const record = structuredClone(original);
    forge(record);
    assertEquals((await verdicts(record, instance))[claim], "false");
  });
}

Deno.test("a count beyond 2^53 is held to its frequencies in every digit", async () => {
  const flat = fromMatrix(Array(25).fill(Array(25).fill(1)));
  const record = await solved(flat, "enumerate", { frequencies: true, list: 2 });
  assertEquals(record.enumeration.count, "620448401733239439360000");
  assertEquals(await falseClaims(record, flat), []);
  record.enumeration.count = "620448401733239439360001";
  assertEquals((await verdicts(record, flat))["enumeration.frequencies"], "false");
});

Deno.test("true records pass, whichever of these stages they went through", async () => {
  for (let seed = 0; seed < 120; seed++) {
    const found = makeCase(seed, 1, 6);
    const { within } = found;
    const small = recordOf(found);
    const steps = [
      ["regret", { upTo: [undefined, 0, 3][seed % 3] }],
      ["enumerate", { best: 1 + seed % 9 }],
      ["classify", { within, certify: true, witnesses: true }],
      seed % 2 ? ["reduce", { within: 0 }] : ["run", { frequencies: true, sample: 4 }],
    ];
    let record = small;
    for (const [goal, options] of steps) {
      record = await solved(record, goal, options);
      assertEquals(await falseClaims(record, small), [], `seed ${seed}, ${goal}`);
    }
  }
});
