/** What a planner, a courier and someone who trains models take away, in outside readers. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { sheetsOf } from "../../lib/formats/export/sheets.ts";
import { fromMatrix, solve } from "../../lib/mod.ts";
import { inFolder, limitcross, ROOT, shell, start } from "../support/cli.ts";
import { asTsplib, bruteForce, randomMatrix } from "../support/matrices.ts";
import { loadNpz, loadWorkbook, python, PYTHON_TEST } from "../support/python.ts";

const ROWS = randomMatrix(6, 4, 5);
const SMALL = randomMatrix(4, 9, 2);
const FILES = { "in/a.atsp": asTsplib("a", ROWS), "in/b.atsp": asTsplib("bé😀", SMALL) };
const LABELS = ["=1+1", "</name><b>&amp;", "_x0041_", "007", '@a,"b"', "東京 ]]>"];
const LABELLED = JSON.stringify({ labels: LABELS, matrix: ROWS });
const POINTS = [[13.4, 52.5], [13.5, 52.51], [13.45, 52.6], [13.3, 52.55], [13.35, 52.4], [13, 52]];
const PLACES = JSON.stringify({
  type: "FeatureCollection",
  features: POINTS.map((coordinates, at) => (
    { type: "Feature", properties: { name: LABELS[at] }, geometry: { type: "Point", coordinates } }
  )),
});

const arcsOf = (tour) => tour.map((city, at) => [city, tour[(at + 1) % tour.length]]);
const table = (text) => text.trimEnd().split("\n").map((line) => line.split(","));

/** Every tour by rising cost, and each arc's regret and class, by brute force. */
function truthOf(rows) {
  const { optimum, classes, costOf, tours: optimal } = bruteForce(rows);
  const toTour = (text) => text.split(",").map(Number);
  const tours = bruteForce(rows, Infinity).tours.map(toTour).sort((a, b) => costOf(a) - costOf(b));
  const has = (arc) => (tour) => arcsOf(tour).some((own) => `${own}` === `${arc}`);
  return {
    optimum,
    costOf,
    costs: tours.map(costOf),
    classOf: (arc) => classes[arc] ?? "fat",
    regret: (arc) => costOf(tours.find(has(arc))) - optimum,
    uses: (arc) => optimal.map(toTour).filter(has(arc)).length,
  };
}
const TRUTH = truthOf(ROWS);

async function ok(script, cwd) {
  const run = await shell(script, { cwd });
  assertEquals(run.code, 0, run.stderr);
  return run;
}

Deno.test("arcs has every regret and frequency, from an instance or from a reduced record", () =>
  inFolder(FILES, async (cwd) => {
    const flags = "--to arcs --with frequency,regret";
    const { stdout } = await ok(`limitcross export in/a.atsp ${flags}`, cwd);
    const [header, ...rows] = table(stdout);
    assertEquals([header.slice(5), rows.length], [["regret", "frequency"], 30]);
    for (const [, from, to, ...cells] of rows) {
      const arc = [from, to];
      const expected = [ROWS[from][to], TRUTH.classOf(arc), TRUTH.regret(arc), TRUTH.uses(arc)];
      assertEquals(cells, expected.map(String));
    }
    const piped = `limitcross regret in/a.atsp | limitcross classify | limitcross export ${flags}`;
    assertEquals((await ok(piped, cwd)).stdout, stdout);
  }));

Deno.test("--best gives the cheapest routes, with the costs of their fat legs", () =>
  inFolder(FILES, async (cwd) => {
    const { stdout } = await ok(
      `limitcross export in/a.atsp --to route --best 20
       limitcross batch in --out out --best 20 --export route --export tour --quiet`,
      cwd,
    );
    const [header, ...rows] = table(stdout);
    const routes = Object.values(Object.groupBy(rows, ([tour]) => tour));
    assertEquals(header.slice(0, 2), ["tour", "position"]);
    assertEquals(routes.map((route) => +route.at(-1)[5]), TRUTH.costs.slice(0, 20));
    for (const route of routes) {
      const tour = route.slice(0, -1).map((row) => +row[2]);
      assertEquals(route.slice(1).map((row) => row[6]), arcsOf(tour).map(TRUTH.classOf));
    }
    const stored = (ending) => Deno.readTextFileSync(`${cwd}/out/a.atsp.reduced.${ending}`);
    assertEquals(stored("best.csv"), stdout);
    assert(stored("route.csv").startsWith("position,") && stored("tour").includes("TOUR_SECTION"));
  }));

