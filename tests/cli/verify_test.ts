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

Deno.test("verify fails on empty input, so that a crashed producer does not pass", async () => {
  const { code, stderr } = await limitcross(["verify", "--quiet"], { stdin: "" });
  assertEquals(code, 1);
  assertStringIncludes(stderr, "no record to verify");
});

Deno.test("verify --strict fails on an unchecked claim, and names it", () =>
  inFolder(
    { "one.json": "[[0,1,9],[9,0,1],[1,9,0]]", "two.json": "[[0,1,1],[1,0,1],[1,1,0]]" },
    async (cwd) => {
      const { code, records, stderr } = await shell(
        "limitcross run one.json two.json --certify | limitcross verify --strict",
        { cwd },
      );
      assertEquals([code, records.map(({ ok }) => ok)], [1, [true, false]]);
      assertStringIncludes(stderr, "enumeration.count is unchecked");
    },
  ));

Deno.test("the verdict states the question, in the reader's words and not the record's", () =>
  inFolder({ "a.csv": ",a,b,c\na,0,1,2\nb,7,0,1.26\nc,3,2,0\n" }, async (cwd) => {
    const flags = [
      "--start",
      "b",
      "--no-arc",
      "7",
      "--within",
      "20",
      "--upper-bound",
      "30",
      "--decimals",
      "1",
    ];
    const [record] = (await limitcross(["reduce", "a.csv", ...flags], { cwd })).records;
    const stdin = JSON.stringify({ ...record, warnings: [] });
    const [{ question }] = (await limitcross(["verify"], { cwd, stdin })).records;
    for (const words of ['paths from "b"', '--no-arc "7"', "within 20", "assuming", "rounded"]) {
      assertStringIncludes(question, words);
    }
  }));

Deno.test("verify refuses a certificate of any depth in plain words", () =>
  inFolder({ "a.atsp": asTsplib("a", ROWS) }, async (cwd) => {
    const { stdout } = await limitcross(["reduce", "a.atsp", "--certify"], { cwd });
    const stdin = [300, 3000, 100_000].map((depth) => {
      const open = '{"rule":"branch","arc":[0,1],"without":[],"with":['.repeat(depth);
      return stdout.replace('"steps":[', `"steps":[${open}${"]}".repeat(depth)},`);
    }).join("");
    const { code, records } = await limitcross(["verify"], { cwd, stdin });
    assertEquals([code, records.length], [1, 3]);
    for (const { error } of records) assert(/nest/.test(error), error);
  }));

const FORGED = new URL("../../../shared/forged/", import.meta.url);

Deno.test("the forged records of ../shared are false, or their question is named", {
  ignore: !await Deno.stat(FORGED).catch(() => false),
}, async () => {
  const lies = ["bad_tour", "closing_arc", "structure_fat", "count_below_witnesses"];
  const files = [...lies, "hidden_no_arc"].map((name) => `${name}.jsonl`).join(" ");
  const { code, records } = await shell(
    `limitcross run rounded.csv --certify | limitcross verify ${files} -`,
    { cwd: FORGED.pathname },
  );
  assertEquals([code, records.map(({ ok }) => ok)], [1, [false, false, false, false, true, true]]);
  assert(records.every(({ error }) => error === undefined));
  assertStringIncludes(records[4].question, '--no-arc "1"');
  assertStringIncludes(records[5].question, "rounded");
});
