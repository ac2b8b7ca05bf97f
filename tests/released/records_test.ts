import { assert, assertEquals } from "@std/assert";
import type { Verdict } from "../../lib/mod.ts";
import { limitcross } from "../support/cli.ts";
import { answerOf, jsonLines, RELEASES, withoutAdded } from "./support.ts";

/** What each release was the first to write in a certificate. */
const BROUGHT = {
  f4cf2d9: [
    ...["duals", "degree", "exit", "branch"].map((rule) => RegExp(`"rule":"${rule}"`)),
    /"assignment":\[/,
    /"sets":\[\d+\],"dual"/, // a subtour cut
    /"sets":\[\d+(,\d+){3,}\],"dual"/, // a comb
    /"parity":\[\{/,
  ],
  e41abdf: [
    ...["split", "else", "join", "subsets"].map((rule) => RegExp(`"rule":"${rule}"`)),
    ...["bound", "arcs", "edges"].map((what) => RegExp(`"proves":"${what}"`)),
    /"splits":\[\{/,
    /"searches":\[.*"parity":\[\{/,
  ],
};

for (const { release, folder, stored } of RELEASES) {
  const FILES: Record<string, { answers: object[]; checked?: string[] }> = JSON.parse(
    stored("records.json"),
  );

  const ALL = Object.entries(FILES).flatMap(([name, { answers, checked }]) => {
    const path = `records/${name}.jsonl`;
    return jsonLines(stored(path)).map((record, at) => (
      { path, record, answer: answers[at], checked: checked?.[at].split(" ") ?? [] }
    ));
  });
  const ANSWERED = ALL.filter(({ record }) => record.status !== "error");
  const FAILED = ALL.filter(({ record }) => record.status === "error");

  /** Gives the cases' files to a command, and pairs each case with its line of the output. */
  const through = async (command: string, cases: typeof ALL, exitCode: number) => {
    const paths = new Set(cases.map(({ path }) => path));
    const { code, stderr, records } = await limitcross([command, ...paths], { cwd: folder });
    assertEquals(code, exitCode, stderr);
    assertEquals(records.length, cases.length);
    return cases.map((each, at) => ({ ...each, output: records[at] }));
  };

  Deno.test(`${release}'s records open whole`, async () => {
    for (const { path, record, output } of await through("parse", ALL, 1)) {
      assertEquals(withoutAdded(output, record), record, path);
    }
  });

  Deno.test(`verify accepts ${release}'s records, and proves all that it proved then`, async () => {
    for (const { path, checked, output } of await through("verify", ANSWERED, 0)) {
      const { ok, claims }: Verdict = output;
      assert(ok, path);
      const proved = claims.filter(({ verdict }) => verdict === "checked").map(({ claim }) =>
        claim
      );
      assertEquals(checked.filter((claim) => !proved.includes(claim)), [], path);
    }
  });

  Deno.test(`run goes on from ${release}'s records to the right answers`, async () => {
    const results = await through("run", ANSWERED, 0);
    for (const { path, answer, output } of results) assertEquals(answerOf(output), answer, path);
    const stdin = results.map(({ output }) => JSON.stringify(output) + "\n").join("");
    const { code, stdout, stderr } = await limitcross(["verify"], { cwd: folder, stdin });
    assertEquals(code, 0, stdout + stderr);
  });

  Deno.test(`run passes on ${release}'s errors, with their earlier results`, async () => {
    for (const { path, record, output } of await through("run", FAILED, 1)) {
      assertEquals(withoutAdded(output, record), record, path);
    }
  });

  Deno.test(`${release}'s certificates hold every rule and cut that it brought`, () => {
    const text = ANSWERED.map(({ record }) => JSON.stringify(record.certificate)).join("\n");
    assertEquals(BROUGHT[release].filter((kind) => !kind.test(text)), []);
  });
}
