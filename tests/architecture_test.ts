import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path/posix";

const ROOT = dirname(import.meta.dirname);

/** From the top down. A file imports from its own part, and from the lines below it. */
const LAYERS = [
  ["main.ts", "lib/mod.ts"],
  ["lib/cli"],
  ["pipelines"],
  ["lib/batch", "lib/report", "lib/library"],
  ["lib/stages"],
  ["lib/runtime"],
  ["lib/formats"],
  ["lib/solver/policy/steps"],
  ["lib/solver/policy/record", "lib/solver/policy/strategies"],
  ["lib/solver/regret"],
  ["lib/solver/count", "lib/solver/reduction"],
  ["lib/solver/search"],
  ["lib/solver/heuristics"],
  ["lib/solver/lp"],
  ["lib/solver/assignment"],
  ["lib/solver/pricing"],
  ["lib/solver/structures"],
  ["lib/solver/parameters.ts", "lib/solver/kernel"],
  ["lib/verify", "lib/generate"],
  ["lib/model", "lib/std"],
];

/** Parts that import the model only. The checker must share no code with what it checks. */
const MODEL_ONLY = ["lib/verify", "lib/generate", "lib/formats"];

const partOf = (path) => LAYERS.flat().find((part) => `${path}/`.startsWith(`${part}/`));
const layerOf = (path) => LAYERS.findIndex((layer) => layer.includes(partOf(path)));

const sources = ["lib", "pipelines"]
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true }).map((path) => `${top}/${path}`)
  )
  .filter((path) => path.endsWith(".ts"))
  .concat("main.ts");

const codeOf = (path) => Deno.readTextFileSync(join(ROOT, path)).replace(/^ *\/\*\*.*?\*\//gms, "");

/** Static, dynamic and type imports alike. `to` is false for a package. */
const imports = sources.flatMap((from) =>
  Array.from(
    codeOf(from).matchAll(/(?:\bfrom |\bimport\(|^import )"([^"\n]+)"/gm),
    ([, name]) => ({
      from,
      name,
      to: name.startsWith(".") && relative(ROOT, join(ROOT, dirname(from), name)),
    }),
  )
);
const own = imports.filter(({ to }) => to && to.endsWith(".ts"));

/** A cycle among the `[from, to]` edges, as its nodes. */
function findCycle(edges) {
  const out = Map.groupBy(edges.filter(([from, to]) => from !== to), ([from]) => from);
  const cleared = new Set();
  function visit(node, path) {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node];
    if (cleared.has(node)) return undefined;
    for (const [, to] of out.get(node) ?? []) {
      const cycle = visit(to, [...path, node]);
      if (cycle) return cycle;
    }
    cleared.add(node);
  }
  return out.keys().map((node) => visit(node, [])).find(Boolean);
}

Deno.test("every source file is in a layer, and every import is of one", () => {
  assertEquals(sources.filter((path) => layerOf(path) < 0), []);
  assertEquals(own.filter(({ to }) => !sources.includes(to)), []);
  assert(own.length > sources.length);
});

Deno.test("imports point down", () => {
  const wrong = own.filter(({ from, to }) => {
    if (partOf(from) === partOf(to)) return false;
    if (MODEL_ONLY.includes(partOf(from))) return partOf(to) !== "lib/model";
    return layerOf(to) <= layerOf(from);
  });
  assertEquals(wrong, []);
});

Deno.test("there is no cycle between files, or between folders", () => {
  assertEquals(findCycle([["a", "b"], ["b", "c"], ["c", "b"]]), ["b", "c", "b"]);
  assertEquals(findCycle(own.map(({ from, to }) => [from, to])), undefined);
  assertEquals(findCycle(own.map(({ from, to }) => [dirname(from), dirname(to)])), undefined);
});

Deno.test("the solver and the checker know of no package", () => {
  const packages = imports.filter(({ from, to }) =>
    !to && /^lib\/(solver|verify|generate|model)\//.test(from)
  );
  assertEquals(packages, []);
});

/** What is imported only when it is needed, as it is slow to load. */
const ON_DEMAND = [
  "lib/batch/queue/queue_backend.ts",
  "lib/batch/queue/worker.ts",
  "lib/batch/schedule.ts",
  "lib/formats/places/read_map.ts",
  "lib/formats/xlsx/read_workbook.ts",
  "lib/formats/xlsx/write_workbook.ts",
  "lib/report/assets.ts",
  "node:stream",
  "node:zlib",
  "program.href", // main.ts, once a fresh clone's packages are installed.
];

Deno.test("import() has a literal name, and is only for what is slow to load", () => {
  const calls = sources.flatMap((from) =>
    Array.from(
      codeOf(from).matchAll(/(?<!typeof )\bimport\(\s*([^)]*)\)/g),
      ([, name]) =>
        name.replace(/^"(.*)"$/, (_, path) => path[0] === "." ? join(dirname(from), path) : path),
    )
  );
  assertEquals([...new Set(calls)].sort(), ON_DEMAND);
});

Deno.test("no start waits for a heavy package or for a module of Node's", async () => {
  const loaded = new Set(["lib/cli/dispatch.ts", "lib/mod.ts"]);
  for (const from of loaded) {
    const code = sources.includes(from) ? codeOf(from) : "";
    for (const [, name] of code.matchAll(/^(?:import|export) (?!type )[^;]*? from "([^"]+)"/gm)) {
      loaded.add(name[0] === "." ? join(dirname(from), name) : name);
    }
  }
  const packages = [...loaded].filter((name) => !sources.includes(name));
  assertEquals(packages.sort(), ["@std/cli", "@std/csv", "@std/streams"]);
  const script = `process.getBuiltinModule = (name) => console.log(name);
    await import("./lib/cli/dispatch.ts");`;
  const command = new Deno.Command(Deno.execPath(), { args: ["eval", script], cwd: ROOT });
  const { success, stdout } = await command.output();
  assertEquals([success, new TextDecoder().decode(stdout)], [true, ""]);
});

Deno.test("no module keeps state, but for what is the process's or the thread's own", () => {
  const allowed = [
    "lib/cli/terminal/console.ts", // Whether the progress line is on the screen.
    "lib/cli/terminal/reader_gone.ts", // The C library, once loaded.
    "lib/model/scratch.ts", // Zeroed memory that no one has been given yet.
    "lib/runtime/context.ts", // Each record's context, for as long as the record lives.
    "lib/runtime/time_slice.ts", // When the event loop last turned.
    "lib/solver/kernel/kernel.ts", // The compiled module, and its instances that are not in use.
  ];
  const state = /^(export )?(let |var |const [^=]*= new (Weak\w+|(Map|Set)(<.*>)?\(\)))/m;
  assertEquals(sources.filter((path) => state.test(codeOf(path)) && !allowed.includes(path)), []);
});
