import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { exportRecord } from "../../lib/formats/export/export_record.ts";
import { parseTour } from "../../lib/formats/tour/read_tour.ts";
import { arcCost, filterArcs } from "../../lib/model/graph.ts";
import { loadHighs } from "../support/highs.ts";
import { Random } from "../../lib/model/random.ts";
import {
  bruteForce,
  bytesOf,
  fullMatrix,
  matrixOf,
  read,
  readAll,
  solve,
  square,
  X,
} from "./support.ts";

function exported(record, target) {
  const { header, chunks } = exportRecord(record, target);
  return bytesOf([header, ...chunks]);
}

const exportedText = (record, target) => new TextDecoder().decode(exported(record, target));

/** Records at each stage, with ties, decimals, missing arcs, fixed edges and open paths. */
async function* samples(count) {
  const random = new Random(11);
  for (let round = 0; round < count; round++) {
    const n = 2 + random.below(5), symmetric = round % 3 === 0, unit = [1, 4][round % 2];
    const drawn = square(n, () => random.below(9) === 0 ? X : (random.below(7) - 2) / unit);
    const matrix = square(n, (i, j) => symmetric && i > j ? drawn[j][i] : drawn[i][j]);
    const fixed = round % 5 === 0 ? "FIXED_EDGES_SECTION\n1 2\n-1" : "";
    const ends = fixed ? {} : [{}, {}, { start: 1 }, { start: 0, end: 1 }][random.below(4)];
    const record = await read(fullMatrix(matrix, fixed, symmetric ? "TSP" : "ATSP"), ends);
    const expected = bruteForce(record);
    if (expected.optimum === X) continue;
    await solve(record, ["", "reduce", "classify"][random.below(3)]);
    yield { record, expected, ends };
  }
}

Deno.test("what is exported and read again has the same optimum and tours", async () => {
  for await (const { record, expected, ends } of samples(150)) {
    for (const target of ["tsplib", "lkh"]) {
      assertEquals(bruteForce(await read(exported(record, target))), expected, target);
    }
    if (record.input.required) continue;
    assertEquals(bruteForce(await read(exported(record, "arcs"), ends)), expected, "arcs");
  }
});

Deno.test("the big-M keeps a solver that takes it for a cost off the fat arcs", async () => {
  for await (const { record, expected } of samples(150)) {
    const text = exportedText(record, "tsplib");
    assertStringIncludes(text, "COMMENT: limitcross: big-M = ");
    assertEquals(bruteForce(await read(text.replace(/^COMMENT.*\n/gm, ""))).tours, expected.tours);
  }
});

Deno.test("HiGHS finds the optimum of the exported MIP", async () => {
  const highs = await loadHighs();
  for await (const { record, expected } of samples(90)) {
    const { Status, ObjectiveValue } = highs.solve(exportedText(record, "lp"));
    assertEquals(Status, "Optimal");
    assert(Math.abs(ObjectiveValue - expected.optimum) < 1e-6, exportedText(record, "lp"));
  }
  const twoLoops = await read("0,1,,\n1,0,1,\n,,0,1\n,,1,0");
  assertEquals(highs.solve(exportedText(twoLoops, "lp")).Status, "Infeasible");
  assertEquals(highs.solve(exportedText(await read("0"), "lp")).ObjectiveValue, 0);
});

const TIED = "0,1,1,9\n9,0,1,1\n9,1,0,1\n1,9,9,0\n";

Deno.test("arcs and npy give each arc its class", async () => {
  const record = await solve(await read(TIED, { name: "=x.csv" }), "classify");
  const rows = exportedText(record, "arcs").split("\n");
  assertEquals([rows[0], rows[1], rows[7], rows.length], [
    "name,from,to,cost,class",
    "'=x,0,1,1,optional",
    "'=x,3,0,1,backbone",
    9,
  ]);
  assertEquals(matrixOf(await read(exported(record, "npy"))), [[0, 1, 1, 0], [0, 0, 1, 1], [
    0,
    1,
    0,
    1,
  ], [2, 0, 0, 0]]);
  assertStringIncludes(exportRecord(await read(TIED), "npy").warnings[0], "undecided");
});

Deno.test("the arcs of several instances are read back apart", async () => {
  const records = [await read(TIED, { name: "a" }), await read("0,4\n7,0", { name: "b" })];
  const text = records.flatMap((record) => [...exportRecord(record, "arcs").chunks]);
  const again = await readAll([exportRecord(records[0], "arcs").header, ...text]);
  assertEquals(again.map(({ name }) => name), ["a", "b"]);
  assertEquals(again.map(matrixOf), records.map(matrixOf));
});

Deno.test("the exported tour is an optimal one", async () => {
  const record = await solve(await read(TIED), "classify"),
    text = exportedText(record, "tour");
  assert(["0,1,2,3", "0,2,1,3"].includes(parseTour(text).join()));
  assertStringIncludes(text, "Length = 4\nCOMMENT: optimal");
  const unsolved = await read(TIED);
  assertThrows(() => exportRecord(unsolved, "tour"), Error, "no tour");
});

