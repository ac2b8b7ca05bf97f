import { assertEquals } from "@std/assert";
import { assertRefused, assertWarnings, matrixOf, read, readAll, square, X } from "./support.ts";

const M = [[0, 1, 2], [3, 0, 4], [5, 6, 0]], ABC = ["A", "B", "C"];
const each = (change) => M.map((row, i) => row.map((cost, j) => change(cost, i, j)));
const OTHER = each((cost) => 100 * cost), text = JSON.stringify;
const keyed = (values) => Object.fromEntries(values.map((value, at) => [ABC[at], value]));
const places = ABC.map((name, at) => ({ name, location: [13.4, 52 + at], distance: 4.2 }));
const jsonLines = (values) => values.map((value) => `${text(value)}\n`).join("");
const arcs = each((cost, i, j) => ({ from: ABC[i], to: ABC[j], cost })).flat();

/** Spellings of M: the value or its text, the labels, and a part of each warning. */
const SPELLINGS = {
  "nested arrays": [M],
  "nested arrays over many lines": [JSON.stringify(M, null, 2)],
  "a flat array": [M.flat()],
  "numbers as text": [each(String)],
  "Python's words on the diagonal": ["[[NaN, 1, 2], [3, Infinity, 4], [5, 6, null]]"],
  "comments and last commas": [
    "// by hand\n[[0, 1, 2,], // depot\n[3, 0, 4], [5, 6, None],\n]\n// end",
  ],
  "a block from Markdown": ["```json\n" + text(M) + "\n```\n"],
  "a row a line": [jsonLines(M)],
  "an arc a line": [jsonLines(arcs), ABC],
  "a list of arcs": [arcs, ABC],
  "triples": [{ edges: arcs.map(Object.values) }, ABC],
  "any one key": [{ fares: M, locations: [[1, 2], [3, 4], [5, 6]] }],
  "a matrix with labels": [{ cities: ABC, matrix: M }, ABC],
  "OR-Tools' data": [{ distance_matrix: M, num_vehicles: 1, depot: 0 }, undefined, "ignored"],
  "OSRM": [
    { code: "Ok", distances: OTHER, durations: M, sources: places, destinations: places },
    ABC,
    '"distances"',
  ],
  "OSRM with sources in another order": [{
    durations: M.toReversed(),
    sources: places.toReversed(),
    destinations: places,
  }, ABC],
  "openrouteservice": [{
    durations: M,
    sources: places.map(({ location }) => ({ location })),
    destinations: places.map(({ location }) => ({ location })),
    metadata: { query: { locations: [[1, 2], [3, 4], [5, 6]], metrics: ["duration"] } },
  }],
  "VROOM": [
    {
      vehicles: [{ id: 0, start_index: 0, end_index: 0, time_window: [0, 9] }],
      jobs: [{ id: 1, location_index: 1, time_windows: [[0, 5], [6, 9]] }],
      matrices: { car: { durations: OTHER, costs: M } },
    },
    undefined,
    "--field",
    "vehicles, jobs",
  ],
  "older VROOM": [{ vehicles: [], jobs: [], matrix: M }, undefined, "ignored"],
  "GraphHopper": [{ times: M, info: { copyrights: ["GraphHopper"] } }],
  "Valhalla": [
    {
      sources_to_targets: each((time, i, j) => ({ distance: 7, time, from_index: i, to_index: j })),
    },
    undefined,
    "distance",
  ],
  "Google's Distance Matrix": [
    {
      origin_addresses: ABC,
      destination_addresses: ABC,
      status: "OK",
      rows: each((value) => ({
        status: "OK",
        distance: { text: "1 km", value: 999 },
        duration: { text: "1 min", value },
      })).map((elements) => ({ elements })),
    },
    ABC,
    "distance",
  ],
  "Google's Routes": [
    each((cost, i, j) => ({
      originIndex: i,
      destinationIndex: j,
      status: {},
      duration: `${cost}s`,
      condition: "ROUTE_EXISTS",
    })).flat(),
  ],
  "HERE": [{ matrix: { numOrigins: 3, numDestinations: 3, travelTimes: M.flat() } }],
  "pandas' split": [{ columns: ABC, index: ABC.toReversed(), data: M.toReversed() }, ABC],
  "pandas' records": [M.map(keyed), ABC],
  "pandas' records as lines": [jsonLines(M.map(keyed)), ABC],
  "pandas' table": [
    { schema: {}, data: M.map((row, at) => ({ index: ABC[at], ...keyed(row) })) },
    ABC,
  ],
  "pandas' index": [keyed(M.map(keyed)), ABC, "origins"],
  "NetworkX": [{
    directed: true,
    multigraph: false,
    graph: {},
    nodes: ABC.map((id) => ({ id })),
    links: arcs.map(({ from, to, cost }) => ({ weight: cost, source: from, target: to })),
  }, ABC],
  "fields that a record has too": [{ name: "x", format: "matrix", source: "survey", matrix: M }],
};

