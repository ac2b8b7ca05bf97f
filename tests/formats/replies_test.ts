/** What routing services send when all is well, and when it is not. */
import { assertEquals } from "@std/assert";
import { assertRefused, assertWarnings, lines, matrixOf, read, X } from "./support.ts";

const M = [[0, 0, 2], [3, 0, 4], [5, 6, 0]];
const each = (change, rows = M) => rows.map((row, i) => row.map((cost, j) => change(cost, i, j)));
const text = JSON.stringify;
const WIDE = [[0, 1, 2, 3], [4, 0, 5, 6], [7, 8, 0, 9]];

const indexed = (fields, rows = M) =>
  each((cost, i, j) => ({ originIndex: i, destinationIndex: j, ...fields(cost) }), rows).flat();
const routes = (cost) => ({
  status: {},
  distanceMeters: cost,
  duration: `${cost}s`,
  condition: "ROUTE_EXISTS",
});
/** As proto3 writes it. */
const withoutZeros = (elements, ...more) =>
  elements.map((element) =>
    Object.fromEntries(
      Object.entries(element).filter(([key, value]) => value !== 0 && !more.includes(key)),
    )
  );

/** Each service's reply, with `odd` in place of the element that costs 4. */
const SERVICES = {
  routes: (odd) => indexed((cost) => cost === 4 && odd || routes(cost)),
  tomTom: (odd) => ({
    data: indexed((cost) =>
      cost === 4 && odd || { routeSummary: { travelTimeInSeconds: cost, trafficDelayInSeconds: 9 } }
    ),
  }),
  distanceMatrix: (odd) => ({
    status: "OK",
    rows: each((value) => value === 4 && odd || { status: "OK", duration: { value } }).map((
      elements,
    ) => ({ elements })),
  }),
  nested: (odd) => ({
    matrix: each((cost) =>
      cost === 4 && odd || { statusCode: 200, response: { routeSummary: { lengthInMeters: cost } } }
    ),
  }),
  amazon: (odd) => ({
    RouteMatrix: each((cost) => cost === 4 && odd || { DurationSeconds: cost }),
  }),
};

Deno.test("each service's reply is read", async () => {
  for (const reply of Object.values(SERVICES)) assertEquals(matrixOf(await read(text(reply()))), M);
});

Deno.test("an element with no route is no arc", async () => {
  const cases = [
    ["routes", { status: {}, condition: "ROUTE_NOT_FOUND" }],
    ["routes", { status: {}, condition: 2 }],
    ["routes", { status: {} }],
    ["tomTom", {
      detailedError: { code: "CELL_PROCESSING_ERROR", innerError: { code: "NO_ROUTE_FOUND" } },
    }],
    ["distanceMatrix", { status: "ZERO_RESULTS" }],
    ["amazon", { Error: { Code: "RouteNotFound" } }],
  ];
  for (const [service, odd] of cases) {
    assertEquals(
      matrixOf(await read(text(SERVICES[service](odd)))),
      each((cost) => cost === 4 ? X : cost),
      service,
    );
  }
});

Deno.test("a failed element is an error that quotes its reason", async () => {
  const long = "The service is currently unavailable, so please try again in a little while";
  const cases = [
    ["routes", { status: { code: 14, message: long } }, long, "origin 1 to destination 2"],
    ["routes", { status: { code: 4 } }, "code 4"],
    [
      "tomTom",
      { detailedError: { code: "MAP_MATCHING_FAILURE", message: "off the map" } },
      "off the map",
    ],
    ["distanceMatrix", { status: "NOT_FOUND" }, "NOT_FOUND", "rows[1][2]"],
    ["distanceMatrix", { status: "MAX_ROUTE_LENGTH_EXCEEDED" }, "MAX_ROUTE_LENGTH_EXCEEDED"],
    ["nested", { statusCode: 408, response: { error: { message: "too slow" } } }, "too slow"],
    ["amazon", { DurationSeconds: 0, Error: { Code: "PositionsNotFound" } }, "PositionsNotFound"],
  ];
  for (const [service, odd, ...parts] of cases) {
    await assertRefused(text(SERVICES[service](odd)), parts);
  }
  await assertRefused(
    text([...SERVICES.routes(), { error: { code: 429, message: "Quota" } }]),
    "Quota",
  );
  await assertRefused(text(indexed(() => ({ status: { code: 7, message: "Denied" } }))), "Denied");
  const errorCodes = [0, 0, 0, 0, 0, 99, 0, 0, 0];
  await assertRefused(text({ matrix: { travelTimes: M.flat(), errorCodes } }), [
    "origin 1 to destination 2",
    "99",
  ]);
});

