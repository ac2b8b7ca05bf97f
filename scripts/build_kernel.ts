/**
 * Compiles the solver's kernel from `lib/solver/kernel/source/` into `binary.ts` beside it. That file
 * is committed, so that a checkout runs with no build. With `--check` this fails if it is out of date.
 * `--names` keeps the functions' names, for a profiler.
 */
import { main as compile } from "assemblyscript/asc";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const FOLDER = join(dirname(import.meta.dirname!), "lib/solver/kernel");
const BINARY = join(FOLDER, "binary.ts");

/** Pages of 64 KB. Untouched ones take no memory, and growing would make the engine recompile. */
const FIRST_PAGES = 1024;

/** Two gigabytes. The allocator would not notice if its addresses wrapped around at four. */
const MOST_PAGES = 32768;

const FLAGS = [
  "-O3",
  "--noAssert",
  "--enable=simd",
  "--runtime=stub",
  "--uncheckedBehavior=always",
  `--initialMemory=${FIRST_PAGES}`,
  `--maximumMemory=${MOST_PAGES}`,
];

/** AssemblyScript knows its built-in names, and has neither `type` nor `.ts` in an import. */
function asAssemblyScript(text: string): string {
  return text.replace(
    /^(import|export \*) [^;]*;/gm,
    (line) => line.includes("/builtins.ts") ? "" : line.replaceAll(/\btype |\.ts(?=")/g, ""),
  );
}

const names = Deno.args.includes("--names") ? ["--debug"] : [];
let bytes = new Uint8Array();
const { error, stderr } = await compile(
  ["exports.ts", "--baseDir", join(FOLDER, "source"), "--outFile=kernel.wasm", ...FLAGS, ...names],
  {
    readFile: (name, folder) =>
      name.endsWith(".ts") ? asAssemblyScript(readFileSync(resolve(folder, name), "utf8")) : null,
    writeFile: (_name, contents) => void (bytes = Uint8Array.from(contents as Uint8Array)),
  },
);
if (error || stderr.toString()) throw new Error(stderr.toString());

const text = `// Made by \`npm run kernel\` from source/. It is a WebAssembly module in base 64.
export const BINARY =
  "${bytes.toBase64()}";
`;
if (!Deno.args.includes("--check")) writeFileSync(BINARY, text);
else if (readFileSync(BINARY, "utf8") !== text) {
  console.error("The kernel's source has changed: run npm run kernel");
  Deno.exit(1);
}