Deno.test("--file is one whole file, spares its input, and is named where --out looks like one", () =>
  inFolder({ ...FILES, "old.lp": "kept" }, async (cwd) => {
    const run = (...args) => limitcross(["export", ...args], { cwd });
    assertEquals((await run("in", "--to=lp", "--file=old.lp")).code, 2);
    assertEquals((await run("in/a.atsp", "--to=gpx", "--file=old.lp")).code, 1);
    assertEquals((await run("old.lp", "--to=lp", "--file=old.lp")).code, 2);
    assertEquals(Deno.readTextFileSync(`${cwd}/old.lp`), "kept");
    await run("in", "--to=arcs", "--file=all.csv");
    assertEquals(Deno.readTextFileSync(`${cwd}/all.csv`), (await run("in", "--to=arcs")).stdout);
    assertStringIncludes((await run("in", "--to=route", "--out=s.csv")).stderr, "--file s.csv");
    const names = [...Deno.readDirSync(cwd)].map(({ name }) => name).sort();
    assertEquals(names, ["all.csv", "in", "old.lp", "s.csv"]);
  }));

Deno.test(
  "openpyxl reads the workbook, whose labels stay text, and so do we",
  PYTHON_TEST,
  () =>
    inFolder({ "m.json": LABELLED }, async (cwd) => {
      const { records: [back] } = await ok(
        `limitcross export m.json --to xlsx --with regret --best 6 --file plan.xlsx
       limitcross classify plan.xlsx --field 'Regrets!cost'`,
        cwd,
      );
      assertEquals([back.classification.optimum, back.labels.sort()], [
        TRUTH.optimum,
        LABELS.toSorted(),
      ]);
      const { Sequence, Choices, Regrets, Best } = loadWorkbook("plan.xlsx", cwd);
      const city = (name) => LABELS.indexOf(name);
      const tour = Sequence.slice(0, -1).map(({ name }) => city(name));
      assertEquals([TRUTH.costOf(tour), Sequence.at(-1).total], [TRUTH.optimum, TRUTH.optimum]);
      assertEquals(Regrets.length, 30);
      for (const { from, to, cost, regret } of Regrets) {
        assertEquals([cost, regret], [
          ROWS[city(from)][city(to)],
          TRUTH.regret([from, to].map(city)),
        ]);
      }
      const taken = arcsOf(tour).map(String);
      const others = Object.keys(bruteForce(ROWS).classes).filter((arc) => !taken.includes(arc));
      assert(others.length > 0);
      assertEquals(
        Choices.map(({ from, to }) => `${city(from)},${city(to)}`).sort(),
        others.sort(),
      );
      for (const [rank, row] of Best.entries()) {
        const cost = TRUTH.costOf(tour.map((_, at) => city(row[`stop ${at + 1}`])));
        assertEquals([row.cost, row.extra, cost], [cost, cost - TRUTH.optimum, TRUTH.costs[rank]]);
      }
    }),
);

