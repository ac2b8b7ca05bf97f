import { ensurePackages } from "./lib/cli/packages.ts";

await ensurePackages();
// A variable, so that Deno does not look for the packages before they are there.
const path = "./lib/cli/dispatch.ts";
const { dispatch }: typeof import("./lib/cli/dispatch.ts") = await import(path);
Deno.exit(await dispatch(Deno.args));
