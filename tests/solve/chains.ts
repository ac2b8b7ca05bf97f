/** Random chains of stages, as a user could pipe them, and what each record in one may claim. */
import { assert, assertEquals } from "@std/assert";
import { parse, solve, toJsonLine } from "../../lib/mod.ts";
import { assertNothingFalse, asSet, truthOf } from "./oracle.ts";
import { assertBest, assertRegrets } from "./what_if_oracle.ts";

/** A signal that is aborted from a given look at it, and so stops each run at the same place. */
export function fuse(looks) {
  return {
    get aborted() {
      return looks-- <= 0;
    },
    addEventListener() {},
    removeEventListener() {},
  };
}

export async function throughJson(record) {
  const [read] = await Array.fromAsync(
    new Blob([toJsonLine(record)]).stream().pipeThrough(parse()),
  );
  return read;
}

export function runStage(record, { looks, ...options }) {
  return solve(record, looks === undefined ? options : { ...options, signal: fuse(looks) });
}

const STAGES = [
  "lower",
  "upper",
  "upper",
  "reduce",
  "classify",
  "classify",
  "enumerate",
  "regret",
  "run",
];

/**
 * The options of each command of a chain. `all` is the case's tours, the cheapest first.
 *
 * This is swarm testing: a chain takes a few of the options and uses those often, which meets a
 * given combination far sooner than drawing each option for each command.
 */
export function drawChain(random, all) {
  const pick = (...choices) => choices[random.below(choices.length)];
  const optimum = all[0]?.cost ?? 0;
  const margin = (tours) => (pick(...all.slice(0, tours))?.cost ?? 0) - optimum;
  const draws = [
    [2, () => ({ lower: pick("assignment", "subtour", "subtour") })],
    [2, () => ({ upper: pick("zhang", "improve", "exact", "exact", "exact") })],
    [3, () => ({ upperBound: optimum + pick(-3, -1, 0, 0, 0, margin(6)) })],
    [8, () => ({ tour: pick(...all.slice(0, 6))?.order })],
    // Margins mostly narrow down the chain, since a wider one is refused.
    [2, (place) => ({ within: margin(place === 0 ? 20 : 2) })],
    [2, () => ({ certify: true })],
    [5, () => ({ witnesses: true })],
    [10, () => ({ reducer: "reduced-cost" })],
    [4, () => ({ best: pick(1, 3, 10, 1000) })],
    [3, () => ({ list: pick(0, 1, "all") })],
    [6, () => ({ frequencies: true })],
    [8, () => ({ maxTours: pick(1, 3) })],
    [2, () => ({ upTo: margin(30) })],
    [3, (place) => place > 0 && { timeLimit: 0 }],
    [3, () => ({ looks: random.below(pick(12, 80)) })],
  ].filter(([odds]) => random.below(odds) === 0);
  return Array.from({ length: 2 + random.below(3) }, (_, place) => {
    const drawn = draws.filter(() => random.below(4) > 0).map(([, draw]) => draw(place));
    return Object.assign({ through: pick(...STAGES) }, ...drawn);
  });
}

/** What a stage may refuse with. Any other error is a fault. */
export const REFUSALS = /start again from the instance|must start from the instance/;

/** Holds each claim of the record against `all`, the case's tours. `best` is the last one asked. */
export function assertClaims(record, found, all, best, note) {
  const { upper, classification, enumeration, regret, graphLimit, status } = record;
  const within = record.settings?.within ?? 0;
  const optimum = all[0]?.cost ?? Infinity;
  const assumed = upper?.method === "assumed" ? upper.value : Infinity;
  if (status === "infeasible") return assert(optimum === Infinity || optimum > assumed, note);
  const optima = [upper, classification, enumeration, regret].map((part) => part?.optimum)
    .filter((value) => value !== undefined);
  for (const value of optima) assertEquals(value, optimum, note);
  for (const { order, cost } of graphLimit === undefined ? [] : all) {
    assert(cost > graphLimit || hasTour(record, order), `lost ${order}: ${note}`);
  }
  // Under a false assumption, the classes are those of no tours.
  if (optimum > assumed) return;
  const counted = enumeration?.costs ? undefined : enumeration;
  const truth = truthOf({ ...found, within });
  assertNothingFalse({ ...record, enumeration: counted }, truth, note);
  const alone = (complete) => ({ ...record, status: complete ? "ok" : "partial" });
  if (regret) assertRegrets(alone(regret.complete), found, all, note);
  if (enumeration?.costs) {
    const wanted = Math.min(best.best, all.filter((t) => t.cost <= optimum + best.within).length);
    assertBest(alone(enumeration.complete), all, wanted, note);
  }
  if (optima.length === 0) return;
  const shown = [upper?.tour, classification?.tour, enumeration?.tour, regret?.tour]
    .concat(enumeration?.tours ?? [], classification?.witnesses ?? []);
  const inHand = asSet(shown.filter(Boolean));
  assert(all.some((t) => t.cost === optimum && inHand.has(`${t.order}`)), `no best tour: ${note}`);
  if (!counted) return;
  assert(counted.count > 0 && counted.count <= truth.tours.length, `count: ${note}`);
  for (const [tail, head, count] of counted.frequencies ?? []) {
    const using = truth.tours.filter((tour) => asSet(truth.arcsOf(tour)).has(`${tail},${head}`));
    assertEquals(count, `${using.length}`, note);
  }
}

function hasTour({ graph, input }, order) {
  const cities = input.dummy === undefined ? order : [...order, input.dummy];
  return graph.n === 1 || cities.every((tail, at) => {
    const head = cities[(at + 1) % cities.length];
    return graph.kind === "dense"
      ? ![Infinity, 2 ** 31 - 1].includes(graph.cost[tail * graph.n + head])
      : graph.head.subarray(graph.first[tail], graph.first[tail + 1]).includes(head);
  });
}
