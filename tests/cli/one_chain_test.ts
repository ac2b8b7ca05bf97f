/** With a part of the library's chain broken, the commands fail: they have no other way through. */
import { assert, assertStringIncludes } from "@std/assert";
import { pathToFileURL } from "node:url";
import { inFolder, limitcross, ROOT } from "../support/cli.ts";
import { asTsplib, randomMatrix } from "../support/matrices.ts";

const urlOf = (path) => pathToFileURL(`${ROOT}${path}`).href;
const FILES = {
  "in/a.atsp": asTsplib("a", randomMatrix(5, 9, 1)),
  "in/b.atsp": asTsplib("b", randomMatrix(5, 9, 2)),
};

const STAGES = ["parse", "lower", "upper", "reduce", "classify", "enumerate", "run"];
const CASES = [
  ["lib/runtime/stage.ts", "stage", [
    ...STAGES.map((command) => `${command} in/a.atsp`),
    "run in --jobs 1",
    "enumerate in/a.atsp --each",
    "export in/a.atsp --to lp",
    "verify in/a.atsp",
    "report in/a.atsp --out report.html",
    "batch in --out out --jobs 1",
  ]],
  ["lib/stages/reduce.ts", "limitCross", ["run in/a.atsp", "batch in --out out --jobs 1"]],
  ["lib/stages/serialize.ts", "serialize", ["run in/a.atsp"]],
];

for (const [path, name, lines] of CASES) {
  Deno.test(`the commands fail if ${name} does`, () => {
    const { imports } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
    for (const key in imports) imports[key] = urlOf(imports[key]);
    const files = {
      ...FILES,
      "map.json": JSON.stringify({ imports: { ...imports, [urlOf(path)]: "./broken.js" } }),
      "broken.js": `export * from "${urlOf(path)}?whole";
        export function ${name}() { throw new Error("broken on purpose"); }`,
    };
    return inFolder(files, async (cwd) => {
      const deno = [Deno.execPath(), "run", "-A", `--config=${ROOT}deno.json`];
      const program = [...deno, "--import-map=map.json", `${ROOT}main.ts`];
      await Promise.all(lines.map(async (line) => {
        const { code, stderr } = await limitcross(line.split(" "), { cwd, program });
        assert(code === 1, line);
        assertStringIncludes(stderr, "broken on purpose", line);
      }));
    });
  });
}
