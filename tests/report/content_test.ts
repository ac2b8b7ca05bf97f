import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { matrixPicture } from "../../lib/report/matrix_picture.ts";
import { reportPage } from "../../lib/report/report_page.ts";
import { reportRow } from "../../lib/report/report_row.ts";
import { csv, matrix, Scratch } from "../batch/support.ts";
import { solved, TWO_TOURS } from "./records.ts";

function rows({ runs, side }: { runs: string; side: number }) {
  const cells = [...runs.matchAll(/(\D)(\d*)/g)].map(([, letter, count]) =>
    letter.repeat(+count || 1)
  );
  return cells.join("").match(new RegExp(`.{${side}}`, "g"))!;
}

Deno.test("each cell has the class that the list of optimal tours gives its arc", async () => {
  for (let seed = 0; seed < 20; seed++) {
    const record = await solved(csv(7, seed, 4), "run", { list: "all" }),
      { tours } = record.enumeration!;
    const picture = matrixPicture(record, 7), order = picture.cities as number[];
    const classOf = (tail: number, head: number) => {
      const uses = tours.filter((tour) => tour[(tour.indexOf(tail) + 1) % 7] === head).length;
      return uses === 0 ? "f" : uses === tours.length ? "b" : "o";
    };
    assert(tours.some((tour) => tour.join() === order.join()));
    assertEquals(
      rows(picture),
      order.map((tail) => order.map((head) => classOf(tail, head)).join("")),
    );
  }
});

Deno.test("blocks, edges, open paths and records with no tour", async () => {
  const square = "0,1,5,1\n1,0,1,5\n5,1,0,1\n1,5,1,0\n", record = await solved(TWO_TOURS);
  assertEquals(rows(matrixPicture(record, 2)), ["oo", "bo"]);
  assertEquals(matrixPicture(record, 2).cities, undefined);
  assertEquals(rows(matrixPicture(await solved(square), 9)), ["fbfb", "bfbf", "fbfb", "bfbf"]);
  const path = await solved(square, "run", { start: 0, end: 3 });
  assertEquals(rows(matrixPicture(path, 9)), ["fbff", "ffbf", "fffb", "ffff"]);
  const bare = matrixPicture(await solved(square, "parse"), 9);
  assertEquals([rows(bare), bare.toured], [["fuuu", "ufuu", "uufu", "uuuf"], false]);
});

Deno.test("a row's figures", async () => {
  const record = await solved(TWO_TOURS);
  Object.assign(record, { lower: { value: -5 }, upper: { value: -4 } });
  const { gap, removed, left, backbone, optional, tours } = reportRow(record);
  assertEquals([gap, removed, backbone, optional, tours], [0.25, 5 / 12, 1, 6, "2"]);
  assertEquals(left, { parse: 12, reduce: 7, classify: 7 });
});

Deno.test("large instances, however many, add a bounded amount to the page", async () => {
  const holed = matrix(400, 1, 2).map((row) => row.map((cost) => cost || "inf")).join("\n");
  const record = await solved(holed, "parse"), sizes: number[] = [];
  record.labels = Array.from({ length: 400 }, () => "x".repeat(1000));
  for await (const piece of reportPage(Array(130).fill(record))) sizes.push(piece.length);
  assert(sizes[1] < 200_000 && sizes[130] < 2000, `${sizes[1]}, ${sizes[130]}`);
  assert(sizes.reduce((sum, size) => sum + size) < 17e6);
});

Deno.test("report reads a batch's folder, and does not overwrite its input", async () => {
  await using scratch = new Scratch({ "in/a.csv": csv(6, 1), "in/sub/b.csv": csv(6, 2) });
  await scratch.batch("--through", "reduce", "--export", "tsplib").ends();
  const record = scratch.read("out/a.csv.jsonl");
  const clash = scratch.limitcross("report", "out/a.csv.jsonl", "--out", "out/a.csv.jsonl");
  const { stdout } = await scratch.limitcross("report", "out").ends();
  const shown = JSON.parse(/id="records">(.*?)<\/script>/s.exec(stdout)![1]);
  assertEquals(shown.map(([row]: [{ name: string; tours?: string }]) => [row.name, row.tours]), [[
    "a",
    undefined,
  ], ["b", undefined]]);
  assertStringIncludes((await clash.ends(2)).stderr, "would overwrite");
  assertEquals(scratch.read("out/a.csv.jsonl"), record);
});
