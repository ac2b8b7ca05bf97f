import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { fingerprint } from "../../lib/batch/fingerprint.ts";
import { openPool } from "../../pipelines/run_jobs.ts";
import { runHere, test } from "./run_here.ts";
import { csv, ENDLESS, Scratch, stack } from "./support.ts";

const THREE = { "in/a.csv": csv(6, 1), "in/b.csv": csv(6, 2), "in/sub/c.csv": csv(6, 3) };

test("a rerun goes by content, not by times", async () => {
  await using scratch = new Scratch(THREE);
  assertEquals((await runHere(scratch)).counts, [3, 0, 0]);
  const before = scratch.read("out/a.csv.jsonl");
  const { mtime } = Deno.statSync(scratch.path("in/b.csv"));
  assertEquals((await runHere(scratch)).counts, [0, 3, 0]);
  scratch.write("in/a.csv", THREE["in/a.csv"]);
  scratch.write("in/b.csv", THREE["in/b.csv"].split("\n").reverse().join("\n"));
  Deno.utimeSync(scratch.path("in/b.csv"), mtime!, mtime!);
  scratch.write("in/d.csv", csv(6, 4));
  assertEquals((await runHere(scratch)).counts, [2, 2, 0]);
  assertEquals(scratch.read("out/a.csv.jsonl"), before);
  await runHere(scratch, { out: "fresh" });
  assertEquals(scratch.results(), scratch.results("fresh"));
});

test("a stamp is trusted only for a file at rest, and only while it holds", async () => {
  await using scratch = new Scratch({ file: "one" });
  const path = scratch.path("file");
  const now = { ...Deno.statSync(path), ctime: new Date(Date.now() + 3_600_000) };
  const old = { ...now, ctime: new Date(0) };
  assertEquals((await fingerprint(path, now)).stamp, undefined);
  const known = await fingerprint(path, old);
  scratch.write("file", "two");
  assertEquals(await fingerprint(path, old, known), known);
  assert((await fingerprint(path, now, known)).hash !== known.hash);
});

test("other options or another stage redo the work, and another time limit does not", async () => {
  await using scratch = new Scratch(THREE);
  await runHere(scratch, { goal: "reduce", within: 1, tau: 900 });
  assertEquals(scratch.json("out/a.csv.jsonl").enumeration, undefined);
  const again = await runHere(scratch, { goal: "reduce", tau: 900, within: 1, timeLimit: 99 });
  assertEquals(again.counts, [0, 3, 0]);
  assertEquals((await runHere(scratch, { goal: "reduce", within: 2 })).counts, [3, 0, 0]);
  assertEquals((await runHere(scratch, { within: 2 })).counts, [3, 0, 0]);
  assert(scratch.json("out/a.csv.jsonl").enumeration.complete);
});

test("a partial result is retried only with more time", async () => {
  await using scratch = new Scratch({ "in/endless.csv": ENDLESS });
  const computed = async (timeLimit: number) => {
    const run = await runHere(scratch, { timeLimit, maxTours: 1e15, list: 0 });
    assertEquals(run.partial, 1);
    return run.computed;
  };
  const runs = [
    await computed(0.02),
    await computed(0.02),
    await computed(0.01),
    await computed(0.03),
  ];
  assertEquals(runs, [1, 0, 0, 1]);
});

test("a record that is missing or damaged is made again, as is a damaged index", async () => {
  await using scratch = new Scratch(THREE);
  await runHere(scratch);
  const expected = scratch.results();
  scratch.remove("out/a.csv.jsonl");
  scratch.write("out/b.csv.jsonl", scratch.read("out/b.csv.jsonl").slice(0, 50));
  scratch.remove("out/summary.csv");
  assertEquals((await runHere(scratch)).counts, [2, 1, 0]);
  assertEquals(scratch.results(), expected);
  scratch.write(
    "out/.limitcross/index",
    "null\n\0\0" + scratch.read("out/.limitcross/index").slice(0, -9),
  );
  assertEquals((await runHere(scratch)).counts, [1, 2, 0]);
  assertEquals((await runHere(scratch)).counts, [0, 3, 0]);
  assertEquals(scratch.results(), expected);
});

test("a crash between a record and its entry cannot pass off another content's result", async () => {
  await using scratch = new Scratch(THREE);
  await runHere(scratch);
  const expected = scratch.results();
  const index = scratch.read("out/.limitcross/index");
  scratch.write("in/a.csv", csv(6, 9));
  await runHere(scratch);
  scratch.write("out/.limitcross/index", index);
  scratch.write("in/a.csv", THREE["in/a.csv"]);
  assertEquals((await runHere(scratch)).counts, [1, 2, 0]);
  assertEquals(scratch.results(), expected);
});

