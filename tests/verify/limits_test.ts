/** A certificate that is too deep or too costly is refused, and one within the limits is not. */
import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { toJsonLine, verify } from "../../lib/mod.ts";
import { filterArcs, toSparse } from "../../lib/model/graph.ts";
import { Effort } from "../../lib/verify/limits.ts";
import { replay, replaySearch } from "../../lib/verify/replay.ts";
import { verifyRecord } from "../../lib/verify/verify.ts";
import { csv } from "../batch/support.ts";
import { inFolder, start } from "../support/cli.ts";
import { graphOf, parse, solved } from "./records.ts";

const instance = await parse("[[0,1,9,9],[9,0,1,9],[9,9,0,1],[1,9,9,0]]");
const record = await solved(instance, "reduce", { certify: true });
const SPLIT = { rule: "split", blocks: [[[0], [1]]], most: 1 };

function verifyWith(steps, parts = {}) {
  const certificate = { ...record.certificate, ...parts };
  certificate.steps = [...steps, ...certificate.steps];
  return verify({ ...record, certificate }, instance);
}

function branches(depth) {
  let steps = [];
  while (depth-- > 0) steps = [{ rule: "branch", arc: [0, 1], with: steps, without: [] }];
  return steps;
}

function splits(depth) {
  const ends = Array(depth).fill([{ rule: "else" }, { rule: "join" }]).flat();
  return [...Array(depth).fill(SPLIT), ...ends];
}

Deno.test("branches nest to the stated depth, and are refused beyond it", async () => {
  assert((await verifyWith(branches(249))).ok);
  for (const depth of [250, 100_000]) {
    const { ok, error } = await verifyWith(branches(depth));
    assertEquals(ok, false);
    assertStringIncludes(error, "limit of 500 levels of nesting");
  }
});

Deno.test("splits nest without using the stack", async () => {
  assert((await verifyWith(splits(20_000))).ok);
});

Deno.test("a small certificate that unpacks into huge tables is refused", () => {
  const graph = graphOf(200, () => 1);
  const lower = { scale: 1, headDual: Array(200).fill(0), cuts: [] };
  const sets = [[...Array(199).keys()]];
  const parityCuts = [{ tails: [], heads: [], sets: Array(110_000).fill(0) }];
  const certificate = { limit: 200, sets, parityCuts, lower, steps: [] };
  assertThrows(() => replay(graph, certificate), Error, "table entries");
});

Deno.test("every kind of step counts against the limits on work and memory", () => {
  const graph = toSparse(graphOf(20, () => 1));
  const lower = { scale: 1, headDual: Array(20).fill(0), cuts: [] };
  const take = (steps, effort) => replay(graph, { limit: 20, sets: [], lower, steps }, effort);
  const kinds = [
    [{ rule: "degree" }],
    [{ rule: "exit", inside: [0, 1] }],
    [{ rule: "duals", ...lower }],
    branches(1),
    splits(1),
  ];
  for (const steps of kinds) {
    assertEquals(take(steps, new Effort(undefined, 2e5)).lower, 20);
    assertThrows(
      () => take(Array(100).fill(steps).flat(), new Effort(undefined, 2e5)),
      Error,
      "operations",
    );
  }
  for (const nested of [branches, splits]) {
    assertEquals(
      take(Array(50).fill(nested(2)).flat(), new Effort(undefined, 1e9, 5000)).lower,
      20,
    );
    assertThrows(() => take(nested(50), new Effort(undefined, 1e9, 5000)), Error, "arcs held");
  }
});

const SUBSETS = { rule: "subsets" };
const times = (count, ...items) => Array(count).fill(items).flat();

/** Throws unless the search is counted as more than so many operations. */
function costsMoreThan(operations, graph, parts) {
  const search = { proves: "bound", limit: 99, sets: [], steps: [], ...parts };
  const take = () => replaySearch(graph, search, new Effort(undefined, operations));
  assertThrows(take, Error, "operations");
}

Deno.test("work that does not depend on the arcs is counted on a graph with none", () => {
  const empty = (n) => filterArcs(graphOf(n, () => 1), () => false);
  const duals = { rule: "duals", scale: 1, headDual: [0, 0, 0], cuts: [] };
  const parityCuts = [{ tails: [], heads: [], sets: [] }];
  costsMoreThan(20 * 2 ** 19, empty(20), { steps: [SUBSETS] });
  for (const steps of [[{ rule: "degree" }], [duals], branches(1), splits(1)]) {
    costsMoreThan(100_000, empty(3), { steps: times(100, ...steps) });
  }
  const parity = times(1000, { cut: 0, dual: 0 });
  costsMoreThan(50_000, empty(3), { parityCuts, steps: [{ ...duals, parity }] });
  costsMoreThan(100_000, empty(800), { sets: times(1000, [0]) });
  costsMoreThan(200_000, empty(800), { parityCuts: times(1000, ...parityCuts) });
});

Deno.test("too many subsets steps are refused before any is taken", async () => {
  const twenty = await parse(csv(20, 1));
  const reduced = await solved(twenty, "reduce", { certify: true });
  const searches = [{ proves: "bound", limit: -1, sets: [], steps: times(20_000, SUBSETS) }];
  const silly = { ...reduced, certificate: { ...reduced.certificate, searches } };
  const check = () => verifyRecord(silly, twenty, new Effort(undefined, 10_000));
  await assertRejects(check, Error, "subsets of cities");
  searches[0].steps.length = 2;
  assert((await verifyRecord(silly, twenty)).ok);
});

Deno.test("the checks of claims count against the same limit", async () => {
  const answered = await solved(instance, "regret");
  const { tour, value } = answered.upper;
  const enumeration = { optimum: value, count: "1", complete: true, seed: 1, tours: [tour] };
  const check = (record) => verifyRecord(record, instance, new Effort(undefined, 100_000));
  assert((await check({ ...answered, enumeration })).ok);
  const tours = times(1000, tour);
  const many = { ...answered, enumeration: { ...enumeration, tours } };
  await assertRejects(() => check(many), Error, "operations");
  const infeasible = { ...instance, status: "infeasible" };
  const none = () => verifyRecord(infeasible, instance, new Effort(undefined, 100));
  await assertRejects(none, Error, "operations");
});

Deno.test("a count with more digits than the number of all tours is false", async () => {
  const enumeration = { count: "9".repeat(1000), complete: false, tours: [] };
  const { claims } = await verify({ ...instance, status: "partial", enumeration }, instance);
  const { verdict, detail } = claims.find(({ claim }) => claim === "enumeration.count");
  assertEquals([verdict, detail], ["false", "a count is above the number of all tours"]);
});

Deno.test("SIGTERM ends the check of a lone record", async () => {
  const text = csv(300, 1, 1);
  const reduced = await solved(await parse(text), "reduce", { certify: true });
  // All arcs tie, so none ever goes, and these steps would run up to the limit on operations.
  reduced.certificate.steps = times(50_000, { rule: "exit", inside: [0, 1] });
  await inFolder({ "a.csv": text }, async (cwd) => {
    const child = start(["verify", "--instance", "a.csv"], { cwd });
    // The record is longer than a pipe holds, so by now the program reads, and heeds signals.
    await new Blob([toJsonLine(reduced)]).stream().pipeTo(child.stdin);
    child.kill("SIGTERM");
    const { code, stdout } = await child.output();
    const { error } = JSON.parse(new TextDecoder().decode(stdout));
    assertEquals([code, error], [143, "a signal stopped the check before its end"]);
  });
});
