/** The program. In a fresh clone it first has Deno install the npm packages. */

function exists(path: string): boolean {
  try {
    return Boolean(Deno.statSync(new URL(path, import.meta.url)));
  } catch {
    return false;
  }
}

/**
 * Deno's own `nodeModulesDir: "auto"` would also replace the packages that npm installed, need the
 * network to do so, and slow every start.
 */
async function installPackages(): Promise<void> {
  console.error("limitcross: installing the packages into node_modules, for this first run");
  try {
    const install = new Deno.Command(Deno.execPath(), {
      args: ["install", "--quiet"],
      cwd: import.meta.dirname,
      stdin: "null",
      stdout: "null",
    });
    if ((await install.spawn().status).success) return;
  } catch { /* Not allowed to: the user must. */ }
  console.error("limitcross: could not install them; run npm install or deno install");
  Deno.exit(1);
}

if (exists("deno.json") && !exists("node_modules/d3-dsv")) await installPackages();
// Deno would follow a literal name at the start, and fail on the packages that were then missing.
const program = new URL("./lib/cli/dispatch.ts", import.meta.url);
const { dispatch }: typeof import("./lib/cli/dispatch.ts") = await import(program.href);
Deno.exit(await dispatch(Deno.args));
