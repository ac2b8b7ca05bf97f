import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";
import { WorkerPool } from "../../lib/runtime/threads/worker_pool.ts";
import { openPool } from "../../pipelines/run_jobs.ts";
import { DENO_RUN } from "../support/cli.ts";
import { runHere, test } from "./run_here.ts";
import { csv, findProgram, MAIN, Scratch } from "./support.ts";

const AROUND = { "in/a.csv": csv(6, 1), "in/z.csv": csv(6, 2) };

test("a thread that dies costs one instance, which the next run tries again", async () => {
  await using scratch = new Scratch({ ...AROUND, "in/fatal-to-thread.csv": csv(6, 3) });
  const threads = new WorkerPool(new URL("./fatal_thread.ts", import.meta.url), { size: 1 });
  const { counts, failures } = await runHere(scratch, { threads });
  assertEquals(counts, [2, 0, 1]);
  assertEquals(failures, ["fatal-to-thread.csv: the worker died with exit code 3"]);
  assertEquals(scratch.json("out/fatal-to-thread.csv.jsonl").error.stage, "worker");
  assertEquals((await runHere(scratch)).counts, [1, 2, 0]);
});

test("a thread that runs out of memory costs one instance, and not its stored answer", async () => {
  await using scratch = new Scratch({ ...AROUND, "in/ties.csv": csv(40, 0, 1) });
  await runHere(scratch, { maxTours: 10 });
  const answer = scratch.read("out/ties.csv.jsonl");
  const threads = openPool({ size: 1, heapMegabytes: 48 });
  const { counts, failures } = await runHere(scratch, { threads, list: "all", maxTours: 1e9 });
  assertEquals(counts, [2, 0, 1]);
  assertEquals(failures, ["ties.csv: the worker ran out of memory; the earlier result is kept"]);
  assertEquals(scratch.read("out/ties.csv.jsonl"), answer);
  assertMatch(scratch.read("out/summary.csv"), /^ties,.*,error,.*ran out of memory$/m);
});

test("an instance that kills the whole process ends up last, and named in the summary", async () => {
  await using scratch = new Scratch({ ...AROUND, "in/fatal-to-process.csv": csv(6, 3) });
  const script = fileURLToPath(new URL("./fatal_batch.ts", import.meta.url));
  for (let run = 0; run < 4 && scratch.recordFiles().length < 2; run++) {
    await scratch.spawn([...DENO_RUN, script]).ends(137);
  }
  assertEquals(scratch.recordFiles(), ["a.csv.jsonl", "z.csv.jsonl"]);
  assertMatch(scratch.read("out/summary.csv"), /^fatal-to-process,.*,error,.*runs died/m);
  assertEquals((await runHere(scratch)).counts, [1, 2, 0]);
  assert(!scratch.read("out/summary.csv").includes("error"));
});

test("a file that vanishes costs one instance, and not its stored answer", async () => {
  await using scratch = new Scratch({ ...AROUND, "in/old.csv": csv(6, 3) });
  await runHere(scratch);
  const answer = scratch.read("out/old.csv.jsonl");
  scratch.write("in/old.csv", csv(6, 4));
  scratch.write("in/new.csv", csv(6, 5));
  scratch.write("in/unseen.csv", csv(6, 6));
  const { counts, failures } = await runHere(scratch, {
    wrap: (backend) => ({
      solveFile(path) {
        Deno.removeSync(path);
        if (path.endsWith("new.csv")) scratch.remove("in/unseen.csv");
        return backend.solveFile!(path);
      },
    }),
  });
  assertEquals(counts, [0, 2, 3]);
  assertEquals(failures.sort(), [
    "new.csv: no such file or directory",
    "old.csv: no such file or directory; the earlier result is kept",
    "unseen.csv: no such file or directory",
  ]);
  assertEquals(scratch.read("out/old.csv.jsonl"), answer);
  assertEquals((await runHere(scratch)).counts, [0, 2, 0]);
  assertEquals(scratch.recordFiles(), ["a.csv.jsonl", "old.csv.jsonl", "z.csv.jsonl"]);
});

/** Runs the batch on a disk of 200 kB, or where none can be mounted, with that limit on a file. */
async function withLittleRoom(scratch: Scratch, flags: string[]) {
  const mount = "mount -t tmpfs -o size=200k none disk";
  const unshare = findProgram("unshare");
  Deno.mkdirSync(scratch.path("disk"), { recursive: true });
  const isolated = [unshare!, "-rm", "sh", "-c"];
  const mountable = unshare && await scratch.spawn([...isolated, mount]).code === 0;
  const onDisk = `${mount} && cp -r out disk && "$@" --out disk/out; code=$?; ` +
    "rm -r out; cp -r disk/out .; exit $code";
  const shell = mountable
    ? [...isolated, onDisk]
    : ["sh", "-c", `trap '' XFSZ; ulimit -f 400; exec "$@" --out out`];
  return scratch.spawn([...shell, "sh", ...DENO_RUN, MAIN, "batch", "in", ...flags]).ends(1);
}

test("a full disk costs the instances that do not fit, and nothing stored", async () => {
  await using scratch = new Scratch({ ...AROUND, "in/grown.csv": csv(6, 3) });
  const flags = ["--through", "parse", "--jobs", "1"];
  await scratch.batch(...flags).ends();
  const answer = scratch.read("out/grown.csv.jsonl");
  scratch.write("in/grown.csv", csv(400, 3));
  scratch.write("in/large.csv", csv(400, 4));
  scratch.write("in/small.csv", csv(6, 5));
  const { stderr } = await withLittleRoom(scratch, flags);
  assertMatch(stderr, /large.csv: cannot write .*: (no space left on device|file too large)/);
  assertStringIncludes(stderr, "1 computed, 2 unchanged, 2 failed");
  assertEquals(scratch.read("out/grown.csv.jsonl"), answer);
  assertEquals(scratch.json("out/large.csv.jsonl").error.stage, "write");
  assertEquals(scratch.files("out/.limitcross/tmp"), []);
  assertStringIncludes((await scratch.batch(...flags).ends()).stderr, "2 computed, 3 unchanged");
});
