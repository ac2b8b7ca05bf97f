import { assertEquals } from "@std/assert";
import { DENO_RUN, limitcross, ROOT } from "../support/cli.ts";
import { RELEASES } from "./support.ts";

for (const { release, folder, stored } of RELEASES) {
  Deno.test(`a script for ${release}'s library prints what it did`, async () => {
    const options = { cwd: folder, program: DENO_RUN };
    const { code, stdout, stderr } = await limitcross(["library.ts"], options);
    assertEquals(code, 0, stderr);
    assertEquals(stdout, stored("library.txt"));
  });

  Deno.test(`a script for ${release}'s library still type-checks`, async () => {
    const options = { cwd: ROOT, program: [Deno.execPath(), "check"] };
    const { code, stderr } = await limitcross([`${folder}library.ts`], options);
    assertEquals(code, 0, stderr);
  });
}
