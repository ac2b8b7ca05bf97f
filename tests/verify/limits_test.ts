/** A certificate that is too deep or too costly is refused, and one within the limits is not. */
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { verify } from "../../lib/mod.ts";
import { toSparse } from "../../lib/model/graph.ts";
import { Effort } from "../../lib/verify/limits.ts";
import { replay } from "../../lib/verify/replay.ts";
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
    assertEquals(take(steps, new Effort(1e5)).lower, 20);
    assertThrows(() => take(Array(100).fill(steps).flat(), new Effort(1e5)), Error, "operations");
  }
  for (const nested of [branches, splits]) {
    assertEquals(take(Array(50).fill(nested(2)).flat(), new Effort(1e9, 5000)).lower, 20);
    assertThrows(() => take(nested(50), new Effort(1e9, 5000)), Error, "arcs held");
  }
});
