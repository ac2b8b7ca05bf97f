import { assert, assertEquals } from "@std/assert";
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { permissions } from "../../bin/permissions.js";
import { build, stop } from "esbuild";
import { BROWSER_TEST, openBrowser } from "../report/browser.ts";
import { available, findProgram, Scratch } from "../batch/support.ts";
import { workbook, zip } from "../formats/archives.ts";
import { bytesOf, npy } from "../formats/support.ts";
import { DENO_RUN, inFolder, limitcross, ROOT } from "../support/cli.ts";

const hasNode = available("node", !!findProgram("node"));

const read = (path) => JSON.parse(Deno.readTextFileSync(`${ROOT}${path}`));

const OLD_NODE = `delete Array.fromAsync; delete ReadableStream.from;
  delete Promise.withResolvers; delete process.getBuiltinModule;`;

Deno.test(
  "the built package",
  { sanitizeOps: false, sanitizeResources: false },
  (test) =>
    inFolder({}, async (cwd) => {
      async function run(program, ...args) {
        const result = await limitcross(args, { program, cwd });
        assertEquals(result.code, 0, result.stdout + result.stderr);
        return result;
      }
      await run(DENO_RUN, `${ROOT}scripts/build.ts`, cwd);
      // With its package.json beside it, a program imports the package by its name.
      cpSync(`${ROOT}package.json`, `${cwd}/package.json`);
      cpSync(`${ROOT}tests/package/consumer`, cwd, { recursive: true });
      symlinkSync(`${ROOT}node_modules`, `${cwd}/node_modules`, "junction");
      const deno = [Deno.execPath(), "run", "-A", "--no-config", "--node-modules-dir=manual"];

      await test.step("loads its commands, threads, LP solver and assets", async () => {
        const job = ["run", `${ROOT}fixtures`, "--lower", "subtour", "--jobs", "2"];
        const counts = ({ records }) => records.map(({ enumeration }) => enumeration.count);
        assertEquals(
          counts(await run(deno, "dist/cli/main.js", ...job)),
          counts(await limitcross(job)),
        );
        await run(deno, "dist/cli/main.js", "report", `${ROOT}fixtures`, "--out", "report.html");
        assert(Deno.readTextFileSync(`${cwd}/report.html`).includes("uPlot"));
      });

      await test.step("loads each reader, with only the right to read", async () => {
        const rows = [[0, 1, 2], [3, 0, 4], [5, 6, 0]];
        const files = {
          "a.xlsx": workbook({ Sheet1: rows }),
          "b.npz": zip({ "cost.npy": npy("<i4", [3, 3], rows.flat()) }),
          "c.txt": bytesOf(`d = ${JSON.stringify(rows)}`),
          "d.csv": bytesOf("x,y\n0,0\n3,4\n3,0\n"),
          "e.gpx": bytesOf('<gpx><wpt lat="0" lon="0"/><wpt lat="0" lon="1"/></gpx>'),
        };
        for (const [name, bytes] of Object.entries(files)) {
          Deno.writeFileSync(`${cwd}/${name}`, bytes);
        }
        const reading = deno.toSpliced(2, 1, ...permissions([]));
        const job = ["run", ...Object.keys(files), "--encoding", "cp850", "--jobs", "2"];
        const { records } = await run(reading, "dist/cli/main.js", ...job);
        assertEquals(records.map(({ enumeration }) => enumeration.optimum), [
          10,
          10,
          10,
          12,
          222390,
        ]);
      });

      await test.step("has types that tsc accepts", async () => {
        await run(deno, "node_modules/typescript/bin/tsc");
      });

      await test.step({
        name: "solves data in memory under Node, with the LP",
        ignore: !hasNode,
        async fn() {
          assertEquals((await run(["node"], "consumer.js")).stdout, "the library works\n");
        },
      });

      await test.step({
        name: "runs the library page's examples, with only what Node 20.0 has",
        ignore: !hasNode,
        async fn() {
          symlinkSync(`${ROOT}fixtures`, `${cwd}/fixtures`, "junction");
          Deno.writeTextFileSync(`${cwd}/old.cjs`, OLD_NODE);
          const page = Deno.readTextFileSync(`${ROOT}docs/library.md`);
          const examples = [...page.matchAll(/^```ts\n(.*?)^```/gms)];
          assert(examples.length > 0);
          for (const [, code] of examples) {
            Deno.writeTextFileSync(`${cwd}/example.js`, code);
            const said = [...code.matchAll(/; \/\/ (.*)/g)].map(([, text]) => `${text}\n`).join("");
            assertEquals((await run(["node", "--require=./old.cjs"], "example.js")).stdout, said);
          }
        },
      });

      /** The user's program and the library in one file, which needs no package beside it. */
      async function bundled(platform) {
        const options = {
          entryPoints: [`${cwd}/consumer.js`],
          bundle: true,
          format: "esm",
          platform,
        };
        const { outputFiles } = await build({ ...options, write: false }).finally(stop);
        return outputFiles[0].text;
      }

      await test.step({
        name: "solves with the LP when bundled for Node",
        ignore: !hasNode,
        async fn() {
          await inFolder({ "app.mjs": await bundled("node") }, async (folder) => {
            assertEquals((await run(["node"], `${folder}/app.mjs`)).stdout, "the library works\n");
          });
        },
      });

      await test.step({
        name: "solves with the LP when bundled for Chromium",
        ...BROWSER_TEST,
        async fn() {
          const script = (await bundled("browser")).replaceAll("</script", "<\\/script");
          await using scratch = new Scratch({
            "app.html": `<script type="module">${script}</script>`,
          });
          await using browser = await openBrowser(scratch);
          const said = new Promise((resolve, reject) =>
            browser.page.on("console", (message) => resolve(message.text())).on("pageerror", reject)
          );
          assertEquals(
            (await Promise.all([said, browser.open("app.html")]))[0],
            "the library works",
          );
        },
      });
    }),
);

Deno.test("the dependencies are the packages that the program imports", () => {
  const sources = readdirSync(`${ROOT}lib`, { recursive: true }).filter((path) =>
    path.endsWith(".ts")
  );
  const code = sources.map((path) => Deno.readTextFileSync(`${ROOT}lib/${path}`)).join("");
  const imported = Array.from(
    code.matchAll(/^(?:import|}) .*from "(?!\.|node:|@std\/)((?:@[^/]+\/)?[^/"]+)/gm),
    ([, name]) => name,
  );
  assertEquals(
    [...new Set(imported), "deno"].sort(),
    Object.keys(read("package.json").dependencies),
  );
});

Deno.test("each npm script is a task of deno.json", () => {
  const { tasks } = read("deno.json");
  for (const script of Object.values(read("package.json").scripts)) {
    const [, task] = script.split(" task ");
    assert(task === undefined || task in tasks, script);
  }
});

Deno.test("both import maps bind the same names", () => {
  const names = (path) => Object.keys(read(path).imports);
  assertEquals(names("import_map.jsr.json"), names("deno.json"));
});

Deno.test("the lock file names no registry", () => {
  assertEquals(Object.values(read("package-lock.json").packages).filter((one) => one.resolved), []);
});
