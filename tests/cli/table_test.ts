import { assert, assertEquals, assertMatch } from "@std/assert";
import { RecordTable } from "../../lib/cli/output/record_table.ts";
import { progressText } from "../../lib/cli/terminal/progress_line.ts";
import { textWidth } from "../../lib/cli/terminal/text_width.ts";
import { fromMatrix, solve } from "../../lib/mod.ts";
import { tableRow } from "../../lib/stages/table_row.ts";
import { limitcross } from "../support/cli.ts";
import { randomMatrix } from "../support/matrices.ts";

async function lines(names, width) {
  const table = new RecordTable("run");
  for (const name of names) {
    table.add(tableRow(await solve(fromMatrix(randomMatrix(6, 99, 1), { name }))));
  }
  return (table.render(width, true).join("") + table.footer(width)).trimEnd().split("\n");
}

Deno.test("the table fits any terminal, with its columns in line", async () => {
  for (const width of [30, 45, 60, 80, 200]) {
    const shown = await lines(["short", "東京の配送ルート", "long".repeat(30)], width);
    assertEquals(new Set(shown.map(textWidth)).size, 1);
    assert(textWidth(shown[0]) <= width, shown.join("\n"));
    assertMatch(shown[0], /^name .*status .*optimum/);
  }
});

Deno.test("a lone symmetric instance shows edges, and labels that stay text", async () => {
  const stdin = ",A\x1b[2J,B,C,D\nA\x1b[2J,0,1,9,1\nB,1,0,1,9\nC,9,1,0,1\nD,1,9,1,0\n";
  const { stdout } = await limitcross(["--format", "table"], { stdin });
  assert(!stdout.includes("\x1b"));
  assertMatch(stdout, / 4\* +0\* +2\* +2 .*\n\* edges/);
  assertMatch(stdout, /^backbone +A\\x1b\[2J – (B – C – D|D – C – B) – A\\x1b\[2J$/m);
});

Deno.test("the progress line drops its last words to fit, and cuts no figure", () => {
  const now = { name: "東京".repeat(40), stage: "reduce", upper: 1250.5, lower: 1000, gap: 0.2003 };
  const text = (width) => progressText(["1.0 s", ""], { ...now, arcsLeft: 870 }, width);
  assertEquals(
    progressText([], { name: "a", stage: "classify", secondsLeft: 300 }, 99),
    "classify  about 5 min of work left  a",
  );
  assertMatch(
    text(99),
    /^1.0 s {2}reduce {2}tour 1250.5 {2}bound 1000 {2}gap 20% {2}870 arcs left {2}東京/,
  );
  assertEquals(text(35), "1.0 s  reduce  tour 1250.5");
  assertMatch(
    progressText([], { ...now, lower: 1250.5, gap: 0 }, 99),
    /^reduce {2}optimum 1250.5 {2}東/,
  );
  for (let width = 0; width < 120; width++) assert(textWidth(text(width)) <= width);
});
