import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { answerOf, RELEASES, withoutAdded } from "./support.ts";

/** Each folder was made by `limitcross batch in --out FOLDER FLAGS`. */
const FOLDERS = {
  f4cf2d9: {
    out: "--export lp",
    reduced: "--through reduce --lower assignment --within 1 --certify --export tsplib",
  },
  e41abdf: {
    out: "--frequencies --certify --export route",
    regrets: "--through regret --path --forbid 1,2 --export regret",
  },
};

for (const { release, stored, copyOf } of RELEASES) {
  const folders: Record<string, string> = FOLDERS[release];

  for (const [out, flags] of Object.entries(folders)) {
    Deno.test(`${release}'s batch folder is not solved again: ${flags}`, async () => {
      await using scratch = copyOf("batch");
      const results = () =>
        scratch.files(out).filter((file) => /\.jsonl$|\.reduced\./.test(file))
          .map((file) => [file, scratch.read(`${out}/${file}`)]);
      const names = (summary: string) => summary.split("\n").map((row) => row.split(",")[0]);
      const before = results();
      assertEquals(before.length, 11);
      // The second run reads the index as the first has left it.
      for (let run = 0; run < 2; run++) {
        await scratch.limitcross("batch", "in", "--out", out, ...flags.split(" ")).ends();
        const counts = { computed: 0, unchanged: 6, failed: 0, gone: 0 };
        assertEquals(withoutAdded(scratch.json(`${out}/metrics.json`).instances, counts), counts);
        assertEquals(results(), before);
        assertEquals(
          names(scratch.read(`${out}/summary.csv`)),
          names(stored(`batch/${out}/summary.csv`)),
        );
      }
    });
  }

  Deno.test(`in ${release}'s batch folder, only the instance that changed is solved`, async () => {
    await using scratch = copyOf("batch");
    const [first] = scratch.read("in/stack.jsonl").split("\n");
    scratch.write("in/stack.jsonl", `${first}\n[[0,1,9],[9,0,1],[1,9,0]]\n`);
    await scratch.batch(...folders.out.split(" ")).ends();
    assertEquals(scratch.json("out/metrics.json").instances.computed, 1);
    assertEquals(scratch.read("out/stack.jsonl#0.jsonl"), stored("batch/out/stack.jsonl#0.jsonl"));
    assertEquals(answerOf(scratch.json("out/stack.jsonl#1.jsonl")).optimum, 3);
  });

  Deno.test(`report and verify read ${release}'s batch folder`, async () => {
    await using scratch = copyOf("batch");
    await scratch.limitcross("report", "out", "--out", "report.html").ends();
    const page = scratch.read("report.html"), files = scratch.recordFiles();
    assert(files.length > 0);
    for (const file of files) assertStringIncludes(page, scratch.json(`out/${file}`).name);
    await scratch.limitcross("verify", ...Object.keys(folders)).ends();
  });
}
