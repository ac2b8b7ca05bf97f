import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { INPUT_RULES } from "../../lib/runtime/option_rules.ts";
import { inFolder, limitcross } from "../support/cli.ts";

Deno.test("every flag of the input reaches the reader", () =>
  inFolder({}, async (cwd) => {
    const table = ";\xa3;B;C\n\xa3;0;1,25;9\nB;9;0;2\nC;9;9;0\n";
    Deno.writeFileSync(`${cwd}/a.csv`, Uint8Array.from(table, (letter) => letter.charCodeAt(0)));
    const flags = "--field f --no-arc 9 --decimals 1 --start Ł --end C --labels both " +
      "--decimal-mark comma --two-way --encoding cp1250 --force Ł,B --forbid C,B";
    const { records: [record] } = await limitcross(["run", "a.csv", ...flags.split(" ")], { cwd });
    // Beside both ends, --path says nothing more.
    const free = await limitcross(["run", "a.csv", "--encoding=cp1250", "--path"], { cwd });
    Deno.writeTextFileSync(`${cwd}/b.csv`, "1,2,3\n2,1,4\n");
    const shape = "--as arcs --range A1:C2 --columns 1,2,3 --transpose".split(" ");
    const list = await limitcross(["run", "b.csv", ...shape], { cwd });
    Deno.writeTextFileSync(`${cwd}/stops.txt`, "Ł\nB\nC\n");
    const stops = "--encoding cp1250 --only stops.txt --skip C --revisit".split(" ");
    const chosen = await limitcross(["run", "a.csv", ...stops], { cwd });
    const given = {
      ...chosen.records[0].input.options,
      ...record.input.options,
      ...list.records[0].input.options,
      ...free.records[0].input.options,
    };
    assertEquals(Object.keys(given).sort(), Object.keys(INPUT_RULES).sort());
    assertEquals([record.labels, record.enumeration.optimum], [["Ł", "B", "C"], 3.3]);
  }));

const TURNED = "notes,,,,\n7,To \\ From,A,B,C\n7,A,0,9,1\n7,B,2,0,9\n7,C,9,4,0\n";
const SETTLING = ["--range", "B2:E5", "--transpose"];

Deno.test("verify reads the source again with the flags that settled it, and names them", () =>
  inFolder({ "a.csv": TURNED }, async (cwd) => {
    const { stdout, records } = await limitcross(["run", "a.csv", "--certify", ...SETTLING], {
      cwd,
    });
    assertEquals(records[0].enumeration.tours, [[0, 1, 2]]);
    const verified = await limitcross(["verify"], { cwd, stdin: stdout });
    assertEquals([verified.code, verified.stderr], [0, ""]);
    assertStringIncludes(verified.records[0].question, '--range "B2:E5" --transpose');
    assert(!verified.stdout.includes("input.reading"));
  }));

Deno.test("--transpose in a pipe gives what it gives at the source", () =>
  inFolder({ "a.csv": TURNED }, async (cwd) => {
    const { stdout } = await limitcross(["parse", "a.csv", "--range", "B2:E5"], { cwd });
    const [piped] = (await limitcross(["parse", "--transpose"], { cwd, stdin: stdout })).records;
    const [direct] = (await limitcross(["parse", "a.csv", ...SETTLING], { cwd })).records;
    assertEquals({ ...piped, metrics: {} }, { ...direct, metrics: {} });
  }));

Deno.test("the table shows the reading, which is no warning, and parse shows the first costs", () =>
  inFolder(
    { "in/a.gpx": '<gpx><wpt lat="0" lon="0"/><wpt lat="0" lon="1"/></gpx>' },
    async (cwd) => {
      const { stdout, stderr } = await limitcross(["parse", "in", "--format", "table"], { cwd });
      assertEquals(stderr, "");
      assertMatch(stdout, /read +list of 2 places, great-circle.*\n\n +0 +1\n +0 +- +111195\n/);
    },
  ));
