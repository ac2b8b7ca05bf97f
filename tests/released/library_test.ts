import { assertEquals } from "@std/assert";
import { DENO_RUN, limitcross, ROOT } from "../support/cli.ts";
import { RELEASE, stored } from "./support.ts";

Deno.test("a script for f4cf2d9's library prints what it did", async () => {
  const options = { cwd: RELEASE, program: DENO_RUN };
  const { code, stdout, stderr } = await limitcross(["library.ts"], options);
  assertEquals(code, 0, stderr);
  assertEquals(stdout, stored("library.txt"));
});

Deno.test("a script for f4cf2d9's library still type-checks", async () => {
  const options = { cwd: ROOT, program: [Deno.execPath(), "check"] };
  const { code, stderr } = await limitcross([`${RELEASE}library.ts`], options);
  assertEquals(code, 0, stderr);
});
