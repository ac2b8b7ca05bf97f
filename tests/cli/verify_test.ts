import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { inFolder, limitcross, shell } from "../support/cli.ts";
import { asTsplib, randomMatrix } from "../support/matrices.ts";

const ROWS = randomMatrix(8, 30, 1);
const verdictOn = (claim, { claims }) => claims.find((found) => found.claim === claim).verdict;

Deno.test("verify rereads each instance by its source, index and options", () => {
  const stack = [1, 2, 3].map((seed) => `${JSON.stringify(randomMatrix(6, 30, seed))}\n`).join("");
  return inFolder({ "stack.jsonl": stack }, async (cwd) => {
    const { code, records } = await shell(
      `limitcross generate amat --n 8 | limitcross reduce stack.jsonl - --start 2 --certify > r
       { cat r; sort -r r; } | limitcross verify --jobs 1`,
      { cwd },
    );
    assertEquals([code, records.length], [0, 8]);
    assert(records.every((found) => found.ok && verdictOn("reduction.fat", found) === "checked"));
  });
});

Deno.test("verify tells what it could not check, and exits 1 on a false claim", () =>
  inFolder({ "a.atsp": asTsplib("a", ROWS) }, async (cwd) => {
    const [record] = (await limitcross(["a.atsp"], { cwd })).records;
    const lie = { ...record, upper: { ...record.upper, value: record.upper.value + 1 } };
    const stdin = [lie, record].map((line) => `${JSON.stringify(line)}\n`).join("");
    const { code, records, stderr } = await limitcross(["verify"], { cwd, stdin });
    assertEquals([code, records.map(({ ok }) => ok)], [1, [false, true]]);
    assertEquals(verdictOn("reduction.fat", records[1]), "unchecked");
    assertStringIncludes(stderr, "is false");
  }));

Deno.test("verify fails where the instance cannot be read again, until it is named", () =>
  inFolder({ "a.atsp": asTsplib("a", ROWS) }, async (cwd) => {
    await shell("limitcross reduce --certify < a.atsp > r.jsonl", { cwd });
    const verify = (...flags) => limitcross(["verify", "r.jsonl", ...flags], { cwd });
    const lost = await verify("--format", "csv");
    assertEquals(lost.code, 1);
    assertStringIncludes(lost.stdout, "came from standard input");
    assertEquals((await verify("--instance", "a.atsp")).code, 0);
    assertStringIncludes((await verify("--instance", "r.jsonl")).stderr, "not the instance itself");
  }));