Deno.test("a refusal is quoted, with or without --field", async () => {
  const cases = [
    [{ rows: [], status: "OVER_QUERY_LIMIT" }, "OVER_QUERY_LIMIT"],
    [
      { error_message: "The key is invalid.", rows: [], status: "REQUEST_DENIED" },
      "invalid",
      "REQUEST_DENIED",
    ],
    [
      [{ error: { code: 400, message: "Too many elements", status: "INVALID_ARGUMENT" } }],
      "Too many elements",
    ],
    [{ title: "Malformed request", status: 400, cause: "origins is empty" }, "origins is empty"],
    [
      { error_code: 154, error: "Path distance exceeds the limit", status_code: 400 },
      "exceeds the limit",
    ],
    [{ detailedError: { code: "BAD_REQUEST", message: "Bad\x1b[0m" } }, "Bad\\x1b[0m"],
    [{ code: "NoTable" }, "NoTable"],
  ];
  for (const [reply, ...parts] of cases) {
    for (const field of [undefined, "duration"]) await assertRefused(text(reply), parts, { field });
  }
});

Deno.test("a reply that is not square is an error", async () => {
  const flat = Array.from({ length: 16 }, (_, at) => at);
  const valhalla = each((time, i, j) => ({ from_index: i, to_index: j, time }), WIDE).flat();
  const cases = [
    [
      text({ matrix: { numOrigins: 2, numDestinations: 8, travelTimes: flat } }),
      "2 origins and 8 destinations",
    ],
    [
      text({ matrix: { numOrigins: 3, numDestinations: 4, travelTimes: WIDE.flat() } }),
      "3 origins and 4",
    ],
    [text({ sources: [1], destinations: [1, 2, 3, 4], durations: WIDE[0] }), "1 origin and 4"],
    [text(indexed(routes, WIDE)), "3 origins and 4 destinations"],
    [text(withoutZeros(indexed(routes, WIDE))), "3 origins and 4 destinations"],
    [text(valhalla), "3 origins and 4 destinations"],
    [
      lines([["origin_id", "destination_id", "km"], ...valhalla.map(Object.values)]),
      "3 origins and 4",
    ],
    [text({ sources_to_targets: valhalla }), "3 origins and 4 destinations"],
    [
      lines([["originIndex", "destinationIndex", "cost"], ...valhalla.map(Object.values)]),
      "3 origins and 4",
    ],
  ];
  for (const [reply, part] of cases) await assertRefused(reply, part);
});

Deno.test("a zero that proto3 leaves out is zero, be it a distance or an index", async () => {
  const elements = indexed(routes);
  const replies = [
    text(withoutZeros(elements)),
    text(withoutZeros(elements, "condition").toReversed()),
    text(withoutZeros(elements, "condition")).replace(
      /Index|Meters/g,
      (word) => `_${word.toLowerCase()}`,
    ),
    withoutZeros(elements, "condition").map((element) => text(element)).join("\n"),
  ];
  for (const reply of replies) {
    const record = await read(reply, {
      field: reply.includes("_meters") ? "distance_meters" : "distanceMeters",
    });
    assertEquals(matrixOf(record), M, reply);
    assertWarnings(record);
  }
  const bare = await read(text(withoutZeros(elements, "condition", "duration")));
  assertEquals(matrixOf(bare), M);
  assertWarnings(bare, ["1 element without distanceMeters"]);
  assertEquals(
    matrixOf(await read(text(indexed((seconds) => ({ duration: seconds ? { seconds } : {} }))))),
    M,
  );
});

Deno.test("a reply that lacks an element says so", async () => {
  assertWarnings(await read(text(indexed(routes).toSpliced(5, 1)), { field: "duration" }), [
    "lacks 1 element",
  ]);
});
