import { assert, assertEquals } from "@std/assert";
import { fromFloat16, roundToFloat16 } from "../../lib/formats/npy/float16.ts";
import { readInstances } from "../../lib/formats/read_instances.ts";
import { assertRefused, assertWarnings, matrixOf, npy, read, readAll, X } from "./support.ts";

const M = [[0, 1, 2], [3, 0, 4], [5, 6, 0]], TWICE = M.map((row) => row.map((cost) => 2 * cost));

Deno.test("every numeric dtype is read, in both byte orders", async () => {
  for (const type of ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8"]) {
    for (const order of "<>") {
      assertEquals(matrixOf(await read(npy(order + type, [3, 3], M.flat()))), M, order + type);
    }
  }
  assertEquals(matrixOf(await read(npy("<i8", [2, 2], [0, -7, 2 ** 40, 0]))), [[0, -7], [
    2 ** 40,
    0,
  ]]);
});

Deno.test("a float stands for its shortest decimal", async () => {
  for (const type of ["<f2", "<f4", "<f8"]) {
    const record = await read(npy(type, [2, 2], [NaN, 0.1, -2.7, X]));
    assertEquals([matrixOf(record), record.warnings], [[[0, 0.1], [-2.7, 0]], undefined]);
  }
});

Deno.test("NaN, infinity and --no-arc at the file's width are no arc", async () => {
  const record = await read(npy("<f4", [3, 3], [0, NaN, X, 999999999, 0, 4, 5, 6, 0]), {
    noArc: "999999999",
  });
  assertEquals(matrixOf(record), [[0, X, X], [X, 0, 4], [5, 6, 0]]);
  assertWarnings(record, ["3 entries"]);
});

Deno.test("a stack is read in either order", async () => {
  const woven = [0, 1, 2].flatMap((j) => [0, 1, 2].flatMap((i) => [M[i][j], TWICE[i][j]]));
  const stacks = [npy("<i4", [2, 3, 3], [M, TWICE].flat(2)), npy("<i4", [2, 3, 3], woven, true)];
  for (const stack of stacks) {
    const records = await readAll(stack, { name: "set.npy" });
    assertEquals(records.map(matrixOf), [M, TWICE]);
    assertEquals(records.map(({ name, input }) => [name, input.index]), [["set-0", 0], [
      "set-1",
      1,
    ]]);
  }
});

Deno.test("a stack is streamed", async () => {
  let sent = 0;
  async function* source() {
    yield npy("|u1", [1e9, 3, 3], []);
    for (;; sent++) yield Uint8Array.from(M.flat());
  }
  for await (const record of readInstances(source(), "-")) if (record.input.index === 5) break;
  assert(sent < 10, `${sent} matrices were read`);
});

Deno.test("a bad .npy is refused", async () => {
  await assertRefused(npy("<f8", [5, 2], []), ["(5, 2)", "points"]);
  await assertRefused(npy("<f8", [50000, 50000], []), "limit of 20000");
  await assertRefused(npy("<f8", [3, 3], [1, 2]), "9 numbers expected, 2 found");
  await assertRefused(npy("<c8", [3, 3], []), '"c8"');
  await assertRefused(npy("<f8", [2, 2], [0, 1, -X, 0]), "[1, 0]");
});

Deno.test("half precision agrees with the engine's own, at every value and between them", () => {
  const bits = Uint16Array.from({ length: 2 ** 16 }, (_, at) => at);
  const values = Array.from(new Float16Array(bits.buffer));
  assertEquals(Array.from(bits, fromFloat16), values);
  const between = values.flatMap((value, at) =>
    [0, 0.49, 0.5, 0.51].map((share) => value + share * (values[at + 1] - value))
  ).concat(65519, 65520, 1e9).filter(Number.isFinite);
  assertEquals(between.filter((value) => roundToFloat16(value) !== Math.f16round(value)), []);
});