Deno.test(
  "outside readers and ours take the round from each map",
  PYTHON_TEST,
  () =>
    inFolder({ "in/p.geojson": PLACES }, async (cwd) => {
      const { records: [first, ...again] } = await ok(
        `limitcross batch in --out out --export gpx --export geojson,xlsx --quiet
       limitcross classify in out/*.gpx out/*.reduced.geojson`,
        cwd,
      );
      const { optimum, tour } = first.classification;
      const stops = [...tour, tour[0]].map((city) => [LABELS[city], ...POINTS[city]]);
      assertEquals(again.length, 2);
      for (const { classification, labels } of again) {
        assertEquals([classification.optimum, labels], [optimum, tour.map((city) => LABELS[city])]);
      }
      const [route, places, lines] = python(
        `route = gpxpy.parse(open("out/p.geojson.reduced.gpx", encoding="utf-8")).routes[0]
found = geojson.load(open("out/p.geojson.reduced.geojson", encoding="utf-8"))
assert found.is_valid
result = [[[p.name, p.longitude, p.latitude] for p in route.points],
  [[f.properties["name"], *f.geometry.coordinates] for f in found.features[:6]],
  [f.geometry.coordinates for f in found.features[6:]]]`,
        cwd,
      );
      assertEquals([route, places], [stops, stops.slice(0, -1)]);
      assertEquals(lines, arcsOf(tour).map((arc) => arc.map((city) => POINTS[city])));
      const { Sequence } = loadWorkbook("out/p.geojson.reduced.xlsx", cwd);
      assertEquals(Sequence.map((row) => [row.name, row.longitude, row.latitude]), stops);
      assertEquals(Sequence.at(-1)["total (metres)"], optimum);
    }),
);

Deno.test("a leg across the 180th meridian is cut there, and a start alone is no round", async () => {
  const stdin = "name,lat,lon\nHome base,-10,179\nB,-12,-179\nC,-12,-170\n";
  const run = await limitcross(["export", "--to=geojson", "--start=Home base"], { stdin });
  assertEquals(JSON.parse(run.stdout).features[3].geometry.coordinates, [
    [[179, -10], [180, -11]],
    [[-180, -11], [-179, -12]],
  ]);
  assertStringIncludes(run.stderr, 'for a round trip, add --end "Home base"');
});

Deno.test(
  "NumPy reads a padded collection, the same by every way to it",
  PYTHON_TEST,
  () =>
    inFolder(FILES, async (cwd) => {
      await ok(
        `'${ROOT}bin/limitcross.js' export in --to npz --with regret --file all.npz
       limitcross regret in | limitcross classify | limitcross export --to npz > piped.npz
       limitcross batch in --out out --through regret --export npz --export npy`,
        cwd,
      );
      const found = loadNpz("all.npz", cwd);
      assertEquals([found.names, found.status, found.complete], [
        ["a", "bé😀"],
        ["ok", "ok"],
        true,
      ]);
      for (const [at, rows] of [ROWS, SMALL].entries()) {
        const truth = truthOf(rows);
        const n = rows.length;
        const padded = (cell, diagonal, padding) =>
          ROWS.map((_, a) =>
            ROWS.map((_, b) => a >= n || b >= n ? padding : a === b ? diagonal : cell([a, b]))
          );
        const code = (arc) => ["fat", "optional", "backbone"].indexOf(truth.classOf(arc));
        assertEquals(found.costs[at], padded(([a, b]) => rows[a][b], 0, "inf"));
        assertEquals(found.classes[at], padded(code, 0, 0));
        assertEquals(found.regret[at], padded(truth.regret, "inf", "nan"));
        assertEquals(found.mask[at], ROWS.map((_, city) => city < n));
        assertEquals(found.tour[at].slice(n), Array(6 - n).fill(-1));
        assertEquals(truth.costOf(found.tour[at].slice(0, n)), truth.optimum);
        assertEquals(found.optimum[at], truth.optimum);
      }
      for (const file of ["piped.npz", "out/collection.npz"]) {
        assertEquals({ ...loadNpz(file, cwd), tour: found.tour }, found);
      }
      const alone = python(`result = numpy.load("out/a.atsp.reduced.npy").tolist()`, cwd);
      assertEquals(alone, found.classes[0]);
    }),
);

