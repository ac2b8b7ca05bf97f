/** The examples of the README and of docs/, and the links between those pages. */
import { assert, assertEquals } from "@std/assert";
import { COMMANDS } from "../lib/cli/commands.ts";
import { parseFlags } from "../lib/cli/flags/parse_flags.ts";
import { parse } from "../lib/mod.ts";
import { DENO_RUN, inFolder, limitcross, ROOT, shell } from "./support/cli.ts";
import { python, PYTHON_TEST } from "./support/python.ts";

const read = (path) => Deno.readTextFileSync(`${ROOT}${path}`);
const FILES = [...Deno.readDirSync(`${ROOT}docs`)].map(({ name }) => `docs/${name}`).sort();
const PAGES = ["README.md", ...FILES.filter((path) => path.endsWith(".md"))];

/** A text block straight after a block is `shown` as what that prints on a terminal. */
function blocks(page, language) {
  return [...read(page).matchAll(/^```(\w+)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm)]
    .filter((match) => match[1] === language).map(([, , code, shown]) => ({ code, shown }));
}

/** These never end, or need a server. Their flags are checked here, and tests/batch runs them. */
const ENDLESS = /--schedule|--queue/;
/** These install or measure the project, and are not uses of it. */
const UPKEEP = /^(npm run bench|deno run .*(pipelines\/paper|bench\/))/m;

/** Times vary, and rows that come late leave room in their columns. */
const cells = (text) =>
  text.split("\n").map((line) => line.replace(/ +([\d.]+ m?s|time)$/, "").split(/ +/));

for (const page of PAGES) {
  const scripts = blocks(page, "sh").filter(({ code }) =>
    !ENDLESS.test(code) && !UPKEEP.test(code)
  );
  if (scripts.length === 0) continue;
  Deno.test(`the commands of ${page} run, and print what it shows`, () =>
    inFolder({}, async (cwd) => {
      await shell(`cp -r '${ROOT}fixtures' .`, { cwd });
      for (const { code, shown } of scripts) {
        const script = code.replace("npm install && npm start --", "limitcross").trimEnd();
        const format = shown && !/\bexport\b|--format/.test(code) ? " --format table" : "";
        const run = await shell(script + format, { cwd });
        assertEquals(run.code, 0, `${code}${run.stderr}`);
        if (shown) assertEquals(cells(run.stdout), cells(shown));
      }
    }));
}

Deno.test(
  "the recipe's Python reads the training set that it makes",
  PYTHON_TEST,
  () =>
    inFolder({}, async (cwd) => {
      const page = "docs/recipes.md";
      await shell(blocks(page, "sh").find(({ code }) => code.includes("train.npz")).code, { cwd });
      const shapes = "result = [array.shape for array in (costs, classes, regret)]";
      assertEquals(
        python(blocks(page, "python")[0].code + shapes, cwd),
        Array(3).fill([20, 20, 20]),
      );
    }),
);

Deno.test("the commands that never end have flags that their command takes", () => {
  const lines = PAGES.flatMap((page) => blocks(page, "sh")).flatMap(({ code }) => code.split("\n"))
    .filter((line) => ENDLESS.test(line));
  assert(lines.length > 0);
  for (const line of lines) {
    const [, name, ...words] = line.replace(/#.*/, "").match(/"[^"]*"|\S+/g);
    const { values } = parseFlags(words, COMMANDS[name].flags);
    assert(values.queue || values.schedule, line);
  }
});

Deno.test("the TypeScript examples run, and print what their comments say", async () => {
  const examples = PAGES.flatMap((page) => blocks(page, "ts"));
  assert(examples.length > 0);
  const entry = JSON.stringify(new URL("../lib/mod.ts", import.meta.url));
  for (const { code } of examples) {
    await inFolder({ "example.ts": code.replace('"limitcross"', entry) }, async (folder) => {
      const run = await limitcross([`${folder}/example.ts`], { cwd: ROOT, program: DENO_RUN });
      assertEquals(run.code, 0, run.stderr);
      const said = [...code.matchAll(/; \/\/ (.*)/g)].map(([, text]) => `${text}\n`).join("");
      assertEquals(run.stdout, said);
    });
  }
});

Deno.test("the sample inputs are read, with their labels", async () => {
  const samples = ["csv", "python"].flatMap((language) => blocks("docs/formats.md", language))
    .filter(({ code }) => !code.startsWith("def "));
  assert(samples.length > 0);
  for (const { code } of samples) {
    const [record] = await Array.fromAsync(new Blob([code]).stream().pipeThrough(parse()));
    assert(record.status === "ok" && record.labels.includes("Mill"), code);
  }
});

Deno.test("the manual's record is part of a real one", async () => {
  const shown = JSON.parse(blocks("docs/records.md", "json")[0].code);
  const [record] = (await limitcross([shown.source], { cwd: ROOT })).records;
  assertEquals({ ...record, ...shown }, record);
});

Deno.test("every link between pages leads somewhere, and the README lists each page", () => {
  for (const page of FILES) assert(read("README.md").includes(`(${page})`), page);
  for (const page of PAGES) {
    for (const [, file, anchor] of read(page).matchAll(/\]\(([\w./]*)(?:#([\w-]+))?\)/g)) {
      const text = read(file ? page.replace(/[^/]*$/, file) : page);
      const headings = [...text.matchAll(/^#+ (.*)/gm)]
        .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
      assert(!anchor || headings.includes(anchor), `${page} links to ${file}#${anchor}`);
    }
  }
});
