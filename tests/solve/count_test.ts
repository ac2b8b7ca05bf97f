import { assert, assertEquals } from "@std/assert";
import { fromMatrix, solve as solveRecord, tours, verify } from "../../lib/mod.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { Random } from "../../lib/model/random.ts";
import { complete } from "../../lib/model/resumable.ts";
import { toSuccessors } from "../../lib/model/tour.ts";
import { bigBelow } from "../../lib/solver/count/census.ts";
import { exchangeBound } from "../../lib/solver/count/exchange_bound.ts";
import { addEnumeration } from "../../lib/solver/policy/steps/steps.ts";
import {
  ALL_STEPS,
  closedCase,
  Fuse,
  graphOf,
  makeCase,
  recordOf,
  solve,
  TO_REDUCE,
} from "./cases.ts";
import { BY_DIAGRAM, factorial, matrixOf } from "./counting.ts";
import { assertNothingFalse, asSet, truthOf } from "./oracle.ts";

const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);

const METHODS = {
  "the diagram": BY_DIAGRAM,
  "the diagram and the listing in turns": {
    listFirst: () => 0,
    diagram: { ...BY_DIAGRAM.diagram, lead: 2e6 },
  },
  "the listing, when the diagram has no memory": {
    listFirst: () => 0,
    diagram: { ...BY_DIAGRAM.diagram, bytes: 0 },
  },
};

/** Every third has a constant added to each row and column, which hides its twins. */
function* cases(first, count) {
  for (let seed = first * 1e6; seed < first * 1e6 + count * DEPTH; seed++) {
    const found = makeCase(seed, 1, 8);
    const random = new Random(seed, 2);
    const [out, into] = [0, 1].map(() => found.matrix.map(() => random.below(9)));
    if (seed % 3 === 0 && found.fixed.length === 0) {
      found.matrix = found.matrix.map((row, i) =>
        row.map((cost, j) => cost === null ? null : cost + out[i] + into[j])
      );
    }
    if (seed % 4 === 0) found.within = 15;
    const truth = truthOf(found);
    if (truth.optimum < Infinity) yield { found, truth, note: `seed ${seed}` };
  }
}

