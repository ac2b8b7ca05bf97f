/** With a stage or a package broken, the commands that use it fail: they have no other way through. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { pathToFileURL } from "node:url";
import { fromMatrix, toJsonLine } from "../../lib/mod.ts";
import { inFolder, limitcross, ROOT } from "../support/cli.ts";
import { asTsplib, randomMatrix } from "../support/matrices.ts";

const urlOf = (path) => pathToFileURL(`${ROOT}${path}`).href;
const FILES = {
  "in/a.atsp": asTsplib("a", randomMatrix(5, 9, 1)),
  "records.jsonl": toJsonLine(fromMatrix(randomMatrix(5, 9, 1))),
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
  ["lib/stages/solving.ts", "limitCross", ["run in/a.atsp", "batch in --out out --jobs 1"]],
  ["lib/stages/serialize.ts", "serialize", ["run in/a.atsp"]],
  ["lib/std/cli.ts", "parseArgs", ["run in/a.atsp --seed -2 --sample 1"]],
  ["lib/std/csv.ts", "stringify", [
    "run in/a.atsp --format csv",
    "enumerate in/a.atsp --each --format csv",
    "export in/a.atsp --to arcs",
    "export in/a.atsp --to route",
    "verify records.jsonl --format csv",
    "batch in --out out --jobs 1",
  ]],
  ["lib/std/streams.ts", "DelimiterStream", ["lower -", "verify records.jsonl"]],
  ["lib/std/streams.ts", "toTransformStream", ["run in --jobs 1", "batch in --out out --jobs 1"]],
];

const WORK = {
  "lower": "parse lower",
  "enumerate": "parse lower upper reduce enumerate",
  "enumerate --best 2": "parse lower upper enumerate",
  "run --best 2": "parse lower upper enumerate reduce classify",
  "regret": "parse lower upper regret",
};

Deno.test("a command runs the stages that it needs, in their order", async () => {
  for (const [line, stages] of Object.entries(WORK)) {
    const { records } = await limitcross(line.split(" "), { stdin: FILES["in/a.atsp"] });
    assertEquals(Object.keys(records[0].metrics).join(" "), stages, line);
  }
});

for (const [path, name, lines] of CASES) {
  Deno.test(`the commands fail if ${name} does`, () => {
    const { imports } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
    for (const key in imports) {
      imports[key] = imports[key] === `./${path}` ? "./broken.js" : urlOf(imports[key]);
    }
    const files = {
      ...FILES,
      "map.json": JSON.stringify({ imports: { ...imports, [urlOf(path)]: "./broken.js" } }),
      "broken.js": `export * from "${urlOf(path)}?whole";
        export function ${name}() { throw new Error("broken on purpose"); }`,
    };
    return inFolder(files, async (cwd) => {
      const deno = [Deno.execPath(), "run", "-A", `--config=${ROOT}deno.json`];
      const program = [...deno, "--import-map=map.json", `${ROOT}main.ts`];
      const stdin = FILES["records.jsonl"];
      await Promise.all(lines.map(async (line) => {
        const { code, stderr } = await limitcross(line.split(" "), { cwd, program, stdin });
        assert(code === 1, line);
        assertStringIncludes(stderr, "broken on purpose", line);
      }));
    });
  });
}
