/** Instances like those that users bring, where `REAL_DIR` has them. The checker is the oracle. */
import { assertEquals } from "@std/assert";
import { instances, solve, verify } from "../../lib/mod.ts";

const folder = Deno.env.get("REAL_DIR");
if (!folder) console.log("skipping real instances: set REAL_DIR to the folder that has them");

for (const part of folder ? ["small", "solved"] : []) {
  for (const { name } of Deno.readDirSync(`${folder}/${part}`)) {
    Deno.test(`${name} is decided, and every claim is checked`, async () => {
      const [instance] = await Array.fromAsync(instances(`${folder}/${part}/${name}`));
      const record = await solve(instance, { through: "classify", certify: true, timeLimit: 900 });
      const { claims } = await verify(record, instance);
      assertEquals(record.status, "ok");
      assertEquals(claims.filter(({ verdict }) => verdict !== "checked"), []);
    });
  }
}
