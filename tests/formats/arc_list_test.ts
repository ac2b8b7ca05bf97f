import { assertEquals } from "@std/assert";
import { assertRefused, assertWarnings, lines, matrixOf, read, solve, X } from "./support.ts";

const M = [[0, 1.5, 2], [3, 0, X], [5, 6, 0]], ABC = ["A", "B", "C"];
const arcs = (names = ABC) =>
  [[0, 1], [0, 2], [1, 0], [2, 0], [2, 1]].map(([i, j]) => [names[i], names[j], M[i][j]]);
const HEADER = ["from", "to", "cost"];

/** Spellings of M: the content, the labels, and a part of each warning. */
const SPELLINGS = {
  ...Object.fromEntries([
    "From,To,Cost",
    "source,target,weight",
    "origin_id,destination_id,Distance (km)",
    "tail,head,length",
    "i,j,c",
    "u,v,w",
    "Start,End,Minutes",
    "From City,To City,fuel",
    "node1,node2,value",
    "InputID,TargetID,Distance",
    "level_0,level_1,0",
    "From product,To product,Changeover",
    "prevJob,nextJob,setup",
    "Von,Nach,Entfernung",
    "# from,to,cost",
  ].map((header) => [`the header ${header}`, [`${header}\n${lines(arcs())}`, ABC]])),
  "columns in another order": [lines([HEADER, ...arcs()].map((row) => row.toReversed())), ABC],
  "other columns": [
    lines([["id", "note", ...HEADER], ...arcs().map((arc, at) => [at, "ok", ...arc])]),
    ABC,
  ],
  "two columns of costs": [
    lines([["from", "to", "time", "km"], ...arcs().map((arc) => [...arc, 9])]),
    ABC,
    "--field",
  ],
  "R's row names": [
    lines(
      [['"Var1"', '"Var2"', '"value"'], ...arcs().map((arc, at) => [`"${at + 1}"`, ...arc])],
      " ",
    ),
    ABC,
  ],
  "blanks and four columns": [
    lines([[...HEADER, "time"], ...arcs().map((arc) => [...arc, 9])], " "),
    ABC,
    "--field",
  ],
  "a unit": [lines([HEADER, ...arcs().map(([a, b, cost]) => [a, b, `${cost} km`])]), ABC],
  "a point on each arc": [
    lines([[...HEADER, "lat", "lon"], ...arcs().map((arc) => [...arc, 5, 6])]),
    ABC,
  ],
  "decimal commas": [lines([HEADER, ...arcs()], ";").replace(".", ","), ABC],
  "titles, comments and blank rows": [
    `Roads\n\n${lines([HEADER, ["#B", "C", 1], ...arcs(), ["", "", ""]])}`,
    ABC,
    "left out as a comment",
  ],
  "names with blanks": [lines([HEADER, ...arcs(["Stop 1", "Stop 2", "Stop 3"])], "\t"), [
    "Stop 1",
    "Stop 2",
    "Stop 3",
  ]],
  "names with #": [lines([HEADER, ...arcs(["A", "B", "#3"])]), ["A", "B", "#3"]],
  "indices": [lines([HEADER, ...arcs([0, 1, 2]).toReversed()])],
  "numbers from 1": [lines([HEADER, ...arcs([1, 2, 3]).toReversed()], " "), ["1", "2", "3"]],
  "numbers as floats": [lines([HEADER, ...arcs(["0.0", "1.0", "2.0"])])],
  "numbers with exponents": [lines([HEADER, ...arcs([0, 1, 2]), ["1E+00", "0E+00", 3]])],
  "dashes for units, and totals under a column of numbers": [
    lines([
      ["id", ...HEADER],
      ["-", "-", "-", "km"],
      ...arcs([0, 1, 2]).map((arc, at) => [at, ...arc]),
      ["Total", 5, 4, 17.5],
    ]),
  ],
  "numbers with a gap": [lines([HEADER, ...arcs([0, 1, 3])]), ["0", "1", "3"], "no arc names 2"],
  "a loop and a missing arc": [
    lines([HEADER, ["A", "A", "x"], ...arcs(), ["B", "C", ""]]),
    ABC,
    "1 entry",
  ],
  "an arc twice": [lines([HEADER, ["A", "B", 7], ...arcs()]), ABC, "the cheapest"],
  "units and a total": [lines([HEADER, ["", "", "km"], ...arcs(), ["Total", "", 17.5]]), ABC],
  "pandas' numbers for a header": [lines([[0, 1, 2], ...arcs([0, 1, 2])]), undefined, "no header"],
  "no header": [lines(arcs(), " "), ABC, "no header"],
  "no header but counts": [`3 5\n${lines(arcs([0, 1, 2]), " ")}`, undefined, "no header"],
};

for (const [name, [content, labels, ...warnings]] of Object.entries(SPELLINGS)) {
  Deno.test(`a list of arcs with ${name}`, async () => {
    const record = await read(content);
    assertEquals([matrixOf(record), record.labels], [M, labels]);
    assertWarnings(record, warnings);
  });
}

Deno.test("--field names the column of costs", async () => {
  const table = lines([
    ["from", "to", "time", "toll"],
    ...arcs().map(([a, b, cost]) => [a, b, 9, cost]),
  ]);
  assertEquals(matrixOf(await read(table, { field: "Toll" })), M);
  await assertRefused(table, ['"fee"', '"time", "toll"'], { field: "fee" });
  await assertRefused(table.replace("time", "fee"), "--field");
});

