import { assert, assertEquals } from "@std/assert";

const FORMATS = new URL("../../lib/formats/", import.meta.url);

/** What Deno reads for a module: all that it imports by a literal name, types aside. */
function loadedWith(path, found = new Set()) {
  const url = new URL(path, FORMATS);
  if (found.has(url.href)) return found;
  found.add(url.href);
  const source = Deno.readTextFileSync(url);
  for (
    const [, name] of source.matchAll(/(?:^import (?!type )[^;]*? from |await import\()"([^"]+)"/gm)
  ) {
    if (name.startsWith(".")) loadedWith(new URL(name, url), found);
    else found.add(name);
  }
  return found;
}

const OPTIONAL = /xlsx|\/zip\/|\/code\/|read_places|to_utf8/;

Deno.test("a plain file loads no reader of workbooks, archives, code or code pages", () => {
  assert(loadedWith("xlsx/read_workbook.ts").has("@e965/xlsx"));
  for (
    const reader of [
      "read_instances.ts",
      "table/read_table.ts",
      "json/read_json.ts",
      "npy/read_npy.ts",
    ]
  ) {
    assertEquals(
      [...loadedWith(reader)].filter((name) => OPTIONAL.test(name.replace(FORMATS.href, "/"))),
      [],
    );
  }
  assert(!loadedWith("zip/read_zip.ts").has("@e965/xlsx"));
});