function frequenciesOf({ tours, arcsOf }) {
  const uses = Map.groupBy(tours.flatMap(arcsOf), String);
  return Array.from(uses.values(), (arcs) => [...arcs[0], `${arcs.length}`])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

for (const [at, [name, limits]] of Object.entries(METHODS).entries()) {
  Deno.test(`counts, frequencies and samples by ${name} agree with the oracle`, async () => {
    let diagrams = 0;
    for (const { found, truth, note } of cases(40 + at, at === 0 ? 400 : 80)) {
      const counters = {};
      const options = { within: found.within, frequencies: true, sample: 8, limits, counters };
      const steps = found.seed % 2 ? ALL_STEPS : [...TO_REDUCE, addEnumeration];
      const { status, enumeration } = await solve(recordOf(found), steps, options);
      assertEquals([status, enumeration.count], ["ok", `${truth.tours.length}`], note);
      assertEquals(enumeration.frequencies, frequenciesOf(truth), note);
      assertEquals(enumeration.tours.length, 8, note);
      assert(asSet(enumeration.tours).isSubsetOf(asSet(truth.tours)), note);
      diagrams += +(counters.states > 0);
    }
    assert(diagrams > (at === 0 ? 120 : 0), `only ${diagrams} diagrams`);
  });
}

Deno.test("a count cut short at any point says nothing false, and can go on", async () => {
  let partial = 0;
  for (const { found, truth, note } of cases(44, 200)) {
    const random = new Random(found.seed, 1);
    const limits = Object.values(METHODS)[random.below(3)];
    const options = { within: found.within, frequencies: true, list: 5, limits };
    const fuse = new Fuse(random.below(2 ** random.below(8)));
    const deadline = (step) => step === addEnumeration ? fuse : new Deadline();
    const record = await solve(recordOf(found), ALL_STEPS, options, deadline);
    const { count, frequencies, tours } = record.enumeration;
    assertNothingFalse(record, truth, note);
    assert(tours.length <= Number(count) && Number(count) <= truth.tours.length, note);
    if (frequencies || record.status === "ok") {
      assertEquals(frequencies, frequenciesOf(truth), note);
    }
    partial += +(record.status === "partial");
    const { status, enumeration } = await solve(record, ALL_STEPS, options);
    assertEquals([status, enumeration.count], ["ok", `${truth.tours.length}`], note);
    assertEquals(enumeration.tours.length, Math.min(5, truth.tours.length), note);
  }
  assert(partial > 40, `only ${partial} were cut short`);
});

for (const name of [0, 2].map((at) => Object.keys(METHODS)[at])) {
  Deno.test(`samples by ${name} pass a chi-squared test`, async () => {
    let tested = 0;
    for (const { found, truth, note } of cases(45, 220)) {
      const kinds = truth.tours.length;
      if (kinds < 10 || kinds > 100) continue;
      const options = { within: found.within, sample: 30 * kinds, limits: METHODS[name] };
      const { enumeration } = await solve(recordOf(found), ALL_STEPS, options);
      const drawn = [...Map.groupBy(enumeration.tours, String).values()];
      const chiSquared = drawn.reduce((sum, { length }) => sum + (length - 30) ** 2 / 30, 0);
      assertEquals(drawn.length, kinds, note);
      assert(chiSquared < kinds + 6 * Math.sqrt(2 * kinds), `${chiSquared} of ${kinds}: ${note}`);
      tested++;
    }
    assert(tested > 8, `only ${tested} were tested`);
  });
}

Deno.test("a big random integer is as likely in each part of its range", () => {
  const random = new Random(1);
  for (const part of [1n, 2n ** 14n, 3n ** 200n]) {
    const hits = Array(5).fill(0);
    for (let draw = 0; draw < 5000; draw++) hits[Number(bigBelow(5n * part, random) / part)]++;
    assert(hits.length === 5 && hits.every((count) => Math.abs(count - 1000) < 120), `${hits}`);
  }
});

Deno.test("the bound by exchanges never passes the count, and is it when all costs tie", async () => {
  const bound = (found, order) =>
    complete(exchangeBound(graphOf(found), toSuccessors(order), new Float64Array(found.n)));
  let above = 0;
  for (let seed = 0; seed < 400 * DEPTH; seed++) {
    const found = { ...closedCase(seed, 3, 8), within: 0 };
    const { tours } = truthOf(found);
    const least = tours.length > 0 ? await bound(found, tours[0]) : 0n;
    assert(least <= tours.length, `seed ${seed}`);
    above += +(least > 1n);
  }
  assert(above > 20, `only ${above} bounds above 1`);
  const level = { n: 30, matrix: matrixOf(30, () => 7) };
  assertEquals(await bound(level, [...level.matrix.keys()]), factorial(29));
});

const level = (n) => fromMatrix(matrixOf(n, (i, j) => 3 * i + 5 * j));

Deno.test("200 cities whose tours all tie have 199! of them, and the same first ones", async () => {
  const { status, enumeration } = await solveRecord(level(200), { frequencies: true, list: 3 });
  assertEquals([status, enumeration.count], ["ok", `${factorial(199)}`]);
  assertEquals(enumeration.frequencies.length, 200 * 199);
  assertEquals(asSet(enumeration.frequencies.map((arc) => arc[2])), asSet([factorial(198)]));
  const listed = await solveRecord(level(200), { maxTours: 3 });
  assertEquals(enumeration.tours, listed.enumeration.tours);
});

Deno.test("a count that is stopped gives the bound by exchanges", async () => {
  const found = { seed: 0, n: 30, matrix: matrixOf(30, () => 1), fixed: [] };
  const limits = METHODS["the listing, when the diagram has no memory"];
  const deadline = (step) => step === addEnumeration ? new Fuse(150) : new Deadline();
  const { status, enumeration } = await solve(
    recordOf(found),
    ALL_STEPS,
    { limits, sample: 2 },
    deadline,
  );
  assertEquals(status, "partial");
  assertEquals(enumeration, { optimum: 30, count: `${factorial(29)}`, complete: false, tours: [] });
});

Deno.test("a sample follows its seed, verifies, and gives way to a list", async () => {
  const draw = async (record, options) => (await solveRecord(record, options)).enumeration;
  const first = await solveRecord(level(22), { sample: 5 });
  assertEquals(first.enumeration, await draw(level(22), { sample: 5, seed: 1 }));
  assertEquals(await Array.fromAsync(tours(level(22), { sample: 5 })), first.enumeration.tours);
  assert(`${(await draw(first, { sample: 5, seed: 2 })).tours}` !== `${first.enumeration.tours}`);
  assertEquals(await draw(first, {}), await draw(level(22), {}));
  const repeating = await solveRecord(level(4), { sample: 6, frequencies: true });
  assert(asSet(repeating.enumeration.tours).size < 6);
  assert((await verify(repeating, level(4))).ok);
});

Deno.test("beyond --max-tours there are no frequencies and no sample", async () => {
  const options = { frequencies: true, sample: 2 };
  const cut = await solveRecord(level(5), { ...options, maxTours: 23 });
  assertEquals(cut.enumeration, { optimum: 80, count: "23", complete: false, tours: [] });
  const { enumeration } = await solveRecord(level(5), { ...options, maxTours: 24 });
  assertEquals([enumeration.frequencies[0], enumeration.tours.length], [[0, 1, "6"], 2]);
});
