/** How constraints are named, and what is said when they clash. */
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { exportRecord } from "../../lib/formats/export/export_record.ts";
import { fromMatrix, solve, toJsonLine } from "../../lib/mod.ts";
import { fullMatrix, read, square, X } from "./support.ts";

const SYMMETRIC = square(5, (i, j) => i + j);
const withFixed = (type) => fullMatrix(SYMMETRIC, "FIXED_EDGES_SECTION\n1 2\n-1", type);
const GAPPED = JSON.stringify(square(5, (i, j) => i === 3 && j === 4 ? null : 2 * i + j));

const CONTRADICTIONS = [
  [GAPPED, { force: ["0,1"], forbid: ["0,1"] }, "the forced arc 0 -> 1 is also forbidden"],
  [GAPPED, { force: ["0,1", "0,2"] }, "0 -> 1 and the forced arc 0 -> 2 both leave city 0"],
  [GAPPED, { force: ["0,2", "1,2"] }, "both enter city 2"],
  [GAPPED, { force: ["3,4"] }, "3 -> 4 is not an arc of the instance"],
  [GAPPED, { force: ["0,1", "1,2", "2,0"] }, "0 -> 1 -> 2 -> 0 form a cycle of only 3 of 5"],
  [GAPPED, { force: ["0,1", "1,0"], path: true }, "which no path has"],
  [GAPPED, { force: ["1,0"], start: 0 }, "1 -> 0 enters the start"],
  [GAPPED, { force: ["1,0"], end: 1 }, "1 -> 0 leaves the end"],
  [GAPPED, { force: ["1,2", "4,1"], start: 4, end: 2 }, "4 -> 1 -> 2 reach the end"],
  [GAPPED, { forbid: ["3,0", "3,1", "3,2"] }, "leaves city 3, given the forced and forbidden"],
  [withFixed("ATSP"), { forbid: ["0,1"] }, "the fixed arc 0 -> 1 is also forbidden"],
  [withFixed("ATSP"), { force: ["0,2"] }, "the fixed arc 0 -> 1 and the forced arc 0 -> 2"],
  [withFixed("TSP"), { forbid: ["0,1", "1,0"] }, "the fixed edge 0 - 1 is forbidden both ways"],
  [withFixed("TSP"), { force: ["2,0", "0,3"] }, "join city 0 to too many: 1, 2, 3"],
];

for (const [text, options, reason] of CONTRADICTIONS) {
  Deno.test(`infeasible: ${reason}`, async () => {
    const record = await solve(await read(text, options));
    assertEquals(record.status, "infeasible");
    assertStringIncludes(record.reason, reason);
  });
}

Deno.test("an arc is named by labels, which may hold commas, or by indices", () => {
  const labels = ["Paris, TX", "Rome", "a", "a,a", "0"];
  const forced = (name) => fromMatrix(SYMMETRIC, { labels, force: [name] }).input.forced[0];
  assertEquals(forced("Paris, TX,rome"), [0, 1]);
  assertEquals(forced("2, 1"), [2, 1]);
  assertEquals(forced("0,Rome"), [4, 1]);
  assertEquals(forced("index:0,Rome"), [0, 1]);
  assertEquals(forced(["a,a", 0]), [3, 0]);
  assertThrows(() => forced("a,a,a"), Error, "in 2 ways");
  assertThrows(() => forced("Rome,Oslo"), Error, '"Oslo" in force: "Rome,Oslo" is not a city');
  assertThrows(() => forced("1,2,3"), Error, "expected FROM,TO");
  assertThrows(() => forced("Rome,1"), Error, "names city 1 twice");
  assertThrows(() => forced("Rome"), TypeError, "force must be");
  assertThrows(() => fromMatrix(SYMMETRIC, { path: true, start: 1, end: 1 }), Error, "both city 1");
});

Deno.test("forbidding half of a symmetric edge gives a warning, until the other half follows", async () => {
  const half = fromMatrix(SYMMETRIC, { forbid: ["0,1"] });
  assertStringIncludes(half.warnings[0], "forbid 1,0 too");
  const whole = await solve(half, { forbid: ["1,0"] });
  assertEquals([whole.warnings, whole.classification.edges.fat], [undefined, 1]);
});

Deno.test("one-way arcs that are forbidden are not counted as edges", async () => {
  const rows = square(5, (i, j) => (i === 0 && j === 1) ? X : 1);
  const { classification } = await solve(fromMatrix(rows, { forbid: ["0,1", "1,0"] }));
  assertEquals([classification.fat, classification.edges], [1, undefined]);
});

Deno.test("a path that is asked for down a pipe keeps the file's fixed arc", async () => {
  const line = toJsonLine(await read(withFixed("ATSP")));
  const { enumeration } = await solve(await read(line, { path: true }), { within: 99 });
  assertEquals(enumeration.count, "24");
  assert(enumeration.tours.every((tour) => tour[tour.indexOf(0) + 1] === 1));
});

Deno.test("a symmetric export never brings back a forbidden arc", async () => {
  const record = await read(withFixed("TSP"), { forbid: ["2,3"] });
  assertThrows(() => exportRecord(record, "tsplib"), Error, "use --to lp");
});