for (const [name, [value, labels, ...warnings]] of Object.entries(SPELLINGS)) {
  Deno.test(`JSON of ${name}`, async () => {
    const record = await read(typeof value === "string" ? value : text(value));
    assertEquals([matrixOf(record), record.labels], [M, labels]);
    assertWarnings(record, warnings);
  });
}

Deno.test("the extension is only a hint", async () => {
  assertEquals(matrixOf(await read(text(M), { name: "a.csv" })), M);
  assertEquals(matrixOf(await read(M.join("\n"), { name: "a.json" })), M);
});

Deno.test("--field takes a key or a path", async () => {
  const json = text({
    matrices: { car: { durations: OTHER }, bike: { durations: M } },
    z: M.flat(),
  });
  for (const field of ["bike", "bike.durations", "matrices.bike.durations", "z"]) {
    const record = await read(json, { field });
    assertEquals([matrixOf(record), record.warnings], [M, undefined]);
  }
  await assertRefused(json, ['"foot"', "matrices.car.durations"], { field: "foot" });
  await assertRefused(text({ a: M, b: OTHER }), ['"a", "b"', "--field"]);
});

Deno.test("a pair with no route is no arc", async () => {
  const replies = [
    { durations: each((cost) => cost === 1 ? null : cost) },
    {
      rows: each((value) => value === 1 ? { status: "ZERO_RESULTS" } : { duration: { value } }).map(
        (elements) => ({ elements }),
      ),
    },
    { matrix: { travelTimes: M.flat(), errorCodes: [0, 1, 0, 0, 0, 0, 0, 0, 0] } },
  ];
  for (const reply of replies) {
    const record = await read(text(reply));
    assertEquals(matrixOf(record), each((cost) => cost === 1 ? X : cost));
    assertWarnings(record, ["1 entry"]);
  }
});

Deno.test("several instances come one by one, with their place", async () => {
  const named = [{ matrix: M }, { matrix: OTHER }], flat = [M.flat(), OTHER.flat()];
  const values = [[M, OTHER], named, flat, { instances: named }, { matrices: [M, OTHER] }];
  for (
    const json of [...values.map((value) => text(value)), ...values.slice(0, 3).map(jsonLines)]
  ) {
    const records = await readAll(json, { name: "many.json" });
    assertEquals(records.map((record) => record.error ?? matrixOf(record)), [M, OTHER], json);
    assertEquals([records[1].name, records[1].input.index], ["many-1", 1]);
  }
  assertEquals(
    (await readAll(jsonLines(Array(25).fill(M.flat())))).map(matrixOf),
    Array(25).fill(M),
  );
});

Deno.test("a bad line spoils only itself", async () => {
  const records = await readAll(`${text(M)}\n[[0, 1], [2\n{"matrix": [[1, 2]]}\n${text(M)}\n`);
  assertEquals(records.map(({ status }) => status), ["ok", "error", "error", "ok"]);
});

Deno.test("long rows keep their nulls and decimals", async () => {
  const matrix = square(600, (i, j) => (i + j) % 97 === 0 ? X : j === 599 ? i + 0.5 : i * j);
  for (const value of [matrix, matrix.flat()]) {
    assertEquals(matrixOf(await read(text(value))), matrix);
  }
});

const REFUSED = {
  "a ragged matrix": ["[[0,1],[2]]", "2 entries at [1], found 1"],
  "a wide matrix": [{ durations: M.slice(1) }, "2 rows and 3 columns"],
  "a flat array that is no square": ["[1,2,3]", "found 3"],
  "text in a cell": [{ matrix: [[0, "far"], [1, 0]] }, "matrix[0][1]", '"far"'],
  "bad syntax": ["[[0,1],\n [2;0]]", "line 2, column 3", "2;0"],
  "a lost end": ['{"durations": [[0,1],[2,0]', "cut short"],
  "an engine's error": [{ code: "TooBig", message: "Too many table coordinates" }, "Too many"],
  "other destinations": [{
    durations: M,
    sources: places,
    destinations: places.map(({ location }) => ({ location: [-location[0], location[1]] })),
  }, "the same places"],
  "no matrix": [{ vehicles: [], jobs: [{ location: [1, 2] }] }, "--field"],
  "an empty list": ["[]", "expected a matrix"],
  "deep nesting": ["[".repeat(100_000), "nesting"],
};

for (const [name, [value, ...parts]] of Object.entries(REFUSED)) {
  Deno.test(`JSON is refused for ${name}`, () =>
    assertRefused(typeof value === "string" ? value : text(value), parts));
}
