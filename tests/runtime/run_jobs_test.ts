import { assertEquals, assertStringIncludes } from "@std/assert";
import { fromMatrix, instances, toJsonLine } from "../../lib/mod.ts";
import { ChainRunner } from "../../lib/runtime/jobs/chain_runner.ts";
import { chainFor } from "../../pipelines/chains.ts";
import { isData } from "../../lib/runtime/output.ts";
import { runJobs } from "../../pipelines/run_jobs.ts";
import { inFolder } from "../support/cli.ts";
import { allTies, asTsplib, randomMatrix, untimed } from "../support/matrices.ts";

async function records(path, goal, options, pool) {
  const job = { pipeline: "records", format: "jsonl", goal, options };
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

Deno.test("a record too long to hold as a line is read, and so are those around it", () => {
  const long = line("long").replace('"source"', `${" ".repeat(9e6)}"source"`);
  return inFolder({ "all.jsonl": line("a") + long + line("z") }, async (folder) => {
    const found = await records(folder, "lower", {}, { size: 1 });
    assertEquals(found.map((r) => `${r.name} ${r.status}`), ["a ok", "long ok", "z ok"]);
  });
});

Deno.test("a thread keeps a chain for each kind of job, and only for the latest kinds", async () => {
  const built = [];
  const runner = new ChainRunner((source, kind) => {
    built.push(kind.options.within);
    return chainFor(source, kind);
  });
  const margins = [0, 1, 0, 1, ...Array.from({ length: 20 }, (_, at) => at + 2), 21, 0];
  for (const within of margins) {
    const kind = { pipeline: "records", format: "jsonl", goal: "reduce", options: { within } };
    const input = { record: fromMatrix(randomMatrix(5, 99, 1)), ms: 0, fresh: true };
    const parts = await runner.run({ kind, input }, {});
    const { settings } = JSON.parse(await new Blob(parts.filter(isData)).text());
    assertEquals(settings?.within ?? 0, within);
  }
  runner.close();
  assertEquals(built, [...new Set(margins), 0]);
});
