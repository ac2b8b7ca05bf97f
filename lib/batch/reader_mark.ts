/**
 * Tells one release's reader from another's. It is a hash of the code itself, since a version
 * number depends on someone raising it. A needless change costs one more reading of each source.
 */
import { statIfAny } from "../runtime/files/file_info.ts";
import { hashOf } from "./fingerprint.ts";

/** From this file's folder. In a bundle there is only the first, which then holds all the code. */
const FOLDERS = [".", "../formats", "../model", "../std"];
/** The packages that take part in reading. */
const PACKAGES = ["@e965/xlsx", "@tmcw/togeojson", "@xmldom/xmldom", "d3-dsv"];

/** The mark of the program whose batch code is in the folder `here`. */
export function readerMark(here: string = import.meta.dirname!): string {
  const { readdirSync } = process.getBuiltinModule("node:fs");
  const { join } = process.getBuiltinModule("node:path");
  const code = FOLDERS.map((folder) => join(here, folder)).filter(statIfAny)
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name)).sort();
  const files = [...code, ...PACKAGES.flatMap((name) => manifestOf(name, here) ?? [])];
  return hashOf([Deno.version.deno, ...files.map((path) => Deno.readFileSync(path))]).slice(0, 16);
}

/** The `package.json` of a package that is installed in this folder or above it. */
function manifestOf(name: string, folder: string): string | undefined {
  const { join } = process.getBuiltinModule("node:path");
  const path = join(folder, "node_modules", name, "package.json");
  if (statIfAny(path)) return path;
  const above = join(folder, "..");
  return above === folder ? undefined : manifestOf(name, above);
}