Deno.test("our reader takes back a collection, and a change to a fat arc fails it", () =>
  inFolder({ "a.atsp": FILES["in/a.atsp"] }, async (cwd) => {
    const { records } = await ok(
      `limitcross classify a.atsp a.atsp > solved.jsonl
       limitcross export solved.jsonl --to npz | limitcross classify`,
      cwd,
    );
    assertEquals(records.map(({ classification }) => classification.optimum), [
      TRUTH.optimum,
      TRUTH.optimum,
    ]);
    const changed = structuredClone(ROWS);
    changed[0][[1, 2, 3, 4, 5].find((head) => TRUTH.classOf([0, head]) === "fat")]--;
    Deno.writeTextFileSync(`${cwd}/a.atsp`, asTsplib("a", changed));
    const run = await limitcross(["export", "solved.jsonl", "--to=npz"], { cwd });
    assertEquals([run.code, run.stdout], [1, ""]);
    assertStringIncludes(run.stderr, "a.atsp has changed since it was solved");
  }));

Deno.test(
  "a batch's collection follows its records, and never goes stale",
  PYTHON_TEST,
  () =>
    inFolder({ ...FILES, "in/c.atsp": "DIMENSION: 3\nEDGE_WEIGHT_SECTION\n1 x" }, async (cwd) => {
      const batch = (...flags) => limitcross(["batch", "in", "--out=out", ...flags], { cwd });
      await batch("--export=npz");
      const { status, costs, mask } = loadNpz("out/collection.npz", cwd);
      assertEquals([status, costs[0], mask[2].includes(true)], [
        ["ok", "ok", "error"],
        ROWS,
        false,
      ]);
      Deno.writeTextFileSync(`${cwd}/in/b.atsp`, FILES["in/a.atsp"]);
      await batch();
      assert([...Deno.readDirSync(`${cwd}/out`)].every(({ name }) => !name.endsWith(".npz")));
    }),
);

Deno.test(
  "a stopped export says so, and replaces no earlier file",
  PYTHON_TEST,
  () =>
    inFolder({ ...FILES, "old.npz": "kept" }, async (cwd) => {
      const { stdout: line } = await limitcross(["parse", "in/a.atsp"], { cwd });
      for (
        const [file, said] of [["new.npz", "has only 1 instance"], ["old.npz", "is left as it was"]]
      ) {
        const child = start(["export", "--to=npz", `--file=${file}`, "--format=jsonl", "--quiet"], {
          cwd,
        });
        const writer = child.stdin.getWriter();
        await writer.write(new TextEncoder().encode(line));
        const reader = child.stdout.getReader();
        await reader.read();
        reader.releaseLock();
        child.kill("SIGINT");
        const { code, stderr } = await child.output();
        await writer.close().catch(() => {});
        assertEquals(code, 130);
        assertStringIncludes(
          new TextDecoder().decode(stderr),
          `stopped before the end: ${file} ${said}`,
        );
      }
      assertEquals(loadNpz("new.npz", cwd).complete, false);
      assertEquals(Deno.readTextFileSync(`${cwd}/old.npz`), "kept");
    }),
);

Deno.test("with symmetric costs, every sheet speaks of edges", async () => {
  const square = fromMatrix([[0, 1, 5, 1], [1, 0, 1, 5], [5, 1, 0, 1], [1, 5, 1, 0]]);
  const record = await solve(await solve(square, { through: "regret" }), { frequencies: true });
  const sheets = sheetsOf(record, [], {});
  assertEquals(sheets.map(({ name }) => name), ["Sequence", "Regrets", "About"]);
  assertEquals(sheets[1].rows[1], ["0", "1", 1, 0, "backbone", 2]);
});

Deno.test("a collection is read back without its padding, and its names are no labels", () =>
  inFolder({}, async (cwd) => {
    const { records } = await shell(
      `(limitcross generate amat --n 3; limitcross generate amat --n 4 --count 3) > all.jsonl
      limitcross classify all.jsonl
      limitcross export all.jsonl --to npz | limitcross classify`,
      { cwd },
    );
    const answers = records.map(({ n, labels, classification }) => ({ n, labels, classification }));
    assertEquals(answers.map(({ n }) => n), [3, 4, 4, 4, 3, 4, 4, 4]);
    assertEquals(answers.slice(4), answers.slice(0, 4));
  }));
