/** Each of these runs would take hours if it did not stop as it should. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { setTimeout as sleep } from "node:timers/promises";
import { fromMatrix, toJsonLine } from "../../lib/mod.ts";
import { available, findProgram, signal, until } from "../batch/support.ts";
import { DENO_RUN, inFolder, ROOT, start } from "../support/cli.ts";
import { allTies, randomMatrix } from "../support/matrices.ts";

const ENDLESS = ["--max-tours=1e15", "--time-limit=9999"];
const PROGRAMS = {
  "deno run": [...DENO_RUN, `${ROOT}main.ts`],
  ...available("node", !!findProgram("node")) &&
    { "the launcher": ["node", `${ROOT}bin/limitcross.js`] },
};

const line = (name, n, range) => toJsonLine(fromMatrix(randomMatrix(n, range, 1), { name }));
const jsonLines = (text) => text.split("\n").filter(Boolean).map((each) => JSON.parse(each));
const statuses = (text) => jsonLines(text).map(({ name, status }) => `${name} ${status}`);

/** Collects a stream's text as it comes. */
function collect(stream) {
  const seen = { text: "", ended: undefined };
  const sink = new WritableStream({ write: (text) => void (seen.text += text) });
  seen.ended = stream.pipeThrough(new TextDecoderStream()).pipeTo(sink).then(() => seen.text);
  return seen;
}

/** Starts the program, and gives it `stdin` but leaves that open. */
async function begin(args, options, stdin = "") {
  const child = start(args, options);
  const writer = child.stdin.getWriter();
  await writer.write(new TextEncoder().encode(stdin));
  const stderr = collect(child.stderr);
  async function ends(code) {
    assertEquals([(await child.status).code, await stderr.ended], [code, ""]);
    await writer.close().catch(() => {});
  }
  return { child, writer, ends };
}

for (const [name, program] of Object.entries(PROGRAMS)) {
  Deno.test(`SIGINT writes the instances in hand, and begins no other: ${name}`, () => {
    const endless = line("b", 40, 0);
    const texts = { "first.jsonl": line("a", 5, 9) + endless, "more.jsonl": endless };
    return inFolder(texts, async (cwd) => {
      // The first two records are read together. Only the first can end before the signal is seen.
      const files = ["first.jsonl", ...Array(100).fill("more.jsonl")];
      const { child, ends } = await begin([...files, "--jobs=2", "--list=all", ...ENDLESS], {
        cwd,
        program,
      });
      const stdout = collect(child.stdout);
      await until("a record", () => stdout.text.includes("\n"));
      child.kill("SIGINT");
      await ends(130);
      const found = statuses(await stdout.ended);
      assertEquals([found[0], ...new Set(found.slice(1))], ["a ok", "b partial"]);
      // A thread is sent up to 8 jobs ahead, and a few more wait in the streams before the pool.
      assert(found.length <= 2 * 8 + 5, `${found}`);
    });
  });

  Deno.test(`a second signal ends a run whose reader has stalled: ${name}`, () =>
    inFolder({ "a.atsp": allTies(40) }, async (cwd) => {
      const args = ["a.atsp", "--each", "--quiet", ...ENDLESS];
      const { child, ends } = await begin(args, { cwd, program });
      const reader = child.stdout.getReader();
      await reader.read();
      // The pauses keep the signals apart, since two that come close together count as one.
      let ended = false;
      child.status.then(() => ended = true);
      for (await sleep(300); !ended; await sleep(300)) signal(child, "SIGINT");
      await ends(130);
      await reader.cancel();
    }));
}

Deno.test("SIGTERM stops a lone instance in the main thread", () =>
  inFolder({ "a.atsp": allTies(40) }, async (cwd) => {
    const child = start(["a.atsp", "--each", ...ENDLESS], { cwd });
    const [stdout, stderr] = [child.stdout, child.stderr].map(collect);
    await until("a tour", () => stdout.text.includes("\n"));
    child.kill("SIGTERM");
    assertEquals((await child.status).code, 143);
    const count = jsonLines(await stdout.ended).length;
    assertMatch(await stderr.ended, new RegExp(`stopped the list at ${count} tours`));
    await child.stdin.close();
  }));

Deno.test("after a signal, what still comes down the pipe is passed on", async () => {
  const { child, writer, ends } = await begin(["enumerate", ...ENDLESS], {}, line("a", 5, 9));
  const stdout = collect(child.stdout);
  await until("a record", () => stdout.text.includes("\n"));
  child.kill("SIGINT");
  await writer.write(new TextEncoder().encode(line("b", 40, 0) + line("cut", 9, 9).slice(0, 70)));
  // The writer neither finishes its line nor closes the pipe.
  await ends(130);
  assertEquals(statuses(await stdout.ended), ["a ok", "b partial"]);
});

const terminal = {
  ignore: !available("script", Deno.build.os === "linux" && !!findProgram("script")),
};

Deno.test(
  "on a terminal, a pipeline shows progress, and Ctrl-C gets its record out",
  terminal,
  () =>
    inFolder({}, async (cwd) => {
      const limitcross = PROGRAMS["deno run"].map((word) => `'${word}'`).join(" ");
      const commands = [
        "generate stilt --n 1000 --range 1000000",
        "run --time-limit 9999",
        "parse",
      ];
      const pipeline = `${commands.map((each) => `${limitcross} ${each}`).join(" | ")} > out.jsonl`;
      Deno.writeTextFileSync(`${cwd}/run.sh`, `trap : INT; stty cols 120; TERM=xterm; ${pipeline}`);
      const child = start(["-qec", "exec sh run.sh", "/dev/null"], { cwd, program: ["script"] });
      const [screen, stderr] = [child.stdout, child.stderr].map(collect);
      const shown =
        /\d s {2}\w+ {2}tour \d+ {2}bound \d+ {2}gap [\d.]+% {2}\d+ arcs left {2}stilt/g;
      await until("progress", () => screen.text.match(shown)?.length >= 3);
      const keys = child.stdin.getWriter();
      await keys.write(Uint8Array.of(3));
      assertEquals([(await child.status).code, await stderr.ended], [130, ""]);
      const [{ status, lower, upper }] = jsonLines(Deno.readTextFileSync(`${cwd}/out.jsonl`));
      assert(status === "partial" && lower.value < upper.value && upper.tour.length === 1000);
      await Promise.all([screen.ended, keys.close()]);
    }),
);
