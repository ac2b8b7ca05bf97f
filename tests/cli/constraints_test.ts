import { assertEquals, assertStringIncludes } from "@std/assert";
import { inFolder, limitcross, shell } from "../support/cli.ts";

const FILES = { "a.csv": ",a,b,c,d\na,0,1,5,9\nb,9,0,1,5\nc,5,9,0,1\nd,2,5,7,0\n" };

Deno.test("constraints add up along a pipe, and verify applies and names them", () =>
  inFolder(FILES, async (cwd) => {
    const { code, records: [record, verdict] } = await shell(
      `limitcross upper a.csv --forbid b,c --forbid 0,3 |
       limitcross classify --path --force d,a --forbid 1,2 --certify > r
       cat r; limitcross verify r`,
      { cwd },
    );
    assertEquals([code, record.n, record.input.forbidden], [0, 4, [[0, 3], [1, 2]]]);
    assertEquals([record.classification.optimum, record.classification.tour], [4, [2, 3, 0, 1]]);
    for (
      const words of ["both ends free", 'forced to use "d" (3) -> "a" (0)', "forbidden to use"]
    ) {
      assertStringIncludes(verdict.question, words);
    }
  }));

Deno.test("a batch computes again when its constraints change, and only then", () =>
  inFolder(FILES, async (cwd) => {
    await shell("mkdir in; mv a.csv in", { cwd });
    const runs = [
      [["--forbid", "a,c"], 1, 5],
      [["--forbid", "a,c"], 0, 5],
      [["--forbid", "a,c", "--forbid", "b,c"], 1, 18],
      [["--path"], 1, 3],
    ];
    for (const [flags, computed, optimum] of runs) {
      const { stderr } = await limitcross(["batch", "in", "--out", "out", ...flags], { cwd });
      assertStringIncludes(stderr, `${computed} computed`);
      const stored = JSON.parse(await Deno.readTextFile(`${cwd}/out/a.csv.jsonl`));
      assertEquals(stored.classification.optimum, optimum);
    }
  }));

Deno.test("an arc that is not FROM,TO is bad usage", async () => {
  const { code, stderr } = await limitcross(["run", "--force", "3", "--force", "0,1"]);
  assertEquals(code, 2);
  assertStringIncludes(stderr, '--force must be an arc, as FROM,TO, not "3"');
});
