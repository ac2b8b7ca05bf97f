import { assert, assertEquals } from "@std/assert";
import { parse } from "@std/csv";
import { readInstances } from "../../lib/formats/read_instances.ts";
import { summaryHeader, summaryRow } from "../../lib/formats/record/summary_csv.ts";
import { recordChunks, toJsonLine } from "../../lib/formats/record/write_record.ts";
import {
  assertRefused,
  bytesOf,
  lines,
  matrixOf,
  read,
  readAll,
  solve,
  square,
  X,
} from "./support.ts";

const TABLE = ",A,B,C,D\nA,0,1.5,2,9\nB,3,0,4,1\nC,5,6,0,2\nD,1,9,3,0\n";
const asJson = (record) => JSON.parse(toJsonLine(record));

Deno.test("the graph's encoding is the documented one", async () => {
  assertEquals(asJson(await read("0,4\n-7,0")).graph, {
    kind: "dense",
    cost: { type: "int8", data: ["fwT5fw=="] },
  });
  assertEquals(asJson(await read("from,to,cost\n0,1,300\n1,0,2")).graph, {
    kind: "sparse",
    first: { type: "int8", data: ["AAEC"] },
    head: { type: "int8", data: ["AQA="] },
    cost: { type: "int16", data: ["LAECAA=="] },
  });
});

Deno.test("a graph keeps its kind and width through a record", async () => {
  for (
    const cost of [
      126,
      127,
      -128,
      32767,
      -32769,
      2 ** 31 - 2,
      2 ** 31 - 1,
      -(2 ** 31),
      2 ** 40,
      0.001,
    ]
  ) {
    for (const table of [`0,${cost},\n1,0,2\n3,4,0`, `from,to,cost\n0,1,${cost}\n1,0,1`]) {
      const record = await read(table);
      assertEquals(await read(toJsonLine(record)), record);
    }
  }
});

Deno.test("a large record is written in bounded pieces, and read back", async () => {
  const record = await read(lines(square(600, (i, j) => i * j)));
  record.enumeration = {
    count: "900",
    complete: true,
    tours: Array(900).fill([...Array(600).keys()]),
  };
  assert([...recordChunks(record)].every((piece) => piece.length < 2 ** 20));
  assertEquals(toJsonLine(await read(toJsonLine(record))), toJsonLine(record));
});

Deno.test("a solved record comes back whole, however it is laid out", async () => {
  const record = await solve(await read(TABLE), "enumerate", {
    certify: true,
    witnesses: true,
  });
  const json = { note: { by: "me" }, ...asJson(record) };
  for (
    const text of [JSON.stringify(json), JSON.stringify(json, null, 2), JSON.stringify([json])]
  ) {
    assertEquals(asJson(await read(text)), json);
  }
});

Deno.test("fields are written in one order, however they were added", async () => {
  const record = await solve(await read(TABLE)), keys = Object.keys(asJson(record));
  assertEquals(
    toJsonLine(Object.fromEntries(Object.entries(record).toReversed())),
    toJsonLine(record),
  );
  assertEquals(
    [...keys.slice(0, 5), ...keys.slice(-2)].join(),
    "format,name,source,n,status,graph,metrics",
  );
});

Deno.test("a record is passed on as soon as its line ends", async () => {
  const line = bytesOf(toJsonLine(await read(TABLE)));
  async function* source() {
    yield line;
    throw new Error("asked for more");
  }
  const records = readInstances(source(), "-");
  assertEquals((await records.next()).value.status, "ok");
  await records.return();
});

Deno.test("a false record is an error, and the rest go on", async () => {
  const good = asJson(await solve(await read(TABLE))), { graph } = good;
  const changes = [
    [{ format: 2 }, "later limitcross"],
    [{ n: 1e9, labels: undefined }, "n to be"],
    [{
      n: 19_999,
      labels: undefined,
      upper: undefined,
      classification: undefined,
      enumeration: undefined,
      graph: { ...graph, kind: "dense" },
    }, "must hold"],
    [{ status: "fine" }, "status"],
    [{ labels: ["A"] }, "labels"],
    [{ graph: undefined }, "graph"],
    [{ graph: { ...graph, head: graph.cost } }, "graph.head"],
    [{ graph: { ...graph, cost: { type: "int8", data: ["!"] } } }, "graph.cost"],
    [{ input: { ...good.input, start: 4 } }, "input.start"],
    [{ upper: { ...good.upper, tour: [0, 1, 1, 2] } }, "upper.tour"],
    [{ classification: { ...good.classification, tour: [0] } }, "classification.tour"],
    [{ reduction: { ...good.reduction, backbone: [[0, 9]] } }, "reduction.backbone[0]"],
  ];
  for (const [change, part] of changes) {
    const [bad, next] = await readAll(
      `${JSON.stringify({ ...good, ...change })}\n${JSON.stringify(good)}\n`,
    );
    assert(bad.error?.message.includes(part), `${part}: ${bad.error?.message}`);
    assertEquals([bad.name, next.status], ["sample", "ok"]);
  }
  const line = JSON.stringify(good);
  const cut = await readAll(`${line}\n${line.slice(0, 90)}\n${line}\n`);
  assertEquals(cut.map(({ status }) => status), ["ok", "error", "ok"]);
});

Deno.test("parse flags apply to a bare record as they would to its file", async () => {
  const bare = toJsonLine(await read(TABLE));
  for (
    const options of [{ start: "B" }, { noArc: "9", end: "0" }, { decimals: 0 }, { twoWay: true }]
  ) {
    const direct = await read(TABLE, options);
    assertEquals(await read(bare, options), direct);
    assertEquals(await read(toJsonLine(direct), options), direct);
  }
  assertEquals(matrixOf(await read(bare, { noArc: "1.5" }))[0][1], X);
});

Deno.test("parse flags that cannot apply to a record are an error", async () => {
  await assertRefused(toJsonLine(await solve(await read(TABLE))), "--start", { start: "B" });
  await assertRefused(toJsonLine(await read(TABLE, { start: "A" })), "--start", { start: "B" });
  await assertRefused(toJsonLine(await read(TABLE)), "--field", { field: "time" });
  await assertRefused(toJsonLine(await read(TABLE)), "--labels", { labels: "none" });
});

Deno.test("the summary has a row for any record", async () => {
  const solved = await solve(await read(TABLE, { name: '=1+1,"x".csv' }));
  const [failed] = await readAll("");
  const [header, ...rows] = parse(summaryHeader() + summaryRow(solved) + summaryRow(failed));
  const [first, second] = rows.map((row) =>
    Object.fromEntries(row.map((cell, at) => [header[at], cell]))
  );
  assertEquals(rows.map((row) => row.length), [header.length, header.length]);
  assertEquals(
    [
      first.name,
      first.optimum,
      first.count,
      first.backbone,
      first.fat,
      first.max_cost,
      first.symmetric,
    ],
    [`'=1+1,"x"`, "8.5", "1", "4", "8", "9", "false"],
  );
  assertEquals([+first.backbone_share, +first.fat_share], [4 / 12, 8 / 12]);
  assertEquals([second.status, second.message], ["error", "the file is empty"]);
});
