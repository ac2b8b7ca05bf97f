/** Each kind of false record is rejected, under the right claim. */
import { assert, assertEquals } from "@std/assert";
import { generateInstances } from "../../lib/generate/generate.ts";
import { arcCost, filterArcs, forEachArc } from "../../lib/model/graph.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";
import { allTours, falseClaims, solved, verdicts } from "./records.ts";

const [instance, another] = generateInstances("amat", { n: 30, range: 12, seed: 3, count: 2 });
const options = { lower: "assignment", upper: "zhang", certify: true, witnesses: true };
const reduced = await solved(instance, "reduce", options);
const finished = await solved(instance, "run", options);
const { optional, backbone } = finished.classification;

/** Takes an arc away and keeps the counts in step, as a careful forger would. */
function remove(record, [from, to]) {
  record.graph = filterArcs(record.graph, (tail, head) => tail !== from || head !== to);
  record.reduction.kept--;
  record.reduction.fat++;
}

const FORGERIES = [
  ["a needed arc removed", reduced, "reduction.fat", (r) => remove(r, optional[0])],
  [
    "a false backbone arc",
    reduced,
    "reduction.backbone",
    (r) => r.reduction.backbone.push(optional[0]),
  ],
  ["a raised bound", reduced, "lower", (r) => r.lower.value++],
  ["a wrong tour cost", reduced, "upper", (r) => r.upper.value--],
  ["a city visited twice", reduced, "upper", (r) => r.upper.tour[2] = r.upper.tour[1]],
  ["a bound with no tour", reduced, "upper", (r) => delete r.upper.tour],
  ["a lowered limit", reduced, "certificate", (r) => r.certificate.limit--],
  ["a wider margin than was proved", reduced, "certificate", (r) => r.settings.within = 1],
  ["no steps", reduced, "reduction.fat", (r) => r.certificate.steps = []],
  ["a changed cost", reduced, "instance", (r) => r.graph.cost[0]++],
  ["other units", reduced, "instance", (r) => r.input.decimals = 1],
  ["another question", reduced, "instance", (r) => r.input.start = 1],
  ["other labels", reduced, "instance", (r) => r.labels = ["a"]],
  ["a wrong count", reduced, "reduction.fat", (r) => r.reduction.fat++],
  ["arcs gone with no reduction", reduced, "graph", (r) => delete r.reduction],
  ["no tour, with a tour", reduced, "status", (r) => r.status = "infeasible"],
  ["a raised search bound", reduced, "upper.bound", (r) => r.upper.bound = r.upper.value + 1],
  [
    "a raised optimum",
    finished,
    "optimum",
    (r) => r.enumeration.optimum = ++r.classification.optimum,
  ],
  ["two optima", finished, "optimum", (r) => r.enumeration.optimum--],
  ["a witness's arc removed", finished, "classification.witnesses", (r) => remove(r, optional[0])],
  [
    "a dear witness",
    finished,
    "classification.witnesses",
    (r) => r.classification.witnesses.push([...Array(30).keys()]),
  ],
  ["too few witnesses", finished, "classification.optional", (r) => {
    r.classification.witnesses.length = 1;
    delete r.enumeration;
    r.upper.tour = r.classification.tour = r.classification.witnesses[0];
  }],
  [
    "an optional arc called backbone",
    finished,
    "classification.backbone",
    (r) => r.classification.backbone.push(r.classification.optional.pop()),
  ],
  [
    "a backbone arc called optional",
    finished,
    "classification.optional",
    (r) => r.classification.optional.push(r.classification.backbone.pop()),
  ],
  [
    "an arc in two classes",
    finished,
    "classification",
    (r) => r.classification.optional[0] = backbone[0],
  ],
  [
    "a tour listed twice",
    finished,
    "enumeration.count",
    (r) => r.enumeration.tours[1] = r.enumeration.tours[0],
  ],
  ["too low a count", finished, "enumeration.count", (r) => r.enumeration.count = "1"],
];

Deno.test("the records to be forged are true", async () => {
  assert(optional.length > 0 && backbone.length > 0);
  for (const record of [reduced, finished]) assert((await verifyRecord(record, instance)).ok);
});

for (const [name, original, claim, forge] of FORGERIES) {
  Deno.test(`rejects ${name}`, async () => {
    const record = structuredClone(original);
    forge(record);
    assertEquals((await verdicts(record, instance))[claim], "false");
    assertEquals((await verifyRecord(record, instance)).ok, false);
  });
}

Deno.test("rejects another instance, even one that differs only in a removed arc", async () => {
  const near = structuredClone(instance);
  near.graph.cost[near.graph.cost.indexOf(12)] = 0;
  for (const other of [another, near, ...generateInstances("amat", { n: 31 })]) {
    assertEquals(await verdicts(reduced, other), { instance: "false" });
  }
});

Deno.test("rejects a false backbone edge", async () => {
  const [symmetric] = generateInstances("smat", { n: 12, range: 3 });
  const record = await solved(symmetric, "classify", options), { edges } = record.classification;
  assertEquals(await falseClaims(record, symmetric), []);
  edges.backbone.push(edges.optional.pop());
  assertEquals((await verdicts(record, symmetric))["classification.edges"], "false");
});

Deno.test("whichever arc of an optimal tour is removed, the record is rejected", async () => {
  for (const small of generateInstances("stilt", { n: 7, range: 6, count: 12 })) {
    const record = await solved(small, "reduce", { certify: true, lower: "subtour" });
    const tours = allTours(small.graph), optimum = Math.min(...tours.map(({ cost }) => cost));
    const needed = new Set(
      tours.flatMap(({ arcs, cost }) => cost === optimum ? arcs.map(String) : []),
    );
    const arcs = [];
    forEachArc(
      small.graph,
      (tail, head) => needed.has(`${tail},${head}`) && arcs.push([tail, head]),
    );
    for (const arc of arcs) {
      assert(arcCost(record.graph, ...arc) < Infinity);
      const forged = structuredClone(record);
      remove(forged, arc);
      assertEquals((await verdicts(forged, small))["reduction.fat"], "false");
    }
  }
});

Deno.test("a field of the wrong shape is a false claim, never an exception", async () => {
  const parts = [
    "graph",
    "input",
    "lower",
    "upper",
    "reduction",
    "certificate",
    "classification",
    "enumeration",
  ];
  for (const part of parts) {
    for (const junk of [null, "x", 1e6 + 0.5, {}, [[null]]]) {
      assertEquals((await verifyRecord({ ...finished, [part]: junk }, instance)).ok, false, part);
      for (const field of Object.keys(finished[part])) {
        if (["method", "complete", "kind", "first", "head", "sets"].includes(field)) continue;
        const record = { ...finished, [part]: { ...finished[part], [field]: junk } };
        assertEquals(
          (await verifyRecord(record, instance)).ok,
          false,
          `${part}.${field} = ${junk}`,
        );
      }
    }
  }
});