Deno.test("an export past its target's limit says so", async () => {
  const cases = [["tsplib", 3e9, "2147483647"], ["tsplib", 3e7, "LKH"], ["lkh", 3e7, "PRECISION"], [
    "lkh",
    2e7,
    "unlisted",
  ], ["lp", 3e12, "tolerances"]];
  for (const [target, cost, part] of cases) {
    assertStringIncludes(
      exportRecord(await read(`0,${cost + 1}\n1,0`), target).warnings.join(),
      part,
    );
    assertEquals(exportRecord(await read("0,5\n1,0"), target).warnings, []);
  }
});

Deno.test("Concorde's limit under 10 cities is 32768, for symmetric costs", async () => {
  const warns = async (n, cost, back = cost) => {
    const record = await read(fullMatrix(square(n, (tail, head) => tail < head ? cost : back)));
    return exportRecord(record, "tsplib").warnings.join().includes("Concorde");
  };
  const cases = [[9, 32769], [9, 32768], [10, 32769], [9, 32769, 1]];
  assertEquals(await Promise.all(cases.map((each) => warns(...each))), [true, false, false, false]);
});

Deno.test("LKH's limit for a matrix is 10737418, off the diagonal", async () => {
  const warned = async (text) => exportRecord(await read(text), "tsplib").warnings.join();
  assertEquals(await warned("0,10737418\n1,0"), "");
  assertMatch(await warned("0,10737419\n1,0"), /10737419 passes 10737418.*set PRECISION = 1/);
  assertMatch(await warned("0,6000001,\n1,0,6000001\n1,1,0"), /12000004 passes 10737418/);
  assertMatch(await warned("0,1073741824\n1,0"), /default PRECISION; round the costs/);
});

Deno.test("a symmetric instance is exported symmetric, whichever arcs are kept", async () => {
  const random = new Random(3), drawn = square(7, () => 1 + random.below(50));
  const matrix = square(7, (i, j) => drawn[Math.min(i, j)][Math.max(i, j)]);
  const record = await solve(await read(matrix.join("\n")), "reduce");
  const [a, b] = record.upper.tour, kept = matrixOf(record);
  record.graph = filterArcs(record.graph, (tail, head) => tail !== a || head !== b);
  const expected = square(7, (i, j) => i === j ? X : Math.min(kept[i][j], kept[j][i]));
  for (const target of ["tsplib", "lkh"]) {
    const text = exportedText(record, target), again = matrixOf(await read(text));
    assertMatch(text, /^TYPE: TSP$/m);
    assertEquals(square(7, (i, j) => i === j ? X : again[i][j]), expected, target);
  }
  assertEquals(arcCost(record.graph, a, b), X, "the record is left as it was");
});

Deno.test("only a closed tour at symmetric costs has TYPE TSP, and its list a weight type", async () => {
  const even = [[0, 1, 2], [1, 0, 3], [2, 3, 0]], fixed = "FIXED_EDGES_SECTION\n1 2\n-1";
  const cases = [
    [await read(even.join("\n")), true],
    [await read(fullMatrix(even, fixed, "TSP")), true],
    [await read(fullMatrix(even, fixed, "ATSP")), false],
    [await read(even.join("\n"), { start: 0 }), false],
    [await read(TIED), false],
    [{ ...await read(TIED), structure: { symmetric: true } }, false],
  ];
  for (const [record, symmetric] of cases) {
    const type = `\nTYPE: ${symmetric ? "TSP" : "ATSP"}\n`, list = exportedText(record, "lkh");
    assertStringIncludes(exportedText(record, "tsplib"), type);
    assertStringIncludes(list, type);
    assertEquals(list.includes("\nEDGE_WEIGHT_TYPE: SPECIAL\nEDGE_DATA_FORMAT"), symmetric);
  }
});

Deno.test("a MIP declares no variable that it does not use", async () => {
  const records = (await Array.fromAsync(samples(40))).map(({ record }) => record);
  for (const text of ["0", "0,4\n7,0", "0,1,\n1,0,\n,,0"]) records.push(await read(text));
  for (const record of records) {
    const [rows, ...declared] = exportedText(record, "lp").split(/^(?:Bounds|Binaries)$/m);
    const variables = (text) => new Set(text.match(/\b(zero|(x|u|close)_[\d_]+)\b/g));
    assertEquals(variables(declared.join()).difference(variables(rows)), new Set());
  }
});

Deno.test("a name cannot add lines to an export", async () => {
  const record = { ...await solve(await read(TIED)), name: "x\nEOF\nEnd\x1b[2J" };
  assertEquals((await read(exported(record, "tsplib"))).n, 4);
  for (const target of ["arcs", "tour", "lkh", "lp"]) {
    assert(
      !exportedText(record, target).includes("x\nEOF") && !exported(record, target).includes(27),
    );
  }
});
