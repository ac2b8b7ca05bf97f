/** The flags that settle a file, what is said of a reading, and places as people keep them. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { isInformation } from "../../lib/formats/instance/review.ts";
import { workbook, workbookParts, zip } from "./archives.ts";
import {
  advisedOptions,
  assertRefused,
  assertWarnings,
  bytesOf,
  latin1,
  lines,
  matrixOf,
  npy,
  read,
  readAll,
  square,
  tsplib,
} from "./support.ts";

const M = [[0, 12, 31, 24], [15, 0, 17, 38], [33, 19, 0, 11], [27, 36, 14, 0]];
const NAMES = ["A", "B", "C", "D"];
const TURNED = square(4, (tail, head) => M[head][tail]);
const HALF = square(4, (a, b) => M[Math.min(a, b)][Math.max(a, b)]);
const CONDENSED = [12, 31, 24, 17, 38, 11];
const POINTS = [[0, 0], [30, 40], [30, 0], [0, 90]];
const PLANE = square(
  4,
  (a, b) => Math.round(Math.hypot(POINTS[a][0] - POINTS[b][0], POINTS[a][1] - POINTS[b][1])),
);
const ARCS = M.flatMap((row, tail) =>
  row.flatMap((cost, head) => tail === head ? [] : [[tail + 1, head + 1, cost]])
);
const json = JSON.stringify;
const labelled = (
  rows,
  corner = "",
) => [[corner, ...NAMES], ...rows.map((row, at) => [NAMES[at], ...row])];
const written = (text) => labelled(M.map((row) => row.map((cost) => cost ? text(cost) : "-")));
const times = (factor) => M.map((row) => row.map((cost) => cost * factor));
const places = { as: "places", decimals: 0 };

const SETTLED = {
  "a range of a text": [`notes\n${lines(labelled(M).map((row) => [7, 7, ...row, 9]))}1,2\n`, {
    range: "C2:G6",
  }, M],
  "a range far down, with open ends": [`${"a b c\n".repeat(80)}${lines(M, " ")}`, {
    range: "81:99",
  }, M],
  "a range of a named sheet": [workbook({ costs: TURNED, "Plan B": labelled(M) }), {
    range: "'Plan B'!$B$2:$E$5",
  }, M],
  "a range of JSON": [json(labelled(M)).replace('""', "0"), { range: "B2:E5" }, M],
  "a range of an array": [npy("<i4", [4, 5], M.flatMap((row) => [9, ...row])), { range: "B:E" }, M],
  "a transposed matrix": [lines(TURNED), { transpose: true }, M],
  "a transposed list": [lines([["from", "to", "cost"], ...ARCS]), { transpose: true }, TURNED],
  "a condensed vector in a column": [CONDENSED.join("\n"), { as: "triangle" }, HALF],
  "a condensed vector in a row": [CONDENSED.join(" "), { as: "triangle" }, HALF],
  "a condensed vector under a key": [json({ name: "x", d: CONDENSED }), { as: "triangle" }, HALF],
  "a condensed vector of NumPy": [npy("<f8", [6], CONDENSED), { as: "triangle" }, HALF],
  "a condensed vector in code": [`d = np.array([${CONDENSED}])`, { as: "triangle" }, HALF],
  "a flat triangle with its diagonal": [json([0, 12, 0, 31, 17, 0, 24, 38, 11, 0]), {
    as: "triangle",
  }, HALF],
  "rows of a triangle": [json([[12], [31, 17], [24, 38, 11]]), { as: "triangle" }, HALF],
  "a square with zeros in one half": [lines(square(4, (a, b) => a < b ? M[a][b] : 0)), {
    as: "triangle",
  }, HALF],
  "a flat matrix in text": [M.flat().join(","), { as: "matrix" }, M],
  "arcs by header": [lines([["k", "p", "q", "r"], ...ARCS.map(([a, b, c]) => [7, c, b, a])]), {
    columns: "r,q,p",
  }, M],
  "arcs by number, below a header": [
    lines([["k", "p", "q", "r"], ...ARCS.map((arc) => [7, ...arc])]),
    { columns: [2, 3, 4] },
    M,
  ],
  "arcs by letter, in a range": [lines(ARCS.map((arc) => [7, ...arc, 8])), {
    range: "B:D",
    columns: "B,C,D",
  }, M],
  "arcs of JSON objects": [json(ARCS.map(([p, q, r]) => ({ r, q, p }))), { columns: "p,q,r" }, M],
  "arcs of JSON lists": [json(ARCS), { as: "arcs" }, M],
  "places with names": [lines(POINTS.map((point, at) => [NAMES[at], ...point])), {
    columns: "2,3,1",
    decimals: 0,
  }, PLANE],
  "places with numbers": [lines(POINTS.map((point, at) => [at + 1, ...point]), " "), places, PLANE],
  "places in JSON": [json(POINTS), places, PLANE],
  "pairs under their names": [
    json(Object.fromEntries(POINTS.map((point, at) => [NAMES[at], point]))),
    places,
    PLANE,
  ],
  "places in code": [`xy = [${POINTS.map((point) => `(${point})`)}]`, places, PLANE],
  "places of NumPy": [npy("<f8", [4, 2], POINTS.flat()), places, PLANE],
  "rows that end in a semicolon": [lines(M, ",", ";\n"), {}, M],
  "such rows in one line": [lines(M, " ", "; "), {}, M],
  "such rows among blanks": [lines(M, " ", ";\n"), {}, M],
  "ids as NumPy prints floats": [
    lines(
      M.map((row, at) =>
        [at + 1, ...row].map((value) => `${value.toExponential(18).replace("e+", "e+0")}`)
      ),
      " ",
    ),
    {},
    M,
  ],
  "ids as floats above": [lines([["4410.0", "5120.0", "5230.0", "5710.0"], ...M]), {}, M],
  "hours and minutes in words": [
    lines(written((cost) => cost > 30 ? `1 hour ${cost * 2 - 60} mins` : `${cost * 2} mins`)),
    {},
    times(120),
  ],
  "hours and minutes in French": [lines(written((cost) => `0h${cost}`), ";"), {}, times(60)],
  "ISO durations": [lines(written((cost) => `PT${cost}M0S`)), {}, times(60)],
  "a table from MySQL": [
    `+--+--+--+\n| src | dst | cost |\n+--+--+--+\n${
      ARCS.map((arc) => `| ${arc.join(" | ")} |\n`).join("")
    }+--+--+--+\n12 rows in set (0.00 sec)\n`,
    {},
    M,
  ],
  "R's older dput": [`structure(c(${TURNED.flat()}), .Dim = c(4L, 4L))`, {}, M],
  "R's array": [`d <- array(c(${TURNED.flat()}), dim = c(4, 4))`, {}, M],
  "Julia's block comment": [`#=\nd = [0 1; 1 0]\n=#\nd = [${lines(M, " ", ";")}]`, {}, M],
  "a flat matrix with its tour": [`${M.flat().join(" ")} output 1 2 3 4 1\n`, {}, M],
};

for (const [name, [content, options, matrix]] of Object.entries(SETTLED)) {
  Deno.test(`reads ${name}`, async () =>
    assertEquals(matrixOf(await read(content, options)), matrix));
}

const ADVISED = {
  "a matrix beside points": [
    workbook({ S: labelled(M).map((row, at) => [...POINTS[at - 1] ?? ["p", "q"], "", ...row]) }),
    M,
  ],
  "arcs under unknown headers": [
    lines([["k", "p", "q", "r"], ...ARCS.map((arc, at) => [at, ...arc])]),
    M,
  ],
  "a condensed vector": [json(CONDENSED), HALF],
  "a condensed vector in text": [CONDENSED.join("\n"), HALF],
  "ids in JSON": [
    json([[0, 4410, 5120, 5230, 5710], ...M.map((row, at) => [4410 + at * 9, ...row])]),
    M,
  ],
  "origins in the corner": [lines(labelled(TURNED, "Destination / Origin")), M],
  "origins by arrows": [lines(labelled(TURNED, "From → To ↓")), M],
  "origins in the labels": [
    lines([[
      "",
      ...NAMES.map((name) => `from ${name}`),
    ], ...TURNED.map((row, at) => [`to ${NAMES[at]}`, ...row])]),
    M,
  ],
  "origins in a title": [lines([["", "From", "", "", ""], ...labelled(TURNED, "To")]), M],
};

for (const [name, [content, matrix]] of Object.entries(ADVISED)) {
  Deno.test(`a message has the flags for ${name}`, async () => {
    const [first] = await readAll(content);
    const record = await read(content, advisedOptions(first)[0]);
    assertEquals(matrixOf(record), matrix, json(first.error ?? first.warnings));
    assertWarnings(record);
  });
}

Deno.test("a flag that cannot apply is refused", async () => {
  const fields = { DIMENSION: 4, EDGE_WEIGHT_FORMAT: "FULL_MATRIX" };
  const file = tsplib(fields, `EDGE_WEIGHT_SECTION\n${lines(M, " ")}`);
  await assertRefused(file, "--range cannot apply", { range: "A1:B2" });
  await assertRefused(file, "--as places cannot apply", { as: "places" });
  await assertRefused(file, "expected a triangle", { as: "triangle" });
  await assertRefused(lines(M), "no cells", { range: "H1:K9" });
  await assertRefused(lines(M), '"km"', { columns: "1,2,km" });
  await assertRefused(lines(labelled(M)).replace("38", "3B"), "line 3, column 5", {
    range: "B2:E5",
  });
});

Deno.test("the reading is one sentence, and the unit is kept", async () => {
  const book = workbook({ Plan: written((cost) => `${cost} min`) });
  const { input } = await read(book);
  assertEquals([input.reading, input.unit], [
    "4 by 4 matrix in Plan!B2:E5, rows are origins, minutes",
    "minutes",
  ]);
  const turned = await read(book, { range: "B2:E5", transpose: true });
  assertEquals(turned.input.reading, "4 by 4 matrix in Plan!B2:E5, columns are origins, minutes");
  for (
    const content of [
      lines([["x", "y"], ...POINTS]),
      lines(written((cost) => `0:${cost}:00`)),
    ]
  ) {
    assertEquals((await read(content)).warnings.map(isInformation), [true]);
  }
});

Deno.test("what could have been a city is not left out unsaid", async () => {
  const closed = labelled(
    M.map((row, tail) => row.map((cost, head) => tail * head ? cost : "closed")),
  );
  assertWarnings(await read(lines(closed)), ['line 2, from "A" on, is no part']);
  const broken = labelled(
    M.map((row, tail) => row.map((cost, head) => tail * head ? cost : "#REF!")),
  );
  await assertRefused(lines(broken), "#REF!");
  await assertRefused("0\n3,0\n#REF!,5,0\n6,7,8,0\n", "#REF!");
  assertWarnings(await read("4\n1 2\n3 5\n8 1\n", places), ['from "4" on', "Euclidean"]);
  const list = "name,x,y\nA,1,2\n#B,3e0,4\nC,3,7\n";
  assertStringIncludes((await read(list)).warnings[0], 'line 3, from "#B" on, was left out');
  assertEquals((await read(list, { range: "A:ZZ" })).labels, ["A", "#B", "C"]);
});

Deno.test("a large file that gives one city is doubted", async () => {
  assertWarnings(await read(json({ matrix: [[0]], rest: "x".repeat(300) })), ["just one city"]);
  assertWarnings(await read("[[0]]"));
});

Deno.test("rounding that makes most costs equal is told of", async () => {
  const record = await read(lines(times(0.01)), { decimals: 0 });
  assertWarnings(record, ["as --decimals asks", "most costs equal"]);
  const points = lines(POINTS.map(([x, y], at) => [at + 1, x / 100, y / 100]), " ");
  const file = tsplib(
    { DIMENSION: 4, EDGE_WEIGHT_TYPE: "EUC_2D" },
    `NODE_COORD_SECTION\n${points}`,
  );
  assertEquals(matrixOf(await read(file, advisedOptions(await read(file))[0]))[0], [
    0,
    0.5,
    0.3,
    0.9,
  ]);
});

Deno.test("a merged cell among the costs holds for all that it covers", async () => {
  const parts = workbookParts({ S: labelled(M.with(0, [0, 12, "", 24])) });
  const sheet = "xl/worksheets/sheet1.xml";
  parts[sheet] = parts[sheet].replace(
    "</sheetData>",
    '$&<mergeCells><mergeCell ref="C2:D2"/></mergeCells>',
  );
  assertEquals(matrixOf(await read(zip(parts)))[0], [0, 12, 12, 24]);
});

const SITES = [["Depot", 50.5, 8.25], ["Mühle", 50.75, -8.5], ["Quay", -33.25, 151.5]];
const all = (text, gap = "") => SITES.map(([name, lat, lon]) => text(name, lat, lon)).join(gap);
const feature = (name, lat, lon) =>
  json({
    type: "Feature",
    properties: { Name: name },
    geometry: { type: "Point", coordinates: [lon, lat, 9] },
  });
const stops = (tag) =>
  all((name, lat, lon) => `<${tag} lat="${lat}" lon="${lon}"><name>${name}</name></${tag}>`);
const KML = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>${
  all((name, lat, lon) =>
    `<Placemark><name><![CDATA[${name}]]></name><Point><coordinates>\n${lon},${lat},0 </coordinates></Point></Placemark>`
  )
}</Folder></Document></kml>`;

const KEPT = {
  "GeoJSON": `{"type": "FeatureCollection", "features": [${all(feature, ",")}]}`,
  "GeoJSON, a feature a line": all(feature, "\n"),
  "GPX": `<gpx>${stops("wpt")}</gpx>`,
  "a route of GPX": `<gpx><rte><name>Monday</name>${stops("rtept")}</rte></gpx>`,
  "GPX in Latin-1": latin1(
    `<?xml version="1.0" encoding="ISO-8859-1"?>\n<gpx>${stops("wpt")}</gpx>`,
  ),
  "KML": KML,
  "KMZ": zip({ "doc.kml": bytesOf(KML) }),
  "WKT": `name;geom\n${
    all((name, lat, lon) =>
      `${name};SRID=4326;POINT Z(${lon} ${lat} 3)\n`.replace(/SRID.*/, '"$&"')
    )
  }`,
  "a quoted pair": `name,where\n${all((name, lat, lon) => `${name},"${lat}, ${lon}"\n`)}`,
  "a pair with no header": all((name, lat, lon) => `${name};${lat}, ${lon}\n`),
  "a pair whose header turns it": `name\tlon, lat\n${
    all((name, lat, lon) => `${name}\t(${lon}, ${lat})\n`)
  }`,
  "a pair in JSON": `[${all((name, lat, lon) => json({ name, at: `${lat} ${lon}` }), ",")}]`,
  "JSON by name": `{${all((name, lat, lng) => `"${name}": ${json({ lat, lng })}`, ",")}}`,
  "JSON by name, under a key": `{"stops": {${
    all((name, lat, lng) => `"${name}": ${json({ at: { lat, lng } })}`, ",")
  }}}`,
};

for (const [name, content] of Object.entries(KEPT)) {
  Deno.test(`places in ${name} are those of a plain list`, async () => {
    const plain = await read(lines([["name", "lat", "lon"], ...SITES]));
    const { labels, coordinates, graph, warnings } = await read(content);
    assertEquals([labels, coordinates, graph], [plain.labels, plain.coordinates, plain.graph]);
    assertEquals(warnings.map(isInformation), [true]);
  });
}

Deno.test("a map's other features are told of, and a bad point is an error", async () => {
  const track =
    '<trk><name>Ride</name><trkseg><trkpt lat="1" lon="1"/><trkpt lat="2" lon="2"/></trkseg></trk>';
  assertWarnings(await read(`<gpx>${stops("wpt")}${track}</gpx>`), [
    '"Ride" is no point',
    "great-circle",
  ]);
  await assertRefused(`<gpx>${track}</gpx>`, "expected points");
  await assertRefused('<gpx>\n<wpt lat="50,5" lon="8"/></gpx>', ["line 2", "50,5"]);
  await assertRefused(KML.replace("8.25", "east"), "east");
  await assertRefused(`<gpx>${stops("wpt")}`, "damaged");
  await assertRefused('<?xml version="1.0"?><svg/>', "GPX or KML");
});

Deno.test("GeoJSON in a projected system lies in the plane", async () => {
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::25832" } };
  const record = await read(json({ type: "MultiPoint", crs, coordinates: POINTS }), {
    decimals: 0,
  });
  assertEquals(matrixOf(record), PLANE);
});

Deno.test("XML expands no entities and fetches nothing", async () => {
  let requests = 0;
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(`${++requests}`),
  );
  try {
    const url = `http://127.0.0.1:${server.addr.port}/`;
    const body = '<gpx><wpt lat="1" lon="2"><name>&a;</name></wpt></gpx>';
    for (const entity of ['"text"', `SYSTEM "${url}"`]) {
      await assertRefused(`<!DOCTYPE gpx [<!ENTITY a ${entity}>]>${body}`, "entities");
    }
    await assertRefused(`<!DOCTYPE gpx SYSTEM "${url}">${body}`, "entity not found");
    const link = `<NetworkLink><Link><href>${url}</href></Link></NetworkLink>`;
    const record = await read(
      `<!DOCTYPE kml SYSTEM "${url}">${KML.replace("<Folder>", `$&${link}`)}`,
    );
    assertEquals([record.n, requests], [3, 0]);
  } finally {
    await server.shutdown();
  }
});

