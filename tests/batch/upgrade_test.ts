/** A folder that was written by a release with another reader. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { hashOf } from "../../lib/batch/fingerprint.ts";
import { readerMark } from "../../lib/batch/reader_mark.ts";
import { REDIS_SERVER, RedisServer } from "./redis.ts";
import { runHere, test } from "./run_here.ts";
import { available, csv, Scratch, stack } from "./support.ts";

const INDEX = "out/.limitcross/index";

/** What a release leaves in an entry: the first two knew of no readers. */
const RELEASES = {
  "that kept hashes": { reader: "earlier" },
  "that kept none": { reader: undefined, instance: undefined },
};

/** Makes the folder that of a release that read `files` as the sources that were just solved. */
function asReadBy(release, scratch: Scratch, files: Record<string, string>) {
  for (const [file, text] of Object.entries(files)) scratch.write(`in/${file}`, text);
  const entries = scratch.read(INDEX).trim().split("\n").map((line) => {
    const entry = JSON.parse(line);
    const hash = hashOf([scratch.read(`in/${entry.source}`)]);
    // That release may have written the same record in other bytes.
    const content = entry.place === undefined ? hash : "other";
    return `\n${JSON.stringify({ ...entry, ...release, from: { hash }, content })}`;
  });
  scratch.write(INDEX, entries.join(""));
}

const RING = "[[0,1,7,8],[7,0,1,8],[8,7,0,1],[1,7,9,0]]\n";
const labelled = (labels) => `{"labels":${JSON.stringify([...labels])},"matrix":${RING.trim()}}\n`;

/** What the earlier reader saw, what this one sees, and the computed, unchanged and failed. */
const CASES = {
  "the same instance": [RING, RING, [0, 1, 0]],
  "another cost of a kept arc": [RING, RING.replace("0,1,7", "0,2,7"), [1, 0, 0]],
  "another cost of a removed arc": [RING, RING.replace("0,1,7", "0,1,-20"), [1, 0, 0]],
  "a missing arc": [RING, RING.replace("0,1,7", "0,null,7"), [1, 0, 0]],
  "other labels": [labelled("abcd"), labelled("abdc"), [1, 0, 0]],
  "one of several": [stack([1, 2, 3]), stack([1, 9, 3]), [1, 2, 0]],
  "more instances": [stack([1, 2]), stack([1, 2, 3]), [1, 2, 0]],
  "fewer instances": [stack([1, 2, 3]), stack([1, 2]), [0, 2, 0]],
  "several for one": [stack([1]), stack([1, 2]), [2, 0, 0]],
  "one for several": [stack([1, 2]), stack([1]), [1, 0, 0]],
  "an instance for an error": ["[[0,1],[2]]\n", RING, [1, 0, 0]],
  "an error for an instance": [RING, "[[0,1],[2]]\n", [0, 0, 1]],
  "an error for several": [stack([1, 2]), "[[0,1],[2]]\n", [0, 0, 1]],
  "an error for one of several": [stack([1, 2]), `${stack([1])}[[0,1],[2]]\n`, [0, 1, 1]],
};

for (const [which, release] of Object.entries(RELEASES)) {
  for (const [name, [then, now, counts]] of Object.entries(CASES)) {
    test(`after a release ${which}, the reader finds ${name}`, async () => {
      await using scratch = new Scratch({ "in/a.jsonl": then });
      await runHere(scratch);
      asReadBy(release, scratch, { "a.jsonl": now });
      assertEquals((await runHere(scratch)).counts, counts);
      await runHere(scratch, { out: "fresh" });
      assertEquals(scratch.results(), scratch.results("fresh"));
      assertEquals((await runHere(scratch)).counts, [0, counts[0] + counts[1], counts[2]]);
    });
  }
}

test("a hash or a certificate shows a change that the record's measures do not", async () => {
  const [hashes, none] = Object.values(RELEASES);
  for (const [release, certify] of [[hashes, undefined], [none, true]]) {
    await using scratch = new Scratch({ "in/a.json": "[[0,1,70],[80,0,1],[1,90,0]]" });
    await runHere(scratch, { certify });
    const answer = scratch.read("out/a.json.jsonl");
    asReadBy(release, scratch, { "a.json": "[[0,1,71],[80,0,1],[1,90,0]]" });
    assertEquals((await runHere(scratch, { certify })).counts, [1, 0, 0]);
    assertEquals(scratch.read("out/.limitcross/old/a.json.jsonl~"), answer);
  }
});

test("a source is read again once after an upgrade, and not by every run", async () => {
  await using scratch = new Scratch({ "in/a.csv": csv(6, 1), "in/s.jsonl": stack([1, 2]) });
  await runHere(scratch);
  asReadBy({ reader: "earlier" }, scratch, {});
  assertEquals((await runHere(scratch)).counts, [0, 3, 0]);
  // If these were read, they would be found to differ.
  asReadBy({}, scratch, { "a.csv": csv(6, 2), "s.jsonl": stack([3, 4]) });
  assertEquals((await runHere(scratch)).counts, [0, 3, 0]);
});

test("a mistyped flag after an upgrade costs no answer", async () => {
  await using scratch = new Scratch({ "in/s.jsonl": stack([1, 2]) });
  await runHere(scratch);
  asReadBy({ reader: "earlier" }, scratch, {});
  assertEquals((await runHere(scratch, { start: "nowhere" })).counts, [0, 0, 2]);
  assertEquals((await runHere(scratch)).counts, [0, 2, 0]);
});

Deno.test("a queue solves only what reads differently after an upgrade", {
  ignore: !available("redis-server", !!REDIS_SERVER),
}, async () => {
  await using scratch = new Scratch({ "in/a.csv": csv(6, 1), "in/b.csv": csv(6, 2) });
  const queue = ["--queue", (await new RedisServer(scratch).start()).url];
  scratch.limitcross("worker", "--jobs", "1", ...queue);
  await scratch.batch(...queue).ends();
  assertEquals(scratch.read(INDEX).match(/"instance":/g)?.length, 2);
  asReadBy({ reader: "earlier" }, scratch, { "b.csv": csv(7, 3) });
  assertStringIncludes((await scratch.batch(...queue).ends()).stderr, "1 computed, 1 unchanged");
  assertEquals(scratch.json("out/b.csv.jsonl").n, 7);
});

Deno.test("the reader's mark follows its code and packages, and not its place or solver", async () => {
  const files = [
    "lib/batch/pass.js",
    "lib/formats/table/header.js",
    "lib/model/graph.js",
    "node_modules/d3-dsv/package.json",
  ];
  async function markWith(changed?: string) {
    await using scratch = new Scratch(Object.fromEntries(files.map((file) => [file, "1"])));
    if (changed) scratch.write(changed, "2");
    return readerMark(scratch.path("lib/batch"));
  }
  const mark = await markWith();
  assertEquals(await markWith("lib/solver/parameters.js"), mark);
  for (const file of files) assert(await markWith(file) !== mark, file);
});
