import { assertEquals } from "@std/assert";
import { limitcross } from "../support/cli.ts";
import { RELEASES } from "./support.ts";

// The first release's exports are in its batch folders only.
for (const { release, folder, stored } of RELEASES.slice(1)) {
  for (const [file, command] of Object.entries<string>(JSON.parse(stored("exports.json")))) {
    Deno.test(`${command} writes what it did in ${release}`, async () => {
      const { code, bytes, stderr } = await limitcross(command.split(" ").slice(1), {
        cwd: folder,
      });
      assertEquals(code, 0, stderr);
      assertEquals(bytes, Deno.readFileSync(`${folder}exports/${file}`));
    });
  }
}
