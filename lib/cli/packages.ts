const ROOT = new URL("../../", import.meta.url);

/**
 * In a fresh clone, has Deno install the npm packages, once. Deno's own `nodeModulesDir: "auto"`
 * would also replace those that npm installed, need the network to do so, and slow every start.
 */
export async function ensurePackages(): Promise<void> {
  if (!exists("deno.json") || exists("node_modules/csv-parse")) return;
  console.error("limitcross: installing the packages into node_modules, for this first run");
  try {
    const install = new Deno.Command(Deno.execPath(), {
      args: ["install", "--quiet"],
      cwd: ROOT,
      stdin: "null",
      stdout: "null",
    });
    if ((await install.spawn().status).success) return;
  } catch { /* Not allowed to: the user must. */ }
  console.error("limitcross: could not install them; run npm install or deno install");
  Deno.exit(1);
}

function exists(path: string): boolean {
  try {
    return Boolean(Deno.statSync(new URL(path, ROOT)));
  } catch {
    return false;
  }
}