test("a source of several instances is redone one instance at a time", async () => {
  await using scratch = new Scratch({ "in/s.jsonl": stack([1, 2, 3]) });
  const after = async (seeds: number[]) => {
    scratch.write("in/s.jsonl", stack(seeds));
    const { counts } = await runHere(scratch);
    await runHere(scratch, { out: `fresh${seeds}` });
    assertEquals(scratch.results(), scratch.results(`fresh${seeds}`));
    return counts;
  };
  assertEquals(await after([1, 2, 3]), [3, 0, 0]);
  assertEquals(scratch.recordFiles(), ["s.jsonl#0.jsonl", "s.jsonl#1.jsonl", "s.jsonl#2.jsonl"]);
  assertEquals((await runHere(scratch)).counts, [0, 3, 0]);
  assertEquals(await after([1, 9, 3, 4]), [2, 2, 0]);
  const fourth = scratch.read("out/s.jsonl#3.jsonl");
  assertEquals(await after([1, 9]), [0, 2, 0]);
  assertEquals(scratch.read("out/.limitcross/old/s.jsonl#3.jsonl~"), fourth);
  assertEquals(await after([1]), [1, 0, 0]);
  assertEquals(scratch.recordFiles(), ["s.jsonl.jsonl"]);
  assertEquals(await after([1, 2]), [2, 0, 0]);
});

test("an answer outlives its source, and an error does not", async () => {
  await using scratch = new Scratch({ ...THREE, "in/bad.csv": "0,1,2\n3,0,x\n4,5,0\n" });
  await runHere(scratch);
  const answer = scratch.read("out/a.csv.jsonl");
  scratch.remove("in/a.csv");
  scratch.remove("in/bad.csv");
  const { counts, gone } = await runHere(scratch);
  assertEquals([counts, gone], [[0, 2, 0], 1]);
  assertEquals(scratch.recordFiles(), ["a.csv.jsonl", "b.csv.jsonl", "sub/c.csv.jsonl"]);
  assertEquals(scratch.read("out/summary.csv").match(/^\w+/gm), ["name", "b", "c", "a"]);
  scratch.write("in/a.csv", THREE["in/a.csv"]);
  assertEquals((await runHere(scratch)).counts, [0, 3, 0]);
  assertEquals(scratch.read("out/a.csv.jsonl"), answer);
  scratch.remove("in/a.csv");
  scratch.remove("out/a.csv.jsonl");
  assertEquals((await runHere(scratch)).gone, 0);
});

test("an error takes an answer's place only if the source has changed", async () => {
  await using scratch = new Scratch(THREE);
  await runHere(scratch);
  const answer = scratch.read("out/a.csv.jsonl");
  const mistyped = await runHere(scratch, { start: "nowhere" });
  assertEquals(mistyped.counts, [0, 0, 3]);
  assertStringIncludes(mistyped.failures[0], "the earlier result is kept");
  assertStringIncludes(scratch.read("out/summary.csv"), "nowhere");
  assertEquals((await runHere(scratch)).counts, [0, 3, 0]);
  scratch.write("in/a.csv", "0,1,2\n3,0,x\n4,5,0\n");
  assertEquals((await runHere(scratch)).counts, [0, 2, 1]);
  const error = scratch.read("out/a.csv.jsonl");
  assertEquals(JSON.parse(error).status, "error");
  assertEquals((await runHere(scratch)).counts, [0, 2, 1]);
  assertEquals(scratch.read("out/a.csv.jsonl"), error);
  assertEquals(scratch.read("out/.limitcross/old/a.csv.jsonl~"), answer);
});

test("a file that changes while it is solved is solved again by the next run", async () => {
  await using scratch = new Scratch({ "in/a.csv": csv(6, 1) });
  await runHere(scratch, {
    wrap: (backend) => ({
      solveFile(path) {
        scratch.write("in/a.csv", csv(7, 2));
        return backend.solveFile!(path);
      },
    }),
  });
  scratch.write("in/a.csv", csv(6, 1));
  assertEquals((await runHere(scratch)).counts, [1, 0, 0]);
  assertEquals(scratch.json("out/a.csv.jsonl").n, 6);
});

test("reduced instances are written from the stored records, and never go stale", async () => {
  await using scratch = new Scratch({ "in/a.csv": csv(6, 1) });
  await runHere(scratch);
  assertEquals((await runHere(scratch, { target: "tsplib" })).counts, [0, 1, 0]);
  const exported = await scratch.limitcross("export", "out", "--to", "tsplib").ends();
  assertEquals(scratch.read("out/a.csv.reduced.atsp"), exported.stdout);
  scratch.remove("out/a.csv.reduced.atsp");
  await runHere(scratch, { target: "tsplib" });
  assertEquals(scratch.read("out/a.csv.reduced.atsp"), exported.stdout);
  scratch.write("in/a.csv", csv(6, 2));
  await runHere(scratch, { target: "tour" });
  assertEquals(Object.keys(scratch.results()), [
    "a.csv.jsonl",
    "a.csv.reduced.tour",
    "summary.csv",
  ]);
});

