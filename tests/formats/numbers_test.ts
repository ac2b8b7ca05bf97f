import { assert, assertEquals } from "@std/assert";
import { maxCost } from "../../lib/model/costs.ts";
import { Random } from "../../lib/model/random.ts";
import { assertRefused, assertWarnings, lines, matrixOf, read, square, X } from "./support.ts";

const pair = (there, back, options) => read(`0,${there}\n${back},0\n`, options);
const inner = ({ graph, input }) => [graph.cost[1], graph.cost[2], input.decimals];

Deno.test("decimals are scaled exactly from their text", async () => {
  const random = new Random(3);
  for (let round = 0; round < 500; round++) {
    const decimals = 1 + random.below(13);
    const digits = 10 * random.below(10 ** (1 + random.below(13))) + 1 + random.below(9);
    const padded = String(digits).padStart(decimals + 1, "0");
    const text = `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
    const record = await pair(text, `-${digits}e-${decimals}`, { decimalMark: "point" });
    assertEquals([inner(record), record.warnings], [[digits, -digits, decimals], undefined], text);
  }
});

Deno.test("costs are 32 bits wide where they fit", async () => {
  for (
    const [cost, width] of [["2147483646", 4], ["2147483647", 8], ["0.25", 4], ["1e3", 4], [
      "-1e10",
      8,
    ]]
  ) {
    const record = await pair(cost, 1);
    assertEquals([record.graph.cost.BYTES_PER_ELEMENT, matrixOf(record)[0][1]], [width, +cost]);
  }
});

Deno.test("a double printed in full is that double", async () => {
  const record = await pair((0.1).toExponential(18), (12.3).toPrecision(17));
  assertEquals([inner(record), record.warnings], [[1, 123, 1], undefined]);
});

Deno.test("too many digits are rounded to the most that fit, with a warning", async () => {
  for (const text of [String(Math.PI), "3.00000000000000000001"]) {
    const record = await pair(text, 1), [there] = inner(record);
    assert(Math.abs(matrixOf(record)[0][1] - text) <= 5e-14 && there <= maxCost(2));
    assertWarnings(record, ["rounded 1 cost to 13 decimals"]);
  }
});

Deno.test("--decimals rounds halves away from zero, and refuses what does not fit", async () => {
  const record = await pair("1.005", "-2.675", { decimals: 2 });
  assertEquals(inner(record), [101, -268, 2]);
  assertWarnings(record, ["rounded 2 costs to 2 decimals"]);
  await assertRefused(`0,${Math.PI}\n1,0`, "at most 13", { decimals: 15 });
});

Deno.test("a big-M never wipes out the other costs", async () => {
  for (
    const [bigM, unit] of [
      ["1e18", 1],
      ["9223372036854775807", 1],
      ["1.7976931348623157e308", 1],
      ["1e15", 1001],
      ["1e13", 0.011],
      ["1e9", 1e-12],
    ]
  ) {
    for (const n of [4, 120]) {
      const matrix = square(
        n,
        (i, j) => i === 0 && j === 1 ? X : +(unit * (1 + (i + j) % 9)).toPrecision(5),
      );
      const table = lines(matrix).replace("Infinity", bigM);
      await assertRefused(table, "--no-arc");
      assertEquals(matrixOf(await read(table, { noArc: bigM })), matrix);
    }
  }
});

Deno.test("--no-arc takes a number in any spelling, or a word", async () => {
  for (
    const [cell, noArc] of [["-1", "-1"], ["9999.0", 9999], ["1e+007", "10000000"], ["0", "0"], [
      "x",
      "x",
    ], ["-inf", "-inf"]]
  ) {
    const record = await pair(cell, 5, { noArc });
    assertEquals([matrixOf(record), record.input.options], [[[0, X], [5, 0]], { noArc }]);
    assertWarnings(record, ["1 entry read as no arc"]);
  }
});
