import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import {
  enumerate,
  fromMatrix,
  generate,
  limitCross,
  lowerBound,
  Metrics,
  upperBound,
} from "../../lib/mod.ts";
import { bruteForce, randomMatrix } from "../support/matrices.ts";

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const small = (seed) => fromMatrix(randomMatrix(7, 9, seed));
const through = (records, stage) => ReadableStream.from(records).pipeThrough(stage);

Deno.test("a stage runs the earlier ones that the record lacks, and only those", async () => {
  const metrics = new Metrics(), seeds = [1, 2, 3];
  const records = await Array.fromAsync(
    through(seeds.map(small), lowerBound({ metrics })).pipeThrough(enumerate({ metrics })),
  );
  records.forEach(({ enumeration, classification }, at) => {
    assertEquals(
      enumeration.tours.map(String).sort(),
      bruteForce(randomMatrix(7, 9, seeds[at])).tours,
    );
    assertEquals(classification, undefined);
  });
  const items = Object.entries(metrics.stages).map(([name, { items }]) => `${name} ${items}`);
  assertEquals(items.sort(), ["enumerate 3", "lower 3", "reduce 3", "upper 3"]);
});

Deno.test("a step that throws fails its record alone, and keeps what it had", async () => {
  const records = [fromMatrix(randomMatrix(4, 9, 1)), small(1)], tour = [0, 1, 2, 3, 4, 5, 6];
  const [bad, good] = await Array.fromAsync(
    through(records, upperBound({ tour })).pipeThrough(limitCross()),
  );
  assertEquals([bad.status, bad.error.stage, bad.reduction], ["error", "upper", undefined]);
  assertStringIncludes(bad.error.message, "4 cities");
  assert(bad.lower);
  assertEquals([good.status, good.upper.tour], ["ok", tour]);
});

Deno.test("a stalled reader stalls the source, and counts as blocked time", async () => {
  const metrics = new Metrics();
  let drawn = 0;
  function* endless() {
    for (const record of generate("amat", { n: 10, count: 1e9 })) yield (drawn++, record);
  }
  const reader = through(endless(), lowerBound()).pipeThrough(limitCross({ metrics })).getReader();
  await reader.read();
  await pause(100);
  assert(drawn < 8, `${drawn} instances were drawn`);
  await reader.read();
  assert(metrics.stages.reduce.blockedMs > 0);
  await reader.cancel();
});

Deno.test("stages with the same options run each step once, unless its result is lost", async () => {
  async function items(options, change) {
    const metrics = new Metrics();
    const mine = new TransformStream({ transform: (record, out) => out.enqueue(change(record)) });
    const [record] = await Array.fromAsync(
      through([fromMatrix(randomMatrix(40, 99, 1))], upperBound({ ...options, metrics }))
        .pipeThrough(mine).pipeThrough(limitCross({ ...options, metrics })),
    );
    assert(record.reduction, record.error?.message);
    return Object.values(metrics.stages).map(({ items }) => items);
  }
  assertEquals(await items({ timeLimit: 0, upper: "exact" }, (record) => record), [1, 1, 1]);
  assertEquals(await items({}, (record) => ({ ...record, upper: undefined })), [1, 2, 1]);
});
