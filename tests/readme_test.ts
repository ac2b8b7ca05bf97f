import { assert, assertEquals } from "@std/assert";
import { inFolder, limitcross, ROOT, shell } from "./support/cli.ts";

const read = (path) => Deno.readTextFileSync(`${ROOT}${path}`);
const blocks = (path, language) =>
  [...read(path).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map(([, text]) =>
    text
  );

Deno.test("the README's table is what the program prints", async () => {
  const { stdout } = await limitcross(["fixtures/", "--format", "table"], { cwd: ROOT });
  // Rows that come late leave room in their columns, so the cells are compared and not the spaces.
  const cells = (table) =>
    table.split("\n").map((row) => row.replace(/ +([\d.]+ m?s|time)$/, "").split(/ +/));
  assertEquals(cells(stdout), cells(blocks("README.md", "text")[0]));
});

for (const page of ["README.md", "docs/certificates.md", "docs/constraints.md"]) {
  Deno.test(`the commands of ${page} run`, () =>
    inFolder({}, async (cwd) => {
      const script = blocks(page, "sh").find((text) => text.includes("limitcross "));
      const { code, stderr } = await shell(`cp -r '${ROOT}fixtures' .\n${script}`, { cwd });
      assertEquals(code, 0, stderr);
    }));
}

Deno.test("the manual's record is part of a real one", async () => {
  const shown = JSON.parse(blocks("docs/records.md", "json")[0]);
  const [record] = (await limitcross([shown.source], { cwd: ROOT })).records;
  assertEquals({ ...record, ...shown }, record);
});

Deno.test("every link between pages leads somewhere, and the README lists each page", () => {
  const pages = [...Deno.readDirSync(`${ROOT}docs`)].map(({ name }) => `docs/${name}`);
  for (const page of pages) assert(read("README.md").includes(`(${page})`), page);
  for (const page of ["README.md", ...pages.filter((path) => path.endsWith(".md"))]) {
    for (const [, file, anchor] of read(page).matchAll(/\]\(([\w./]*)(?:#([\w-]+))?\)/g)) {
      const text = read(file ? page.replace(/[^/]*$/, file) : page);
      const headings = [...text.matchAll(/^#+ (.*)/gm)]
        .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
      assert(!anchor || headings.includes(anchor), `${page} links to ${file}#${anchor}`);
    }
  }
});
