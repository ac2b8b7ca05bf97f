import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { bestTour } from "../../lib/model/best_known.ts";
import type { Instance } from "../../lib/model/record.ts";
import { ArcVerdicts } from "../../lib/report/arc_verdicts.ts";
import { flatPoints } from "../../lib/report/flat_points.ts";
import { instanceView } from "../../lib/report/instance_view.ts";
import { matrixPicture } from "../../lib/report/matrix_picture.ts";
import { reportPage } from "../../lib/report/report_page.ts";
import { reportRow } from "../../lib/report/report_row.ts";
import { csv, matrix, Scratch } from "../batch/support.ts";
import { solved, TWO_TOURS } from "./records.ts";

/** With its matrix, even where the page leaves that out. */
function viewOf(record: Instance, side = 9) {
  const classes = new ArcVerdicts(record);
  const view = instanceView(record, classes, { side });
  return {
    ...view,
    matrix: view.matrix ?? matrixPicture(record, classes, bestTour(record)!.tour, side),
  };
}

const rowOf = (record: Instance) => reportRow(record, new ArcVerdicts(record));

function rows({ matrix: { runs, side } }: ReturnType<typeof viewOf>) {
  const cells = [...runs.matchAll(/(\D)(\d*)/g)].map(([, letter, count]) =>
    letter.repeat(+count || 1)
  );
  return cells.join("").match(new RegExp(`.{${side}}`, "g"))!;
}

Deno.test("each arc has the class and the share that the list of optimal tours gives it", async () => {
  for (let seed = 0; seed < 20; seed++) {
    const record = await solved(csv(7, seed, 4), "run", { list: "all" });
    const { tours } = record.enumeration!;
    const picture = viewOf(record);
    const order = picture.names!.map(Number);
    const usesOf = (tail: number, head: number) =>
      tours.filter((tour) => tour[(tour.indexOf(tail) + 1) % 7] === head).length;
    for (const [from, to, share] of picture.optional!) {
      assertEquals(Math.round(share! * tours.length), usesOf(order[from], order[to]));
    }
    assertEquals(
      picture.legs!.reduce((sum, leg) => sum + leg.cost!, 0),
      record.enumeration!.optimum,
    );
    assertEquals(
      rows(viewOf({ ...record, classification: undefined })).join().replace(/[^b]/g, "").length,
      picture.backbone!.length,
    );
    const classOf = (tail: number, head: number) => {
      const uses = usesOf(tail, head);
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
  const square = "0,1,5,1\n1,0,1,5\n5,1,0,1\n1,5,1,0\n";
  const record = await solved(TWO_TOURS);
  assertEquals(rows(viewOf(record, 2)), ["oo", "bo"]);

  assertEquals(rows(viewOf(await solved(square))), ["fbfb", "bfbf", "fbfb", "bfbf"]);
  const path = await solved(square, "run", { start: 0, end: 3 });
  assertEquals(rows(viewOf(path)), ["fbff", "ffbf", "fffb", "ffff"]);
  const bare = viewOf(await solved(square, "parse"));
  assertEquals([rows(bare), bare.legs], [["fuuu", "ufuu", "uufu", "uuuf"], undefined]);
});

Deno.test("a row's figures", async () => {
  const record = await solved(TWO_TOURS);
  Object.assign(record, { lower: { value: -5 }, upper: { value: -4 } });
  const { gap, spread, removed, left, backbone, optional, tours } = rowOf(record);
  assertEquals([gap, spread, removed, backbone, optional, tours], [
    undefined,
    0.25,
    5 / 12,
    1,
    6,
    "2",
  ]);
  assertEquals(left, { parse: 12, reduce: 7, classify: 7 });
});

Deno.test("a partial row says what is missing, and has a gap only without an optimum", async () => {
  const counted = rowOf(await solved(TWO_TOURS, "run", { maxTours: 1 }));
  assertEquals([counted.missing, counted.optimum, counted.gap], ["count", 4, undefined]);
  assertStringIncludes(counted.advice!, "Every arc is decided");
  const stopped = Object.assign(await solved(TWO_TOURS, "upper"), {
    status: "partial",
    lower: { value: 2 },
    upper: { value: 4, bound: 3, tour: [0, 2, 3, 1] },
  });
  const { missing, lower, gap, advice } = rowOf(stopped);
  assertEquals([missing, lower, gap], ["proof", 3, 0.25]);
  assertStringIncludes(advice!, "--time-limit");
});

Deno.test("an assumed bound is noted, and is not shown as a tour's cost", async () => {
  const { upper, gap, notes } = rowOf(await solved(TWO_TOURS, "reduce", { upperBound: 6 }));
  assertEquals([upper, gap], [undefined, undefined]);
  assertStringIncludes(notes[0], "at most 6");
});

Deno.test("shares come from frequencies of any size, and never from a sample", async () => {
  const shares = (record: Instance) => [...new Set(viewOf(record).optional!.map((arc) => arc[2]))];
  assertEquals(shares(await solved(TWO_TOURS, "run", { sample: 2 })), [undefined]);
  const record = await solved(TWO_TOURS, "run", { frequencies: true, list: 1 });
  const zeros = "0".repeat(400);
  record.enumeration!.count += zeros;
  for (const frequency of record.enumeration!.frequencies!) frequency[2] += zeros;
  assertEquals(shares(record), [0.5]);
});

Deno.test("the best tours are listed, and only the optimal ones counted", async () => {
  const record = await solved(TWO_TOURS, "run", { best: 3 });
  const { tours, moreTours } = rowOf(record);
  assertEquals([tours, moreTours], ["2", false]);
  assertEquals(viewOf(record).cheapest!.map(({ cost }) => cost), [4, 4, 20]);
});

Deno.test("a free path shows no dummy city, and a forbidden arc apart", async () => {
  const line = "0,1,5\n5,0,1\n9,5,0\n";
  const record = await solved(line, "run", { path: true, forbid: ["0,2"] });
  const view = viewOf(record);
  assertEquals([rows(view), view.legs!.length], [["fbx", "ffb", "fff"], 2]);
  assertEquals(rowOf(record).notes, ["Forbidden: 0 → 2"]);
});

Deno.test("north is up, and degrees of longitude shrink with the latitude", () => {
  const points: [number, number][] = [[10, 59], [12, 61]];
  assertEquals(flatPoints({ system: "plane", points }), [[0, 1], [1, 0]]);
  assertEquals(flatPoints({ system: "geographic", points }), [[0, 1], [0.5, 0]]);
  assertEquals(flatPoints({ system: "plane", points: [[1, 1], [1, 1]] }), undefined);
});

Deno.test("large instances, however many, add a bounded amount to the page", async () => {
  const holed = matrix(400, 1, 2).map((row) => row.map((cost) => cost || "inf")).join("\n");
  const record = await solved(holed, "parse");
  const sizes: number[] = [];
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
