import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { constants, deflateRawSync } from "node:zlib";
import { readInstances } from "../../lib/formats/read_instances.ts";
import { workbook, workbookParts, zip } from "./archives.ts";
import {
  assertRefused,
  assertWarnings,
  latin1,
  matrixOf,
  npy,
  read,
  readAll,
  X,
} from "./support.ts";

const M = [[0, 12, 31], [29, 0, 140], [18, 41, 0]];
const ABC = ["Köln", 'The "Bell", Quay', "C"];
const each = (change) => M.map((row, i) => row.map((cost, j) => change(cost, i, j)));
const OTHER = each((cost) => 2 * cost);
const labelled = (rows = M) => [["", ...ABC], ...rows.map((row, at) => [ABC[at], ...row])];
const array = (rows) => npy("<i8", [3, 3], rows.flat());
const PLACES = [["name", "lat", "lon"], ["A", 1, 2], ["B", 3, 4], ["C", 5, 6]];

/** A `.npy` of texts of one letter each. */
function letters(text) {
  const codes = npy("<u4", [[...text].length], [...text].map((letter) => letter.codePointAt(0)));
  return latin1(String.fromCharCode(...codes).replace("<u4", "<U1"));
}

Deno.test("an archive is read however it is packed", async () => {
  for (let choice = 0; choice < 8; choice++) {
    const packing = { stored: choice & 1, descriptor: choice & 2, zip64: choice & 4 };
    const arrays = { "xy.npy": npy("<f8", [3, 2], [1, 2, 3, 4, 5, 6]), "cost.npy": array(M) };
    for (const archive of [zip(arrays, packing), workbook({ Sheet1: M }, packing)]) {
      assertEquals(matrixOf(await read(archive)), M);
    }
  }
});

Deno.test("a damaged archive gives no instance", async () => {
  const whole = zip({ "cost.npy": array(M) }, { stored: true });
  const flipped = whole.with(whole.lastIndexOf(41), 42);
  for (const bytes of [flipped, whole.subarray(0, -46), workbook({ Sheet1: M }).subarray(0, 700)]) {
    const records = await readAll(bytes);
    assertEquals(records.map(({ error }) => error?.message), [
      "the zip archive is damaged or cut short",
    ]);
  }
  await assertRefused(whole.with(6, 1), "password");
  await assertRefused(zip({ "costs.csv": "0,1\n2,0\n" }), "unpack it");
  await assertRefused(zip({ ...workbookParts({ Sheet1: M }), "xl/workbook.xml": "<" }), "workbook");
});

Deno.test("a workbook that unzips past the limit is refused on the way", async () => {
  const block = deflateRawSync(new Uint8Array(2 ** 23), { finishFlush: constants.Z_FULL_FLUSH });
  async function* endless() {
    yield zip({ "xl/a.xml": "" }, { descriptor: true }).subarray(0, 38);
    for (let count = 0; count < 200; count++) yield block;
  }
  const [{ error }] = await Array.fromAsync(readInstances(endless(), "bomb.xlsx"));
  assertStringIncludes(error.message, "past the limit of 268435456 bytes");
});

Deno.test("of an .npz the likeliest array is read, with its labels", async () => {
  const archive = zip({
    "dist.npy": array(OTHER),
    "time.npy": array(M),
    "names.npy": letters("Aß𝒞"),
    "mask.npy": array(M),
  });
  const record = await read(archive);
  assertEquals([matrixOf(record), record.labels], [M, ["A", "ß", "𝒞"]]);
  assertWarnings(record, ['--field chooses "dist"']);
  assertEquals(matrixOf(await read(archive, { field: "dist" })), OTHER);
  await assertRefused(archive, ['"fee"', '"dist" (3, 3)'], { field: "fee" });
  await assertRefused(zip({ "arr_0.npy": array(M), "arr_1.npy": array(M) }), [
    '"arr_0", "arr_1"',
    "--field",
  ]);
  await assertRefused(zip({ "xy.npy": npy("<f8", [1, 2], [1, 2]) }), '"xy" (1, 2)');
});

