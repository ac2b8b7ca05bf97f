/** What the project relies on in `@std/cli`. It must hold of the adapter and of the real module. */
import { assertEquals } from "@std/assert";
import { parseArgs, unicodeWidth } from "@std/cli";

Deno.test("parseArgs reads flags, values and other words", () => {
  const options = { string: ["out", "time-limit"], boolean: ["full"] };
  const cases = {
    "1 a 007 -": { _: [1, "a", 7, "-"] },
    "--full 2": { _: [2], full: true },
    "--full=false": {},
    "--out 007 --time-limit=a=b": { out: "007", "time-limit": "a=b" },
    "--out a --out b": { out: "b" },
    "--out --full": { out: "", full: true },
    "--out= --time-limit": { out: "", "time-limit": "" },
    "--fast 3 --slow --size=x -v": { fast: 3, slow: true, size: "x", v: true },
    "--out -- --full 1": { _: ["--full", "1"], out: "" },
  };
  for (const [line, expected] of Object.entries(cases)) {
    assertEquals(parseArgs(line.split(" "), options), { _: [], full: false, ...expected }, line);
  }
  const listed = parseArgs(["007", "--a=1", "--a=2"], {
    string: ["_", "a", "b"],
    collect: ["a", "b"],
  });
  assertEquals(listed, { _: ["007"], a: ["1", "2"], b: [] });
});

Deno.test("unicodeWidth counts the columns of a terminal", () => {
  const cases = {
    "": 0,
    "plain": 5,
    "Zürich → Genève…": 16,
    "e\u0301": 1,
    "a\u200bb": 2,
    "東京": 4,
    "서울": 4,
    "ＡＢ": 4,
    "ｱｲ": 2,
    "🚚": 2,
    "\x07": 0,
  };
  for (const [text, width] of Object.entries(cases)) assertEquals(unicodeWidth(text), width, text);
});
