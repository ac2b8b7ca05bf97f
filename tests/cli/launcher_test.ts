import { assert, assertEquals } from "@std/assert";
import { cpSync } from "node:fs";
import { permissions } from "../../bin/permissions.js";
import { sourceStamp } from "../../bin/source_stamp.js";
import { available, findProgram } from "../batch/support.ts";
import { inFolder, limitcross, ROOT, start } from "../support/cli.ts";
import { allTies } from "../support/matrices.ts";

const program = ["node", `${ROOT}bin/limitcross.js`];
const ignore = !available("node", !!findProgram("node"));

Deno.test("a command may write only where its flags say, and only a queue gets the network", () => {
  const granted = (line) => permissions(line.split(" ")).filter((flag) => !/read|env=/.test(flag));
  assertEquals(granted("run data --metrics --quiet"), []);
  assertEquals(granted("export --out d/a,b/c --metrics=m"), ["--allow-write=d/,m"]);
  assert(granted("worker --queue redis://localhost").includes("--allow-net"));
});

Deno.test(
  "the launcher's permissions are enough, and it passes on exit codes",
  { ignore },
  () =>
    inFolder({}, async (cwd) => {
      const code = async (...args) => (await limitcross(args, { cwd, program })).code;
      const flags = ["--lower=subtour", "--to=lp", "--out", "a,b/c", "--metrics", "m.json"];
      assertEquals(await code("export", `${ROOT}fixtures`, ...flags), 0);
      assertEquals([await code("gone.atsp"), await code("--nonsense")], [1, 2]);
    }),
);

const ENDINGS = {
  "SIGTERM": (child) => child.kill("SIGTERM"),
  "SIGKILL": (child) => child.kill("SIGKILL"),
  "a closed pipe": (_, reader) => reader.cancel(),
};
for (const [name, end] of Object.entries(ENDINGS)) {
  Deno.test(
    `${name} ends the launcher and a program in mid-solve`,
    { ignore },
    () =>
      inFolder({ "a.atsp": allTies(30) }, async (cwd) => {
        const endless = ["--max-tours=1e15", "--time-limit=9999", "--format=csv"];
        const child = start(["enumerate", "a.atsp", ...endless], { cwd, program });
        const reader = child.stdout.getReader();
        await reader.read();
        await end(child, reader);
        // The stream ends only when every process that holds it has.
        assertEquals(await new Response(child.stderr).text(), "");
        const { signal, code } = await child.status;
        assertEquals(signal ?? code, { SIGTERM: 143, SIGKILL: "SIGKILL" }[name] ?? 0);
        await Promise.all([reader.cancel(), child.stdin.close()]);
      }),
  );
}

Deno.test("a checkout runs its bundle only until a source changes", { ignore }, () => {
  const files = {
    "main.ts": `console.log("source");`,
    "dist/cli/main.js": `console.log("bundle");`,
    "lib/deep/a.ts": "1",
    "deno.json": "{}",
    "package.json": `{ "type": "module" }`,
  };
  return inFolder(files, async (root) => {
    cpSync(`${ROOT}bin`, `${root}/bin`, { recursive: true });
    Deno.symlinkSync(`${ROOT}node_modules`, `${root}/node_modules`);
    const program = ["node", `${root}/bin/limitcross.js`];
    const runs = async () => (await limitcross([], { program })).stdout.trim();
    assertEquals(await runs(), "source");
    const changes = [
      () => Deno.writeTextFileSync(`${root}/lib/deep/a.ts`, "2"),
      () => Deno.renameSync(`${root}/lib/deep`, `${root}/lib/moved`),
    ];
    for (const change of changes) {
      Deno.writeTextFileSync(`${root}/dist/stamp`, sourceStamp(root));
      assertEquals(await runs(), "bundle");
      change();
      assertEquals(await runs(), "source");
    }
  });
});