Deno.test("a learning data set has an instance a line, however long, and a bad line spoils no other", async () => {
  const line = (n) =>
    `${
      Array.from({ length: 2 * n }, (_, at) => at * 0.123456)
        .join(" ")
    } output ${Array.from({ length: n + 1 }, (_, at) => at % n + 1).join(" ")} \n`;
  const records = await readAll(`${line(300)}1 2 3 output 1 2 3 1\n${line(4)}`);
  assertEquals(records.map(({ name, n }) => [name, n]), [["sample-0", 300], ["sample-1", 0], [
    "sample-2",
    4,
  ]]);
  assert(records[1].error.message.startsWith("line 2"));
});

Deno.test("AMPL's default holds for all of a range, after a bound and as a constant", async () => {
  const model =
    "param n; param c{1..n, 1..n} >= 0, default M;\ndata;\nparam n := 4; param M := 9;\n";
  const record = await read(`${model}param c :=\n1 2 3\n2 3 4\n3 1 5\n;`);
  assertEquals(matrixOf(record), [[0, 3, 9, 9], [9, 0, 4, 9], [5, 9, 0, 9], [9, 9, 9, 0]]);
});

Deno.test("a reply's status that is not understood is an error, and estimates are told of", async () => {
  const rows = M.map((row) => ({
    elements: row.map((value) => ({ status: value === 17 ? "STALE" : "OK", duration: { value } })),
  }));
  await assertRefused(json({ rows }), ["rows[1][2]", "STALE"]);
  const element = {
    originIndex: 0,
    destinationIndex: 1,
    duration: "5s",
    condition: "ROUTE_GUESSED",
  };
  await assertRefused(json([element]), "ROUTE_GUESSED");
  assertWarnings(await read(json({ durations: M, fallback_speed_cells: [[0, 1]] })), ["estimates"]);
});

Deno.test("points under no known header are doubted if they may be degrees", async () => {
  const record = await read(lines(SITES), { as: "places" });
  assertWarnings(record, ["Euclidean", "degrees need the headers"]);
});

Deno.test("a header that opens with # is no city", async () => {
  const rows = [["", ...NAMES], ["#", 1, 2, 3, 4], ...M.map((row, at) => [at + 1, ...row])];
  assertEquals(matrixOf(await read(lines(rows))), M);
});