test("names that would collide each get a file, and keep it", async () => {
  const long = "é".repeat(123);
  const sources = {
    "A.csv": "A.csv",
    "a.csv": "a.csv~2",
    "a.txt": "a.txt",
    "a.txt.jsonl/b.csv": "a.txt.jsonl_/b.csv",
    "a.txt.reduced.route.csv/b.csv": "a.txt.reduced.route.csv_/b.csv",
    "s.jsonl#0": "s.jsonl_0",
    "summary.csv/c.csv": "summary.csv_/c.csv",
    [`${long}1.csv`]: "é".repeat(100),
    [`${long}2.csv`]: `${"é".repeat(100)}~2`,
  };
  await using scratch = new Scratch({ "in/s.jsonl": stack([1, 2]) });
  Object.keys(sources).forEach((source, seed) => scratch.write(`in/${source}`, csv(5, seed)));
  assertEquals((await runHere(scratch)).counts, [11, 0, 0]);
  scratch.remove("in/A.csv");
  assertEquals((await runHere(scratch)).counts, [0, 10, 0]);
  assertEquals(scratch.recordFiles().length, 11);
  for (const [source, stem] of Object.entries(sources)) {
    assertEquals(scratch.json(`out/${stem}.jsonl`).source, scratch.path(`in/${source}`));
  }
});

test("a folder of a later format, or of someone else's files, is left alone", async () => {
  const others = {
    "later/.limitcross/format": "2\n",
    "mine/x/notes.jsonl": "{}",
    "sums/summary.csv": "",
  };
  await using scratch = new Scratch({ ...THREE, ...others });
  await assertRejects(() => runHere(scratch, { out: "later" }), Error, "needs a later release");
  await assertRejects(() => runHere(scratch, { out: "mine" }), Error, "it holds x/notes.jsonl");
  await assertRejects(() => runHere(scratch, { out: "sums" }), Error, "it holds summary.csv");
  assertEquals(scratch.files("mine"), ["x/notes.jsonl"]);
});

test("a folder of format 1 opens, even with other columns in its summary", async () => {
  const source = "0,1\n2,0\n";
  const record = '{"format":1,"name":"two","source":"in/two.csv","n":2,"status":"ok",' +
    '"input":{"arcs":2,"decimals":0},"lower":{"value":3,"method":"assignment"},"metrics":{},' +
    '"graph":{"kind":"dense","cost":{"type":"int8","data":["fwECfw=="]}}}\n';
  const sha256 = async (text: string) =>
    new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text))).toHex();
  const entry = {
    source: "two.csv",
    stem: "two.csv",
    last: true,
    from: { hash: await sha256(source) },
    content: await sha256(source),
    options: (await sha256('["reduce",[["tau",9],["within",1]]]')).slice(0, 32),
    timeLimit: 60,
    status: "ok",
    record: { hash: await sha256(record) },
    row: "two,older\n",
    columns: "00000000",
  };
  await using scratch = new Scratch({
    "in/two.csv": source,
    "out/two.csv.jsonl": record,
    "out/.limitcross/format": "1\n",
    "out/.limitcross/index": `\n${JSON.stringify(entry)}`,
  });
  assertEquals((await runHere(scratch, { goal: "reduce", within: 1, tau: 9 })).counts, [0, 1, 0]);
  assertStringIncludes(scratch.read("out/summary.csv"), "\ntwo,in/two.csv,2,ok,2,3,assignment,");
});

test("an interrupted result is kept, is solved again, and replaces no better answer", async () => {
  await using scratch = new Scratch({ "in/endless.csv": ENDLESS });
  const endless = { maxTours: 1e15, list: "all" };
  function interrupted() {
    const stop = new AbortController();
    const threads = openPool({ size: 1, onProgress: () => stop.abort() });
    return runHere(scratch, { ...endless, threads, signal: stop.signal });
  }
  const stored = () => scratch.read("out/endless.csv.jsonl");
  assertEquals((await interrupted()).partial, 1);
  assertEquals(JSON.parse(stored()).status, "partial");
  assertEquals((await runHere(scratch, { ...endless, timeLimit: 0 })).counts, [1, 0, 0]);

  // It has had more time than that run, but not as much as the next two answers may have.
  assertEquals((await interrupted()).counts, [1, 0, 0]);
  const index = scratch.read("out/.limitcross/index");
  scratch.write("out/.limitcross/index", index.replace(/(interruptedAfter":)[\d.]+/g, "$1999"));
  const longer = stored();
  assertEquals([(await interrupted()).counts, stored()], [[0, 0, 0], longer]);
  await runHere(scratch, { goal: "reduce" });
  const answer = stored();
  assertEquals([(await interrupted()).counts, stored()], [[0, 0, 0], answer]);
});
