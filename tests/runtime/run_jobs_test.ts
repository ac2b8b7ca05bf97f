import { assertEquals, assertStringIncludes } from "@std/assert";
import { fromMatrix, instances, toJsonLine } from "../../lib/mod.ts";
import { isData } from "../../lib/runtime/output.ts";
import { runJobs } from "../../pipelines/run_jobs.ts";
import { inFolder } from "../support/cli.ts";
import { allTies, asTsplib, randomMatrix, untimed } from "../support/matrices.ts";

async function records(path, goal, options, pool) {
  const job = { pipeline: { name: "records", format: "jsonl" }, goal, options };
  const output = runJobs(job, [path], { pool, signal: new AbortController().signal });
  const text = await new Blob((await Array.fromAsync(output)).flat().filter(isData)).text();
  return text.trimEnd().split("\n").map((line) => JSON.parse(line));
}

const line = (name, range = 99) => toJsonLine(fromMatrix(randomMatrix(30, range, 1), { name }));
const easy = (name) => asTsplib(name, randomMatrix(5, 99, 1));

const GREEDY = {
  "a file": { "1.atsp": easy("a"), "ties30.atsp": allTies(30), "z.atsp": easy("z") },
  "a record": { "all.jsonl": line("a") + line("ties30", 0) + line("z") },
};
for (const [kind, files] of Object.entries(GREEDY)) {
  Deno.test(`${kind} that fills its worker's memory costs one error record`, () =>
    inFolder(files, async (folder) => {
      const options = { list: "all", maxTours: 1e9 }, pool = { size: 1, heapMegabytes: 32 };
      const found = await records(folder, "enumerate", options, pool);
      assertEquals(found.map((r) => `${r.name} ${r.status}`), ["a ok", "ties30 error", "z ok"]);
      assertStringIncludes(found[1].error.message, "out of memory");
    }));
}

Deno.test("lines parsed in the workers read as they do in one thread", () => {
  const broken = `${line("cut").slice(0, 60)}\n`, matrix = "[[0,1],[2,0]]\n";
  const text = `${line("a")}\r\n${broken}${line("b")}\n${matrix}nonsense\n${line("c")}${matrix}`;
  return inFolder({ "mixed.jsonl": text }, async (folder) => {
    const whole = await Array.fromAsync(instances(folder), (r) => JSON.parse(toJsonLine(r)));
    const split = await records(folder, "parse", {}, { size: 2 });
    assertEquals(split.map(({ status }) => status).join(" "), "ok error ok ok error ok ok");
    assertEquals(split.map(untimed), whole.map(untimed));
  });
});
