import { assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const ROOT = dirname(import.meta.dirname);

/** From the bottom up. A folder imports its own layer and those below. */
const LAYERS = [
  ["lib/model"],
  ["lib/lower", "lib/upper", "lib/reduce", "lib/search", "lib/generate", "lib/verify"],
  ["lib/solve"],
  ["lib/formats", "lib/stream", "lib/batch", "lib/report"],
  ["pipelines"],
  ["lib/cli", "lib/mod.ts"],
];

/** Folders that may import less than their layer allows. */
const ONLY = {
  "lib/model": [],
  "lib/verify": ["lib/model"],
  "lib/generate": ["lib/model"],
  "lib/formats": ["lib/model"],
};

const folderOf = (path) => LAYERS.flat().find((folder) => `${path}/`.startsWith(`${folder}/`));
const layerOf = (path) => LAYERS.findIndex((layer) => layer.includes(folderOf(path)));

const sources = ["lib", "pipelines"]
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).map((path) => `${top}/${path}`)
  )
  .filter((path) => path.endsWith(".ts") && !path.startsWith("lib/std/"));

const imports = sources.flatMap((from) =>
  [...Deno.readTextFileSync(join(ROOT, from)).matchAll(/(?:from |import\()"([^"]+)"/g)].map((
    [, name],
  ) => ({
    from,
    name,
    to: name.startsWith(".") && relative(ROOT, join(ROOT, dirname(from), name)),
  }))
);

Deno.test("every source file is in a layer", () => {
  assertEquals(sources.filter((path) => layerOf(path) < 0), []);
});

Deno.test("imports point one way", () => {
  const wrong = imports.filter(({ from, to }) => {
    if (!to || !to.endsWith(".ts") || folderOf(from) === folderOf(to)) return false;
    return layerOf(to) < 0 || layerOf(to) > layerOf(from) ||
      ONLY[folderOf(from)]?.includes(folderOf(to)) === false;
  });
  assertEquals(wrong, []);
});

Deno.test("the algorithms know of no package but the LP solver, and the checker of none", () => {
  const allowed = ({ from, name }) => name === "highs" && folderOf(from) !== "lib/verify";
  const packages = imports.filter((one) => !one.to && layerOf(one.from) <= 2 && !allowed(one));
  assertEquals(packages, []);
});
