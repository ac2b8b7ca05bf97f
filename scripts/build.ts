/**
 * Builds the package into `dist/`, in the project or in the folder given, since neither Deno nor Node
 * runs TypeScript from under `node_modules`. `dist/lib/` is the library with its types, and
 * `dist/cli/` is the command. Types are checked by `npm run check`, not here.
 */
import { build, type BuildOptions, type Plugin, stop } from "esbuild";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { sourceStamp } from "../bin/source_stamp.js";
import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };

const ROOT = dirname(import.meta.dirname!);
const OUT = resolve(Deno.args[0] ?? ROOT, "dist");

/** Small packages that every start needs. Deno would take longer to find them than to run them. */
const INLINED = ["d3-dsv", "get-east-asian-width", "minimist"];

/** How a source names a thread's entry, or another file that it reads at run time. */
const FILE_URL = /new URL\("(\.[^"]*\/([^"/]+))", import\.meta\.url\)/g;

/** Bundles the entries into one flat folder, with every file that they name by a `FILE_URL`. */
async function bundle(folder: string, entries: string[], options: BuildOptions): Promise<void> {
  const outdir = join(OUT, folder);
  const entryPoints = new Set(entries.map((entry) => join(ROOT, entry)));
  const relink: Plugin = {
    name: "relink",
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        loader: "ts",
        contents: readFileSync(path, "utf8").replace(FILE_URL, (_, relative, name) => {
          const file = resolve(dirname(path), relative);
          if (name.endsWith(".ts")) entryPoints.add(file);
          else cpSync(file, join(outdir, name));
          return `new URL("./${name.replace(/\.ts$/, ".js")}", import.meta.url)`;
        }),
      })),
  };
  // A pass that finds more entries is repeated with them.
  for (let known = 0; known < entryPoints.size;) {
    known = entryPoints.size;
    rmSync(outdir, { recursive: true, force: true });
    await build({
      absWorkingDir: ROOT,
      entryPoints: [...entryPoints],
      entryNames: "[name]",
      outdir,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      alias: config.imports,
      plugins: [relink],
      ...options,
    });
  }
}

/** Writes a `.d.ts` for the public module and for each that it imports. */
function declareTypes(): void {
  const program = ts.createProgram([join(ROOT, config.exports)], {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
    strict: true,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ROOT,
    outDir: OUT,
  });
  const { diagnostics } = program.emit(undefined, (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replace(/"(\.[^"]*)\.ts"/g, '"$1.js"'));
  });
  const errors = [...program.getOptionsDiagnostics(), ...diagnostics];
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost({})));
}

function licenceOf(name: string): string {
  const folder = join(ROOT, "node_modules", name);
  const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))!;
  return `${name}\n\n${readFileSync(join(folder, file), "utf8")}\n`;
}

// Taken first, so that a source that is changed during the build makes the bundle stale.
const stamp = sourceStamp(ROOT);
rmSync(OUT, { recursive: true, force: true });
await bundle("lib", [config.exports], { target: "node20", packages: "external" });
await bundle("cli", ["main.ts", "lib/cli/terminal/watch_reader.ts"], {
  // A bundle turns each top-level `const` into a `var`. This puts the constants back in hot loops.
  minifySyntax: true,
  minifyWhitespace: true,
  external: Object.keys(manifest.dependencies).filter((name) => !INLINED.includes(name)),
});
await stop();
declareTypes();
writeFileSync(join(OUT, "cli/LICENSES"), INLINED.map(licenceOf).join(""));
writeFileSync(join(OUT, "stamp"), stamp);
