import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { csvText, textCell } from "../../lib/formats/shared/csv.ts";
import { FileNames, terminalText } from "../../lib/formats/shared/safe_text.ts";
import { parseTour, readTour } from "../../lib/formats/tour/read_tour.ts";
import { instanceFiles } from "../../lib/runtime/files/walk.ts";

async function walked(files, links = {}, below = "") {
  const root = await Deno.makeTempDir();
  const skipped = [];
  const short = (path) => path.slice(root.length + 1);
  try {
    for (const file of files) {
      await Deno.mkdir(`${root}/${file}`.replace(/[^/]*$/, ""), { recursive: true });
      await Deno.writeTextFile(`${root}/${file}`, "");
    }
    for (const [link, target] of Object.entries(links)) {
      await Deno.symlink(target, `${root}/${link}`);
    }
    const found = instanceFiles(root + below, { onSkip: (path) => skipped.push(short(path)) });
    return [await Array.fromAsync(found, short), skipped];
  } finally {
    await Deno.remove(root, { recursive: true });
  }
}

Deno.test("a directory is walked in natural order, and what is no instance is skipped", async () => {
  assertEquals(
    await walked(["a10.atsp", "a9.atsp", "B/c.csv.gz", "README.txt", ".git/x", "a9.opt.tour", "z"]),
    [
      ["a9.atsp", "a10.atsp", "B/c.csv.gz", "z"],
      [".git", "a9.opt.tour", "README.txt"],
    ],
  );
});

Deno.test("a link loop ends", async () => {
  const links = { "d/up": "..", "self": "self", "lost": "nowhere" };
  assertEquals(await walked(["d/a.csv"], links), [["d/a.csv", "lost"], ["d/up", "self"]]);
});

Deno.test("a batch's folder gives only its records, and only when asked for", async () => {
  const files = ["a.csv", "out/.limitcross/state.jsonl", "out/summary.csv", "out/d/a.csv.jsonl"];
  assertEquals(await walked(files), [["a.csv"], ["out"]]);
  assertEquals(await walked(files, {}, "/out"), [["out/d/a.csv.jsonl"], []]);
});

Deno.test("a tour may be TSPLIB's, Concorde's or a plain list", async () => {
  const tours = [
    "NAME: t\nTYPE: TOUR\nDIMENSION: 4\nTOUR_SECTION\n1\n3\n4\n2\n-1\nEOF",
    "4\n0 2 3 1",
    "[0, 2, 3, 1]",
    "1,3,4,2,1",
  ];
  for (const text of tours) assertEquals(parseTour(text), [0, 2, 3, 1]);
  assertThrows(() => parseTour("1 2 2 4"), Error, "city 2 twice");
  assertThrows(() => parseTour("1 2\n3 x"), Error, "line 2, column 3");
  await assertRejects(() => readTour("no/such.tour"), Error, "no/such.tour: no such file");
});

Deno.test("file names stay in their directory, and apart", () => {
  const names = new FileNames();
  const wanted = [
    "a",
    "A",
    "a-2",
    "a",
    "../a",
    "/etc/a",
    "..",
    "",
    "con",
    "-rf",
    "a\0b",
    "é".repeat(300),
  ];
  const files = wanted.map((name) => names.claim(name, ".lp"));
  assertEquals(new Set(files.map((file) => file.toLowerCase())).size, wanted.length);
  for (const file of files) assert(/^(?!con\.)[\wé][\wé.-]{0,100}$/.test(file), file);
});

Deno.test("text stays text in a spreadsheet and on a terminal", () => {
  const cells = ["=1", " +1", "@a", "a;-1", 'a,"b"', "plain", "a;b", "x\r\ny"].map(textCell);
  const line = `'=1,' +1,'@a,"a;'-1","a,""b""",plain,"a;b",x\\x0d\\x0ay\n`;
  assertEquals(csvText([cells, [textCell("c;"), -1, undefined]]), `${line}"c;",-1,\n`);
  assertEquals(terminalText("é\x1b[0m\n\u202e"), "é\\x1b[0m\\x0a\\u202e");
});
