/**
 * Writes the package's JavaScript to `dist/`, since Deno will not run TypeScript from under
 * `node_modules`. The tree keeps its shape, so threads, assets and lazy imports need nothing more.
 */
import { cpSync, readdirSync, rmSync } from "node:fs";
import { dirname, relative } from "node:path/posix";
import config from "../deno.json" with { type: "json" };

const OUT = "dist";

function filesUnder(directory: string): string[] {
  return readdirSync(directory, { recursive: true, encoding: "utf8" })
    .map((path) => `${directory}/${path.replaceAll("\\", "/")}`)
    .filter((path) => Deno.statSync(path).isFile);
}

/** Points the module's paths at JavaScript, with the names of deno.json resolved. */
function relink(code: string, source: string): string {
  for (const [name, target] of Object.entries(config.imports)) {
    code = code.replaceAll(`"${name}"`, `"./${relative(dirname(source), target)}"`);
  }
  return code.replace(/(["`]\.\.?\/[^"`\s]*)\.ts(["`])/g, "$1.js$2");
}

Deno.chdir(new URL("..", import.meta.url));
rmSync(OUT, { recursive: true, force: true });
const files = ["main.ts", ...filesUnder("lib"), ...filesUnder("pipelines")];
const modules = files.filter((path) => path.endsWith(".ts") && !path.endsWith(".d.ts"));
const args = ["transpile", "--quiet", "--outdir", OUT, ...modules];
const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
if (!success) Deno.exit(1);

for (const source of files) {
  const built = `${OUT}/${source.replace(/\.ts$/, ".js")}`;
  if (!modules.includes(source)) cpSync(source, `${OUT}/${source}`);
  else Deno.writeTextFileSync(built, relink(Deno.readTextFileSync(built), source));
}
