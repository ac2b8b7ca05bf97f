import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/**
 * The Deno binary that npm installed for this platform, or else `deno` on the PATH. It does not
 * depend on the `deno` package's install script, which npm may not have run.
 */
export function denoBinary() {
  const { platform, arch } = process;
  const target = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`;
  try {
    const denoPackage = createRequire(import.meta.url).resolve("deno/package.json");
    const folder = dirname(createRequire(denoPackage).resolve(`${target}/package.json`));
    const binary = join(folder, platform === "win32" ? "deno.exe" : "deno");
    if (existsSync(binary)) return binary;
  } catch { /* Not installed for this platform. */ }
  return "deno";
}
