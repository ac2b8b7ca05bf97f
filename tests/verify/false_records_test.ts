/** Each kind of false record is rejected, under the right claim. */
import { assert, assertEquals } from "@std/assert";
import { generateInstances } from "../../lib/generate/generate.ts";
import { arcCost, filterArcs, forEachArc } from "../../lib/model/graph.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";
import { allTours, falseClaims, parse, solved, verdicts } from "./records.ts";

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
  ["a count below the witnesses", finished, "enumeration.count", (r) => {
    r.enumeration.tours = [];
    r.enumeration.count = `${r.classification.witnesses.length - 1}`;
  }],
  ["a dear tour, with no optimum to hold it to", finished, "enumeration.tours", (r) => {
    for (const part of [r.upper, r.classification, r.enumeration]) delete part.optimum;
    r.enumeration.tours = [[...Array(30).keys()]];
  }],
  ["a needed arc removed, behind a size of the fat", reduced, "graph", (r) => {
    r.graph = filterArcs(r.graph, (...arc) => `${arc.slice(0, 2)}` !== `${optional[0]}`);
    r.structure.fat = r.reduction.fat + 1;
  }],
  ["ok, with an arc undecided", finished, "status", (r) => {
    r.classification.optional.pop();
    r.classification.undecided++;
  }],
  ["ok, with tours uncounted", finished, "status", (r) => r.enumeration.complete = false],
  ["ok, with a stage stopped", reduced, "status", (r) => r.reduction.stopped = true],
  ["a gap that the bounds do not have", reduced, "upper", (r) => r.upper.gap = 0.5],
  ["another size of the backbone", finished, "classification", (r) => r.structure.backbone++],
  [
    "a class left out",
    finished,
    "classification.backbone",
    (r) => delete r.classification.backbone,
  ],
  ["edges of an asymmetric instance", finished, "classification.edges", (r) => {
    r.classification.edges = { backbone: [], optional: [], fat: 0, undecided: r.input.arcs / 2 };
  }],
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

Deno.test("rejects the loss of an arc that closes a best path", async () => {
  const path = await parse("[[0,1,2],[2,0,1],[1,2,0]]", { start: 0 });
  const record = await solved(path, "reduce", { tour: [0, 2, 1], certify: true });
  record.graph = filterArcs(record.graph, (tail, head) => tail !== 2 || head !== 0);
  assertEquals((await verdicts(record, path)).graph, "false");
  record.settings.within = 0;
  assertEquals((await verdicts(record, path)).graph, "unchecked");
});

Deno.test("a field that the checker does not know is unchecked", async () => {
  const record = structuredClone(finished);
  record.novel = record.enumeration.novel = record.certificate.novel = 1;
  record.input.options = { novel: true };
  const found = await verdicts(record, instance);
  for (const part of ["", "enumeration.", "certificate.", "input.options."]) {
    assertEquals(found[`${part}novel`], "unchecked");
  }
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
