/** The two ends of a chain: bytes to records, and records to bytes. */
import { assert, assertEquals } from "@std/assert";
import { pathToFileURL } from "node:url";
import * as library from "../../lib/mod.ts";
import { inFolder, limitcross } from "../support/cli.ts";
import { asTsplib, randomMatrix, untimed } from "../support/matrices.ts";

const { classify, fromMatrix, instances, limitCross, lowerBound, Metrics, parse } = library;
const { serialize, solve, toJsonLine, upperBound } = library;

const bytesOf = (text) => new Blob([text]).stream();
const textOf = (bytes) => new Response(bytes).text();
const STACK = [1, 2, 3].map((seed) => `${JSON.stringify(randomMatrix(7, 9, seed))}\n`).join("");

Deno.test("the library's chain writes what the command writes, and times every stage", async () => {
  const metrics = new Metrics();
  const chain = [parse, lowerBound, upperBound, limitCross, classify, serialize]
    .map((make) => make({ metrics }));
  assert(chain.every((stage) => stage instanceof TransformStream));
  const text = await textOf(chain.reduce((from, to) => from.pipeThrough(to), bytesOf(STACK)));
  const { records } = await limitcross(["classify"], { stdin: STACK });
  assertEquals(text.trimEnd().split("\n").map(JSON.parse).map(untimed), records.map(untimed));
  assertEquals(Object.values(metrics.stages).map(({ items }) => items), chain.map(() => 3));
});

Deno.test("a record's line is read back, however its bytes are cut", async () => {
  const record = await solve(fromMatrix(randomMatrix(6, 9, 1)), { certify: true });
  const bytes = Array.from(new TextEncoder().encode(toJsonLine(record)), (b) => Uint8Array.of(b));
  const [back] = await Array.fromAsync(ReadableStream.from(bytes).pipeThrough(parse()));
  assertEquals(toJsonLine({ ...back, metrics: {} }), toJsonLine({ ...record, metrics: {} }));
});

Deno.test("no bytes are no records, and CSV has one header", async () => {
  const rows = async (text, options) =>
    (await textOf(bytesOf(text).pipeThrough(parse()).pipeThrough(serialize(options))))
      .split("\n").map((row) => row.split(",")[0]).join(" ");
  assertEquals(await rows(""), "");
  assertEquals(await rows("", { format: "csv" }), "name ");
  assertEquals(await rows(STACK, { format: "csv" }), "name stdin stdin-1 stdin-2 ");
  assertEquals(await rows(STACK, { format: "csv", header: false }), "stdin stdin-1 stdin-2 ");
});

Deno.test("a stream that fails, or is not of bytes, gives an error record", async () => {
  const failing = new ReadableStream({ pull: (source) => source.error(new Error("lost")) });
  const records = await Array.fromAsync(instances([failing, ReadableStream.from(["0,1\n2,0\n"])]));
  assertEquals(records.map(({ error }) => error.message), [
    "lost",
    "expected a stream of bytes, found a string",
  ]);
});

Deno.test("instances takes URLs", () =>
  inFolder({ "a b/c.atsp": asTsplib("c", randomMatrix(3, 9, 1)) }, async (folder) => {
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      ({ url }) => new Response("0,1\n2,0\n", { status: url.includes("gone") ? 404 : 200 }),
    );
    const site = `http://127.0.0.1:${server.addr.port}`;
    const urls = [pathToFileURL(`${folder}/a b`), new URL(`${site}/two.csv?key=x`), `${site}/gone`];
    const records = await Array.fromAsync(instances(urls));
    assertEquals(records.map(({ name, source, n, error }) => [name, source, error?.message ?? n]), [
      ["c", `${folder}/a b/c.atsp`, 3],
      ["two", `${site}/two.csv`, 2],
      ["gone", `${site}/gone`, "the server answered 404 Not Found"],
    ]);
  }));

Deno.test("a stage can be fed by hand, and passes on its source's error", async () => {
  const { writable, readable } = lowerBound();
  const [writer, reader] = [writable.getWriter(), readable.getReader()];
  for (const seed of [1, 2]) {
    const record = fromMatrix(randomMatrix(5, 9, seed));
    const [, { value }] = await Promise.all([writer.write(record), reader.read()]);
    assert(value === record && value.lower);
  }
  await writer.abort("broken");
  assertEquals(await reader.read().catch((reason) => reason), "broken");
});