Deno.test("a stack in an .npz is passed on before its end has come", async () => {
  const count = 3000;
  const bytes = zip({ "costs.npy": npy("<i8", [count, 3, 3], Array(count).fill(M).flat(2)) }, {
    stored: true,
  });
  let sent = 0;
  async function* chunks() {
    while (sent < bytes.length) yield bytes.subarray(sent, sent += 1000);
  }
  let seen = 0;
  for await (const record of readInstances(chunks(), "many.npz")) {
    assertEquals([record.name, matrixOf(record)], [`many-${seen++}`, M]);
    assert(sent < 72 * seen + 5000);
  }
  assertEquals(seen, count);
});

/** Sheets that hold M, or what follows them. */
const SHEETS = {
  "a title, a margin and a note": [[
    ["Minutes, by van"],
    [],
    ...labelled().map((row) => ["", ...row]),
    ["Source: survey"],
  ], M],
  "an empty diagonal": [labelled(each((cost) => cost || "")), M],
  "numbers as text": [labelled(each(String)), M],
  "three decimals beside hundreds": [
    labelled(each((cost) => cost === 12 ? 1.234 : cost)),
    each((cost) => cost === 12 ? 1.234 : cost),
  ],
  "formulas": [labelled(each((cost) => ({ value: cost * (0.1 + 0.2) / 0.3, formula: "A1" }))), M],
  "a unit in the format": [
    labelled(each((value) => ({ value, format: "0.0 &quot;hrs&quot;" }))),
    M,
  ],
  "durations": [
    labelled(each((cost) => ({ value: cost * 1001 / 86400, format: "[h]:mm:ss" }))),
    each((cost) => cost * 1001),
    "seconds",
  ],
  "hours and minutes": [
    labelled(each((cost) => ({ value: cost / 1440, format: "h:mm" }))),
    each((cost) => cost * 60),
    "seconds",
  ],
  "#N/A": [
    labelled(each((cost) => cost === 12 ? { type: "e", value: "#N/A" } : cost)),
    each((cost) => cost === 12 ? X : cost),
    "1 entry",
  ],
  "a list of arcs": [
    [["from", "to", "km"], ...each((cost, i, j) => [ABC[i], ABC[j], cost]).flat()],
    M,
  ],
};

for (const [name, [rows, matrix, ...warnings]] of Object.entries(SHEETS)) {
  Deno.test(`a sheet with ${name}`, async () => {
    const record = await read(workbook({ Sheet1: rows }));
    assertEquals([matrixOf(record), record.labels], [matrix, ABC]);
    assertWarnings(record, warnings);
  });
}

Deno.test("the sheet is the first with costs, unless its name or --field says otherwise", async () => {
  const cases = [
    [{ Notes: [["Read me"]], hidden: OTHER, Data: M }, {}],
    [{ Stops: PLACES, Sheet2: M }, {}, '"Stops"'],
    [{ One: M, Two: OTHER }, {}, '--field chooses "Two"'],
    [{ Distances: OTHER, "Travel times": M }, {}, '"Distances"'],
    [{ Distances: M, Times: OTHER }, { field: "distances" }],
  ];
  for (const [sheets, options, ...warnings] of cases) {
    const record = await read(workbook(sheets), options);
    assertEquals(matrixOf(record), M);
    assertWarnings(record, warnings);
  }
  const Roads = [["from", "to", "time", "fee"], ...each((cost, i, j) => [i, j, 1, cost]).flat()];
  for (const field of ["fee", "Roads!fee"]) {
    assertEquals(matrixOf(await read(workbook({ First: OTHER, Roads }), { field })), M);
  }
  await assertRefused(workbook({ One: labelled(), Two: M }), ['"C"', '"One", "Two"'], {
    field: "C",
  });
});

Deno.test("a bad cell is named as the spreadsheet names it, and no other sheet stands in", async () => {
  const cells = [
    ["l4", '"l4"'],
    [{ type: "e", value: "#DIV/0!" }, "#DIV/0!"],
    [{ formula: "1+1" }, "no saved value"],
    [{ value: 45000, format: "yyyy-mm-dd" }, "2023-03-15"],
  ];
  for (const [cell, part] of cells) {
    const rows = [["Title"], [], ...labelled(each((cost) => cost === 140 ? cell : cost))];
    await assertRefused(workbook({ Stops: PLACES, Week: rows }), ['sheet "Week", cell D5', part]);
    await assertRefused(workbook({ Other: M, Costs: rows }), ['sheet "Costs", cell D5', "--field"]);
  }
  const stale = await read(workbook({ Sheet1: each(() => ({ value: 0, formula: "A9" })) }));
  assertWarnings(stale, ["every formula"]);
});
