import { assertEquals } from "@std/assert";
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
    const given = { ...record.input.options, ...free.records[0].input.options };
    assertEquals(Object.keys(given).sort(), Object.keys(INPUT_RULES).sort());
    assertEquals([record.labels, record.enumeration.optimum], [["Ł", "B", "C"], 3.3]);
  }));
