/** `only`, `skip` and `revisit`, against Floyd and Warshall's method and brute force. */
import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { exportGeoJson, exportGpx } from "../../lib/formats/export/map.ts";
import { sheetsOf } from "../../lib/formats/export/sheets.ts";
import { waypointsIn } from "../../lib/formats/export/waypoints.ts";
import { fromMatrix, parse, solve, verify } from "../../lib/mod.ts";
import { Random } from "../../lib/model/random.ts";
import { throughJson } from "../solve/chains.ts";
import { assertWhole, truthOf } from "../solve/oracle.ts";
import { inFolder, shell } from "../support/cli.ts";

/** Null where there is no path. A negative entry on the diagonal shows a negative cycle. */
function closureOf(rows) {
  const least = rows.map((row) => row.map((cost) => cost ?? Infinity));
  for (const via of rows.keys()) {
    for (const i of rows.keys()) {
      for (const j of rows.keys()) {
        least[i][j] = Math.min(least[i][j], least[i][via] + least[via][j]);
      }
    }
  }
  return least.map((row) => row.map((cost) => cost === Infinity ? null : cost));
}

/** A third of the networks have negative arcs, which a potential makes, and a few a negative cycle. */
function drawNetwork(random) {
  const n = 4 + random.below(8), density = [0.3, 0.5, 1][random.below(3)], kind = random.below(9);
  const height = Array.from({ length: n }, () => kind < 3 ? random.below(9) : 0);
  const cost = (i, j) => random.below(10) - (kind === 0 ? 1 : 0) + height[i] - height[j];
  return height.map((_, i) =>
    height.map((_, j) => i !== j && random.fraction() < density ? cost(i, j) : null)
  );
}

const asArcs = (rows) =>
  JSON.stringify({
    n: rows.length,
    arcs: rows.flatMap((row, from) =>
      row.flatMap((cost, to) => cost === null ? [] : [{ from, to, cost }])
    ),
  });

Deno.test("chosen stops, with and without revisiting, have the classes of brute force", async () => {
  const seen = { cycles: 0, waypoints: 0, solved: 0 };
  for (let seed = 0; seed < 500; seed++) {
    const random = new Random(seed), note = `seed ${seed}`, rows = drawNetwork(random);
    const cities = [...rows.keys()];
    random.shuffle(cities);
    const only = cities.slice(0, 3 + random.below(5)), skip = only.slice(3, 3 + random.below(2));
    const stops = only.filter((city) => !skip.includes(city)).sort((a, b) => a - b);
    const revisit = seed % 3 > 0;
    const least = revisit ? closureOf(rows) : rows;
    const place = () => random.below(stops.length);
    const arc = (tail = place()) => [tail, (tail + 1) % stops.length];
    const ends =
      [{}, {}, { start: place() }, { start: 0, end: place() }, { path: true }][random.below(5)];
    const constraints = [{}, {}, { force: [arc()] }, { forbid: [arc()] }][random.below(4)];
    // The options name cities by their indices in the source.
    const options = JSON.parse(
      JSON.stringify(
        { ...ends, ...constraints },
        (_, value) => typeof value === "number" ? stops[value] : value,
      ),
    );
    const read = () => fromMatrix(rows, { only: only.map(String), skip, revisit, ...options });
    if (revisit && least.some((row, city) => row[city] < 0)) {
      assertMatch(assertThrows(read).message, /the cycle .* costs less than nothing/, note);
      seen.cycles++;
      continue;
    }
    const matrix = stops.map((i) => stops.map((j) => i === j ? null : least[i][j]));
    const truth = truthOf({ n: stops.length, matrix, within: 0, ...ends, ...constraints });
    const record = await throughJson(await solve(read(), { list: "all" }));
    assertWhole(record, truth, note);
    assert((await verify(record, read())).ok, note);
    if (record.status !== "ok") continue;
    seen.solved++;
    for (const [from, to] of truth.arcsOf(record.classification.tour)) {
      const walk = [
        stops[from],
        ...waypointsIn(record)(from, to).map(({ name }) => +name),
        stops[to],
      ];
      const cost = walk.slice(1).reduce((sum, city, at) => sum + (rows[walk[at]][city] ?? NaN), 0);
      assertEquals(cost, matrix[from][to], note);
      seen.waypoints += walk.length - 2;
    }
  }
  assert(seen.cycles > 3 && seen.waypoints > 200 && seen.solved > 200, JSON.stringify(seen));
});