/** The column that holds the costs, and one that must not be taken for it. */
const RIVALS = [
  ["total_cost", "entry_cost"],
  ["TotalCost", "network_cost"],
  ["cost", "fuel_cost"],
  ["total_time", "travel_time"],
  ["Total_Minutes", "Shape_Length"],
  ["travel_time", "departure_time"],
  ["travelTime", "wait_time"],
  ["travel_time", "toll_cost"],
  ["Travel time (min)", "Time"],
  ["duration", "arrival time"],
  ["minutes", "starttime"],
  ["distance", "time_of_day"],
  ["travelDuration", "totalWalkDuration"],
  ["Fahrzeit", "Abfahrtszeit"],
];

Deno.test("a total or a travel time beats a part or a time of day, in either order", async () => {
  for (const [right, wrong] of RIVALS) {
    const rows = [["from", "to", wrong, right], ...arcs().map(([a, b, cost]) => [a, b, 800, cost])];
    const objects = arcs().map(([from, to, cost]) => ({ from, to, [wrong]: 800, [right]: cost }));
    const swapped = rows.map(([a, b, c, d]) => [a, b, d, c]);
    for (const text of [lines(rows), lines(swapped), JSON.stringify(objects)]) {
      assertEquals(matrixOf(await read(text)), M, text);
    }
  }
  const parts = [
    ["from", "to", "drive_time", "wait_time", "total"],
    ...arcs().map(([a, b, cost]) => [a, b, 1, 1, cost]),
  ];
  assertEquals(matrixOf(await read(lines(parts))), M);
});

Deno.test("a reverse cost is the arc back, and a negative one is none", async () => {
  const roads = [["A", "B", 1.5, 3], ["B", "C", -1, 6], ["C", "A", 5, 2]];
  for (
    const [there, back] of [["cost", "reverse_cost"], ["cost_s", "reverse_cost_s"], [
      "timeForward",
      "timeBackward",
    ]]
  ) {
    const objects = roads.map(([source, target, a, b]) => ({
      source,
      target,
      [back]: b,
      [there]: a,
    }));
    const table = lines([Object.keys(objects[0]), ...objects.map(Object.values)]);
    for (const text of [table, JSON.stringify(objects)]) {
      const record = await read(text);
      assertEquals([matrixOf(record), record.labels], [M, ABC], text);
      assertWarnings(record, ["negative", "1 entry read as no arc"]);
    }
    assertEquals(matrixOf(await read(table, { field: back })), [[0, 3, X], [X, 0, 6], [2, X, 0]]);
  }
});

Deno.test("durations in a list are seconds", async () => {
  const record = await read(
    "from,to,departure_time,duration\nA,B,8:00:00,1:00:05\nB,A,9:00:00,0:02:00\n",
  );
  assertEquals(matrixOf(record), [[0, 3605], [120, 0]]);
});

Deno.test("a list of edges is one-way unless --two-way says otherwise", async () => {
  const table = "from,to,cost\nA,B,1\nA,C,2\nB,C,3\n";
  assertWarnings(await read(table), ["--two-way"]);
  assertEquals(matrixOf(await read(table, { twoWay: true })), [[0, 1, 2], [1, 0, 3], [2, 3, 0]]);
});

Deno.test("a matrix written as a list may lack the row of a path's last city", async () => {
  const table = "from,to,cost\nA,A,0\nA,B,1\nA,C,5\nB,A,2\nB,B,0\nB,C,3\n";
  await assertRefused(table, "2 origins and 3 destinations");
  for (const options of [{ end: "C" }, { path: true }]) {
    const { classification } = await solve(await read(table, options));
    assertEquals([classification.optimum, classification.tour], [4, [0, 1, 2]]);
  }
});

Deno.test("names that nearly agree get a warning", async () => {
  for (const name of ["a", "A.", "Ａ"]) {
    assertWarnings(await read(lines([HEADER, ...arcs(), [name, "B", 1]])), ["two cities"]);
  }
});

Deno.test("a bad row of a list is named", async () => {
  await assertRefused("from,to,cost\nA,B,1\nB,A,one\n", ["line 3, column 3", '"one"']);
  await assertRefused("from,to,cost\nA,B,1\nB,A\n", ["line 3", "found 2"]);
  await assertRefused("from,to,cost\nA,B,1\nB,A,1,5\n", ["line 3", "found 4"]);
  await assertRefused("from,to,cost\nA,B,1,5\nB,A,2,5\n", ["line 2", "found 4"]);
  await assertRefused("from,to,cost\nA,,1\n", "line 2, column 2");
  await assertRefused("from,to\nA,B\nB,A\n", "a column of costs");
  await assertRefused("from,to,cost\n", "no arcs");
});

Deno.test("a list may have 100,000 cities", async () => {
  const n = 100_000, ring = Array.from({ length: n }, (_, city) => [city, (city + 1) % n, city]);
  const { graph } = await read(lines([HEADER, ...ring]));
  assertEquals([graph.n, graph.head[n - 1], graph.cost[n - 1]], [n, 0, n - 1]);
});
