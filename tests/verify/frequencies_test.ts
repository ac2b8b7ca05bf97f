import { assertEquals } from "@std/assert";
import { generateInstances } from "../../lib/generate/generate.ts";
import { falseClaims, parse, solved, verdicts } from "./records.ts";

const CLAIM = "enumeration.frequencies";
const [instance] = generateInstances("amat", { n: 9, range: 2 });
const record = await solved(instance, "run", { frequencies: true, sample: 40 });

Deno.test("true frequencies stand, for tours and for paths", async () => {
  assertEquals(await falseClaims(record, instance), []);
  assertEquals((await verdicts(record, instance))[CLAIM], "unchecked");
  const path = await parse("[[0,1,1],[1,0,1],[1,1,0]]", { start: 1 });
  assertEquals(await falseClaims(await solved(path, "run", { frequencies: true }), path), []);
  const lone = await parse("[[0,1,5],[4,0,1],[1,6,0]]");
  const proved = await solved(lone, "run", { frequencies: true, certify: true });
  assertEquals((await verdicts(proved, lone))[CLAIM], "checked");
});

const FORGERIES = {
  "one that is too high": ({ frequencies }) => frequencies[0][2] += "0",
  "a missing arc": ({ frequencies }) => frequencies.pop(),
  "an arc given twice": ({ frequencies }) => frequencies.push(frequencies[0]),
  "a count that is not complete": (enumeration) => enumeration.complete = false,
};

for (const [name, forge] of Object.entries(FORGERIES)) {
  Deno.test(`frequencies are rejected for ${name}`, async () => {
    const forged = structuredClone(record);
    forge(forged.enumeration);
    assertEquals((await verdicts(forged, instance))[CLAIM], "false");
  });
}