Deno.test("a list of arcs gives the legs that its matrix gives, in decimals too", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const rows = drawNetwork(new Random(seed)).map((row) =>
      row.map((cost) => cost === null ? null : Math.abs(cost) / 10)
    );
    rows[0][rows.length - 1] = 0.7;
    const options = { only: [0, 2, 3], revisit: seed % 2 === 0 };
    const [listed] = await Array.fromAsync(
      new Blob([asArcs(rows)]).stream().pipeThrough(parse(options)),
    );
    const tenths = rows.map((row) =>
      row.map((cost) => cost === null ? null : Math.round(10 * cost))
    );
    const [found, whole] = await Promise.all(
      [listed, fromMatrix(tenths, options)].map((one) => solve(one)),
    );
    assertEquals(
      found.classification?.optimum ?? NaN,
      whole.classification?.optimum / 10,
      `seed ${seed}`,
    );
  }
});

// A road with a dead end at each of its two junctions.
const STREETS =
  "from,to,minutes\nDepot,North,2\nNorth,Farm,3\nNorth,South,4\nSouth,Mill,5\nSouth,Depot,7\n";
const FILES = { "streets.csv": STREETS, "today.txt": '\ufeffDepot\r\n\r\n"farm"\r\n Mill \r\n' };
const run = (script) => inFolder(FILES, (cwd) => shell(script, { cwd }));

Deno.test("dead ends are infeasible, for a reason that names --revisit", async () => {
  for (const flags of ["", "--only today.txt"]) {
    const { records: [record] } = await run(`limitcross streets.csv --two-way ${flags}`);
    assertEquals(record.status, "infeasible");
    assertStringIncludes(record.reason, "--revisit");
  }
});

Deno.test("the flags work down a pipe and in a batch, and verify applies and names them", async () => {
  const flags = "--only today.txt --skip Farm --revisit";
  const { code, records, stderr } = await run(`
    limitcross parse streets.csv --two-way | limitcross parse ${flags} |
      limitcross classify ${flags} --start Mill --certify | tee solved.jsonl
    limitcross verify solved.jsonl --strict
    mkdir in && cp streets.csv in && limitcross batch in --out out --two-way ${flags} --format jsonl`);
  const [piped, verdict, batched] = records;
  assertEquals(
    [code, piped.labels, piped.classification.optimum],
    [0, ["Depot", "Mill"], 11],
    stderr,
  );
  assertMatch(verdict.question, /--only \["Depot","farm","Mill"\] --skip \["Farm"\] --revisit/);
  assertEquals(batched.classification.optimum, 22);
});

Deno.test("every view of a route shows the cities passed", async () => {
  const round = "streets.csv --two-way --only today.txt --skip Farm --revisit";
  const { stdout } = await run(`limitcross export ${round} --to route
    limitcross ${round} --format table
    limitcross report ${round} --out page.html && grep -o '"via":"[^"]*"' page.html`);
  assertStringIncludes(
    stdout,
    "class,via\n1,0,Depot,0,0,,\n2,1,Mill,11,11,backbone,North > South\n",
  );
  assertMatch(stdout, /Mill +→ Depot +11 +backbone\n +via South, North\n/);
  assertStringIncludes(stdout, '"via":"South > North"');
});

Deno.test("on a map a leg goes through the cities passed", async () => {
  const points = [[4, 52], [5, 53], [6, 52]];
  const record = await solve(
    fromMatrix([[0, 1, 9], [1, 0, 1], [9, 1, 0]], { skip: [1], revisit: true }),
  );
  record.coordinates = { system: "geographic", points: [points[0], points[2]] };
  record.network.points = [points[1]];
  const { geometry, properties } = JSON.parse([...exportGeoJson(record, [])].join("")).features[2];
  assertEquals([geometry.coordinates, properties.via], [points, ["1"]]);
  const route = [...exportGpx(record, [])].join("").matchAll(/<rtept lat="\d+" lon="(\d)"/g);
  assertEquals([...route].map(([, longitude]) => +longitude), [4, 5, 6, 5, 4]);
  const [sequence] = sheetsOf(record, [], {});
  assertEquals(sequence.rows[2][sequence.rows[0].indexOf("via")], "1");
});

Deno.test("what cannot be meant is refused", async () => {
  const cases = {
    "streets.csv --skip Nowhere": '"Nowhere" in --skip is not a city',
    "streets.csv --only today.txt --start North": "not one of the 3 cities that are visited",
    "streets.csv --only missing.txt": "--only: missing.txt: no such file",
    "streets.csv --only today.txt --skip Depot --skip Farm --skip Mill": "leaves no city",
    "parse streets.csv --only today.txt | limitcross --revisit": "its stops have been chosen",
  };
  const { stderr } = await run(
    Object.keys(cases).map((line) => `limitcross ${line} || true`).join("\n"),
  );
  for (const message of Object.values(cases)) assertStringIncludes(stderr, message);
});

Deno.test("verify holds the network against the source", async () => {
  const rows = [[0, 1, 9], [1, 0, 1], [9, 1, 0]],
    read = () => fromMatrix(rows, { skip: [1], revisit: true });
  const record = await solve(read());
  record.network.labels[0] = "elsewhere";
  assertEquals((await verify(record, read())).ok, false);
});
