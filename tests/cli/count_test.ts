import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { inFolder, limitcross } from "../support/cli.ts";
import { allTies, untimed } from "../support/matrices.ts";

const ASKED = ["--frequencies", "--sample", "3", "--seed", "5"];

Deno.test("a pipe, a batch and --each give the count and the sample of one process", () =>
  inFolder({ "in/a.atsp": allTies(21) }, async (cwd) => {
    const { records: [whole] } = await limitcross(["run", "in/a.atsp", ...ASKED], { cwd });
    const { count, frequencies, tours } = whole.enumeration;
    assertEquals([count, frequencies[0]], ["2432902008176640000", [0, 1, "121645100408832000"]]);
    const { stdout: stdin } = await limitcross(["classify", "in/a.atsp"], { cwd });
    const piped = await limitcross(["enumerate", ...ASKED], { cwd, stdin });
    assertEquals(piped.records.map(untimed), [untimed(whole)]);
    await limitcross(["batch", "in", "--out", "out", ...ASKED], { cwd });
    const stored = await limitcross(["parse", "out/a.atsp.jsonl"], { cwd });
    assertEquals(stored.records[0].enumeration, whole.enumeration);
    const each = await limitcross(["enumerate", "in/a.atsp", "--each", ...ASKED.slice(1)], { cwd });
    assertEquals(each.records.map(({ tour }) => tour), tours);
  }));

Deno.test("a table shortens a long count, and shows the shares and the sample", async () => {
  const { stdout } = await limitcross(["--format", "table", ...ASKED], { stdin: allTies(21) });
  assertMatch(stdout, / 2\.4e18 /);
  assertMatch(stdout, /^choices +0 – 1 \(10%\), /m);
  assertEquals(stdout.match(/^(sample)? +\d+: 0 → /gm).length, 3);
});

Deno.test("flags of the sample that do not fit are refused", async () => {
  const cases = {
    "--seed 3": "--seed is for --sample",
    "--sample 2 --list 2": "takes the place of --list",
    "--frequencies --each": "--each does not print",
  };
  for (const [flags, message] of Object.entries(cases)) {
    const { code, stderr } = await limitcross(["enumerate", ...flags.split(" ")], {
      stdin: allTies(4),
    });
    assertEquals(code, 2);
    assertStringIncludes(stderr, message);
  }
});
