/** The rules of `regret` that only save time: without each, the regrets stay and the effort grows. */
import { assert, assertEquals } from "@std/assert";
import { generate } from "../../lib/mod.ts";
import { addLower, addRegret, addUpper } from "../../lib/solver/policy/steps/steps.ts";
import { AssignmentRegrets } from "../../lib/solver/regret/by_assignment.ts";
import { Exchanges } from "../../lib/solver/regret/exchanges.ts";
import { BranchAndCut } from "../../lib/solver/search/branch_and_cut.ts";
import { withPatches } from "../support/patches.ts";
import { solve } from "./cases.ts";

const ON_LP = { limits: { search: () => -1, subsetCities: 0 } };
const NOTHING = function* () {};

const RULES = {
  "assignment search": ["tmat", {}, [AssignmentRegrets.prototype, "settle", NOTHING], "lpNodes"],
  "exchanges on the optimal tour": [
    "tmat",
    {},
    [Exchanges.prototype, "boundAll", NOTHING],
    "nodes",
  ],
  "exchanges on rivals' tours": [
    "disk",
    ON_LP,
    [Exchanges.prototype, "improve", () => {}],
    "lpPivots",
  ],
};

async function regrets(kind, options) {
  const [record] = generate(kind, { n: 13, range: 100 });
  const counters = {};
  await solve(record, [addLower, addUpper, addRegret], { ...options, counters });
  return { regret: record.regret, counters };
}

for (const [name, [kind, options, off, counter]] of Object.entries(RULES)) {
  Deno.test(`${name} changes no regret, and saves ${counter}`, async () => {
    const on = await regrets(kind, options);
    const not = await withPatches([off], () => regrets(kind, options));
    const [less, more] = [on, not].map(({ counters }) => counters[counter] ?? 0);
    assertEquals(on.regret, not.regret);
    assert(more > 1.05 * less, `${less} with it, ${more} without`);
  });
}

Deno.test("a charge at each city is seen through, so each edge is searched once", async () => {
  const { regret, counters } = await regrets("rtilt", ON_LP);
  assert(counters.lpNodes < regret.arcs.length / 2, `${counters.lpNodes} nodes`);
});

// This saves pivots only from some dozens of cities, which is too slow a case to count them on.
Deno.test("each question starts from the basis that the one before it reached", async () => {
  const { visit } = BranchAndCut.prototype;
  const starts = [];
  let rootColumns;
  const watching = function (node, ...rest) {
    if (node.decisions.length > 0) rootColumns ??= node.from.alive;
    if (node.from.alive === rootColumns) starts.push(node.from.basis);
    return visit.call(this, node, ...rest);
  };
  await withPatches([[BranchAndCut.prototype, "visit", watching]], () => regrets("rtilt", ON_LP));
  assert(starts.length > 20, `only ${starts.length} questions`);
  assertEquals(new Set(starts).size, starts.length);
});
