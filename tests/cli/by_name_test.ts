import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { parse } from "@std/csv";
import { exportRecord } from "../../lib/formats/export/export_record.ts";
import { fromMatrix, solve } from "../../lib/mod.ts";
import { inFolder, limitcross } from "../support/cli.ts";
import { bruteForce, randomMatrix } from "../support/matrices.ts";

const SHEET = ',=A1,"b,c",@d\n=A1,0,0.1,9\n"b,c",9,0,0.2\n@d,0.4,9,0\n';
const lines = async (args) => (await limitcross(args, { stdin: SHEET })).stdout.split("\n");

function stops(record) {
  const { chunks, warnings } = exportRecord(record, "route");
  assertEquals(warnings, []);
  return parse([...chunks].join("")).slice(1);
}

Deno.test("a route is an optimal tour, with the cost and class of each leg", async () => {
  for (let seed = 0; seed < 15; seed++) {
    const rows = randomMatrix(6, 4, seed);
    const { optimum, tours, classes } = bruteForce(rows);
    const route = stops(await solve(fromMatrix(rows)));
    assert(tours.includes(String(route.slice(0, -1).map(([, city]) => city))));
    route.slice(1).forEach(([, to, , cost, total, verdict], at) => {
      const [, from, , , before] = route[at];
      assertEquals([+cost, total - before], [rows[from][to], rows[from][to]]);
      assertEquals(verdict, classes[[from, to]]);
    });
    assertEquals([route[6][1], +route[6][4]], ["0", optimum]);
  }
});

Deno.test("a route has exact totals and labels that stay text, and a path does not return", async () => {
  assertEquals(await lines(["export", "--to", "route"]), [
    "position,city,name,cost,total,class",
    "1,0,'=A1,0,0,",
    '2,1,"b,c",0.1,0.1,backbone',
    "3,2,'@d,0.2,0.3,backbone",
    "4,0,'=A1,0.4,0.7,backbone",
    "",
  ]);
  const path = await lines(["export", "--to", "route", "--start", "b,c"]);
  assertEquals(path.slice(1, -1).map((line) => line.split(",")[1]), ["1", "2", "0"]);
});

Deno.test("a route pays for a fixed edge in full, and classes edges", async () => {
  const stdin = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\n" +
    "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 9 2\n3 9\n1\n" +
    "FIXED_EDGES_SECTION\n1 3\n-1\nEOF\n";
  const route = parse((await limitcross(["export", "--to", "route"], { stdin })).stdout).slice(1);
  assertEquals(route.slice(1).map(([, , , cost]) => +cost).sort(), [1, 1, 9, 9]);
  assertEquals(route.at(-1).slice(4), ["20", "backbone"]);
});

Deno.test("--names adds labels after the columns that are there without it", async () => {
  const cases = [
    ["export --to arcs", ",from_name,to_name", `,'=A1,"b,c"`],
    ["enumerate --each --format csv", ",names", `,"'=A1 > b,c > @d"`],
  ];
  for (const [line, header, first] of cases) {
    const plain = await lines(line.split(" "));
    const named = await lines([...line.split(" "), "--names"]);
    assertEquals(named.slice(0, 2), [plain[0] + header, plain[1] + first]);
  }
  const [tour] = await lines(["enumerate", "--each", "--names"]);
  assertEquals(JSON.parse(tour).names, ["=A1", "b,c", "@d"]);
});

Deno.test("--names with no place for labels, and more cities than are read, are refused", async () => {
  const cases = {
    "run --names": "--names is for --each",
    "export --to lp --names": "--names is for --to arcs",
    "generate amat --n 20001": "20000",
  };
  for (const [line, message] of Object.entries(cases)) {
    const { code, stderr } = await limitcross(line.split(" "));
    assertEquals(code, 2);
    assertStringIncludes(stderr, message);
  }
});

Deno.test("a batch writes each route once", () =>
  inFolder({ "in/a.csv": SHEET }, async (cwd) => {
    const batch = () => limitcross(["batch", "in", "--out", "out", "--export", "route"], { cwd });
    await batch();
    assertStringIncludes(Deno.readTextFileSync(`${cwd}/out/a.csv.reduced.route.csv`), "0.7");
    assertStringIncludes((await batch()).stderr, "0 computed, 1 unchanged");
  }));
