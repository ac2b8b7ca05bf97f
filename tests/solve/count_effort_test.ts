/** The count's rules that only save time. Without each, the count is the same and the states more. */
import { assert, assertEquals } from "@std/assert";
import { Deadline } from "../../lib/model/deadline.ts";
import { Random } from "../../lib/model/random.ts";
import { FrontierSearch } from "../../lib/solver/count/frontier_search.ts";
import { COUNT_ORDER, OUTLOOK, WIDE_GRAPH, WORK_LIMITS } from "../../lib/solver/parameters.ts";
import { addEnumeration } from "../../lib/solver/policy/steps/steps.ts";
import { Workspace } from "../../lib/solver/policy/strategies/workspace.ts";
import { withPatches } from "../support/patches.ts";
import { recordOf, solve, TO_CLASSIFY } from "./cases.ts";
import { BY_DIAGRAM, matrixOf } from "./counting.ts";

function shuffled(n) {
  const place = Array.from({ length: n }, (_, city) => city);
  new Random(1).shuffle(place);
  return place;
}

/** Stops along one road. Each but the two ends is served on the way out or on the way back. */
function road(n) {
  const place = shuffled(n);
  return matrixOf(n, (i, j) => Math.abs(place[i] - place[j]));
}

/** A one-way ring on which a tour may step back one city, or skip up to two. */
function band(n, cost = () => 0) {
  const place = shuffled(n);
  const step = (i, j) => (place[j] - place[i] + n) % n;
  return matrixOf(n, (i, j) => step(i, j) <= 3 || step(i, j) === n - 1 ? cost() : null);
}

function unevenBand(n) {
  const random = new Random(2);
  return band(n, () => random.below(2));
}

const classified = (matrix, within) =>
  solve(recordOf({ seed: 0, n: matrix.length, matrix, fixed: [] }), TO_CLASSIFY, { within });

async function count(record, options = {}) {
  const counters = {};
  const all = { limits: BY_DIAGRAM, list: 0, counters, ...options };
  const { enumeration } = await solve(structuredClone(record), [addEnumeration], all);
  assert(enumeration.complete);
  return { ...enumeration, states: counters.states, listed: counters.tours };
}

const { run } = FrontierSearch.prototype;
const beforeSearch = (change) => [FrontierSearch.prototype, "run", function () {
  change(this);
  return run.call(this);
}];
const NO_BOUND = beforeSearch(({ limits }) => limits.slack = Infinity);

const RULES = {
  "a narrow order": { matrix: band(18), off: [COUNT_ORDER, "noise", 1e9] },
  "an order that follows the cuts": { matrix: road(12), off: [COUNT_ORDER, "cutWidth", 0] },
  "cut penalties": {
    matrix: road(9),
    off: beforeSearch(({ turns }) => turns.forEach(({ duals }) => duals.fill(0))),
  },
  "reduced costs": { matrix: unevenBand(24), within: 1, off: NO_BOUND },
  "keeping a state's least costs": {
    matrix: road(8),
    both: [NO_BOUND],
    off: beforeSearch(({ limits }) => limits.slack = limits.margin = Infinity),
  },
  "entering a city at its last chance": {
    matrix: band(18),
    off: beforeSearch(({ turns }) => turns.forEach(({ supply }) => supply.fill(Infinity))),
  },
};

for (const [name, { matrix, within, both = [], off }] of Object.entries(RULES)) {
  Deno.test(`${name}: the same count from fewer states`, async () => {
    const record = await classified(matrix, within);
    const on = await withPatches(both, () => count(record));
    const not = await withPatches([off], () => count(record));
    assertEquals(on.count, not.count);
    assert(not.states > 1.5 * on.states, `${on.states} with it, ${not.states} without`);
  });
}

Deno.test("a forced path is one city of the diagram", async () => {
  const free = (i, j) => (i % 10 === 9 ? j % 10 === 0 : j === i + 1);
  const found = await count(
    await classified(matrixOf(60, (i, j) => free(i, j) ? 1 : null)),
  );
  assert(found.count === "120" && found.states < 60, `${found.count}, ${found.states} states`);
});

Deno.test("a road of 30 stops has 2^28 tours", async () => {
  assertEquals((await count(await classified(road(30)))).count, `${2 ** 28}`);
});

Deno.test("beyond the oracle's reach, the diagram and the listing agree", async () => {
  const random = new Random(3);
  for (let trial = 0; trial < 12; trial++) {
    const points = Array.from({ length: 16 }, () => [random.below(9), random.below(9)]);
    const matrix = matrixOf(16, (i, j) => {
      const [across, up] = [0, 1].map((axis) => points[i][axis] - points[j][axis]);
      return 3 * Math.abs(across) + Math.abs(up) * (trial % 2 ? 2 : 2 + i % 2);
    });
    const record = await classified(matrix, trial % 3);
    const byDiagram = await count(record, { frequencies: true });
    const byListing = await count(record, { frequencies: true, maxTours: Infinity });
    assertEquals(byDiagram.count, `${byListing.listed}`, `trial ${trial}`);
    assertEquals(byDiagram.frequencies, byListing.frequencies, `trial ${trial}`);
  }
});

Deno.test("a diagram that looks hopeless gives up its lead", async () => {
  const record = await classified(band(18));
  const [hopeful, hopeless] = [Infinity, 0].map((
    most,
  ) => [[OUTLOOK, "from", 0], [OUTLOOK, "most", most], [COUNT_ORDER, "noise", 1e9]]);
  const whole = await withPatches(hopeful, () => count(record));
  const left = await withPatches(hopeless, () => count(record));
  assertEquals(left.count, whole.count);
  assert(whole.listed === 0 && left.listed > 100, `${whole.listed} and ${left.listed} listed`);
});

Deno.test("on a wide graph the listing goes on before a diagram is set up", async () => {
  const record = await classified(band(18));
  const limits = { ...BY_DIAGRAM, listFirst: () => 1 };
  const countPast = (width) =>
    withPatches(
      [[WIDE_GRAPH, "width", width], [WIDE_GRAPH, "turns", Infinity]],
      () => count(record, { limits }),
    );
  const narrow = await countPast(WIDE_GRAPH.width);
  const wide = await countPast(3);
  assert(narrow.states > 0 && narrow.listed <= 1, `${narrow.listed} listed`);
  assertEquals([wide.count, `${wide.listed}`, wide.states], [
    narrow.count,
    narrow.count,
    undefined,
  ]);
});

Deno.test("progress tells of the states, and of no more tours than there are", async () => {
  const record = await classified(band(40));
  const seen = [];
  let standing;
  const context = {
    deadline: new Deadline(),
    workspace: new Workspace(),
    limits: { ...WORK_LIMITS, ...BY_DIAGRAM },
    watch: (given) => standing = given,
  };
  for (const pause of addEnumeration(record, {}, context)) {
    await pause;
    seen.push(standing());
  }
  assert(new Set(seen.map(({ states }) => states)).size > 2);
  assert(seen.every(({ tours = 0 }) => BigInt(tours) <= BigInt(record.enumeration.count)));
  assertEquals(seen.at(-1).tours, record.enumeration.count);
});
