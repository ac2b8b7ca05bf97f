/** Faults lie where stages meet, so these tests chain them at random. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { classify, fromMatrix, limitCross, solve, verify } from "../../lib/mod.ts";
import { Random } from "../../lib/model/random.ts";
import { WORK_LIMITS } from "../../lib/solver/parameters.ts";
import { Solver } from "../../lib/solver/policy/strategies/solver.ts";
import { withPatches } from "../support/patches.ts";
import { constrainedCase, makeCase, recordOf } from "./cases.ts";
import { assertClaims, drawChain, REFUSALS, runStage, throughJson } from "./chains.ts";
import { matrixOf } from "./counting.ts";
import { everyTour } from "./what_if_oracle.ts";

const DEPTH = Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);

const MARK_MS = 0.0001;

const limitsOf = (limits) =>
  Object.entries(limits).map(([name, value]) => [WORK_LIMITS, name, value]);

/** What needs the arcs that a reduction drops. Each is tried on the chain's last record. */
const PROBES = [{ through: "regret" }, { through: "enumerate", best: 30 }];

async function checkChain(seed) {
  const found = (seed % 3 === 0 ? constrainedCase : makeCase)(seed, 4, 7);
  const all = everyTour(found);
  const random = new Random(seed, 1);
  const instance = recordOf(found);

  /** The link after one more stage, or the same link if that stage refuses. */
  async function extend(link, options) {
    const stages = [...link.stages, options];
    const note = `seed ${seed}: ${JSON.stringify(stages)}`;
    const given = random.below(2) ? link.record : await throughJson(link.record);
    // A stage that runs writes its own time, which is rounded and so never this one.
    if (given.metrics.enumerate) given.metrics.enumerate.ms = MARK_MS;
    const record = await runStage(given, options);
    if (record.error) {
      assertMatch(record.error.message, REFUSALS, note);
      return link;
    }
    const listed = (record.metrics.enumerate?.ms ?? MARK_MS) !== MARK_MS;
    const best = listed ? { within: Infinity, ...options } : link.best;
    assertClaims(record, found, all, best, note);
    const { claims, error } = await verify(record, instance);
    const unstopped = options.looks === undefined && options.timeLimit === undefined;
    const certified = stages.length === 1 && options.certify && options.through === "classify" &&
      unstopped && options.upperBound === undefined;
    const fails = ({ verdict }) => certified ? verdict !== "checked" : verdict === "false";
    assertEquals([error, claims.filter(fails)], [undefined, []], note);
    return { record, stages, best };
  }

  let link = { record: instance, stages: [] };
  for (const options of drawChain(random, all)) link = await extend(link, options);
  for (const probe of PROBES) await extend(link, probe);
}

/** Small cases never outlast the other methods, so this hands them to branch and cut at once. */
const IMPATIENT = limitsOf({ search: () => 0, improve: () => 0, subsetCities: 0 });

// Zhang's tour of a small case is nearly always optimal, which leaves later stages little to find.
const NO_ZHANG = [Solver.prototype, "zhang", function* () {}];

const METHODS = [
  { name: "the usual methods", first: 0, patches: [] },
  { name: "branch and cut", first: 1e6, patches: IMPATIENT },
  { name: "branch and cut from a poor tour", first: 2_001_400, patches: [...IMPATIENT, NO_ZHANG] },
];
for (const { name, first, patches } of METHODS) {
  Deno.test(`every record in a random chain of stages is true, by ${name}`, () =>
    withPatches(patches, async () => {
      for (let seed = first; seed < first + 700 * DEPTH; seed++) await checkChain(seed);
    }));
}

/** One-way times between points. Some cities share a point, and some of those differ in a far arc. */
function withNearTwins(seed) {
  const random = new Random(seed);
  const n = 21 + random.below(40);
  const places = Array.from({ length: n - 8 }, () => [random.below(300), random.below(300)]);
  const placeOf = Array.from({ length: n }, (_, city) => city < n - 8 ? city : random.below(n - 8));
  random.shuffle(placeOf);
  const times = matrixOf(n - 8, (a, b) => {
    const [dx, dy] = [0, 1].map((axis) => places[a][axis] - places[b][axis]);
    return Math.round(Math.hypot(dx, dy)) + random.below(25);
  });
  const rows = matrixOf(n, (i, j) => times[placeOf[i]][placeOf[j]] ?? 0);
  for (const [city, row] of rows.entries()) {
    if (city % 2 === 0) row[row.indexOf(Math.max(...row))] += 1 + city;
  }
  return fromMatrix(rows);
}

Deno.test("a search that passes from reduce to classify midway keeps its twins straight", async () => {
  let handedOn = 0;
  for (let seed = 0; seed < 60 * DEPTH; seed++) {
    const instance = withNearTwins(seed);
    const expected = await solve(instance, { through: "classify", certify: true });
    assert((await verify(expected, instance, { strict: true })).ok, `seed ${seed}`);
    const limits = {
      search: () => 0,
      reduction: (n) => (seed % 5) * 60 * n * n,
      improve: (n, work) => work > 200 * n * n ? 1e4 : 0,
    };
    const [record] = await withPatches(limitsOf(limits), () =>
      Array.fromAsync(
        ReadableStream.from([instance]).pipeThrough(limitCross()).pipeThrough(classify()),
      ));
    assertEquals(record.error, undefined, `seed ${seed}`);
    for (const part of ["optimum", "backbone", "optional", "undecided"]) {
      assertEquals(record.classification[part], expected.classification[part], `seed ${seed}`);
    }
    handedOn += +(record.metrics.classify.improvements > 0);
  }
  assert(handedOn >= 8, `only ${handedOn} searches improved a tour after they were handed on`);
});
