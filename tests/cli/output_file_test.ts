import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { OutputFile, writeOutputFile } from "../../lib/runtime/files/output_file.ts";
import { available, findProgram, until } from "../batch/support.ts";
import { DENO_RUN, inFolder, limitcross, ROOT, shell, start } from "../support/cli.ts";

const INSTANCE = "0,1,5\n7,0,2\n3,9,0\n";
const LAUNCHER = ["node", `${ROOT}bin/limitcross.js`];
const withNode = { ignore: !available("node", !!findProgram("node")) };

const names = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
const modeOf = (path) => Deno.statSync(path).mode & 0o777;
const textOf = Deno.readTextFileSync;

/** Words that run what follows with no room for a file of more than `kB`. */
const cramped = (kB) => ["bash", "-c", `trap '' XFSZ; ulimit -f ${kB}; exec "$@"`, "bash"];

Deno.test("a file is the old one until it is committed, and then has the old one's mode", () =>
  inFolder({ "a": "old" }, (folder) => {
    const path = `${folder}/a`;
    Deno.chmodSync(path, 0o640);
    {
      using file = new OutputFile(path);
      file.write("half");
      assertEquals([textOf(path), modeOf(file.draft)], ["old", 0o640]);
    }
    assertEquals([textOf(path), names(folder)], ["old", ["a"]]);
    writeOutputFile(path, "new");
    assertEquals([textOf(path), modeOf(path), names(folder)], ["new", 0o640, ["a"]]);
  }));

Deno.test("root keeps a file's owner, and others keep off a read-only file", () =>
  inFolder({ "a": "old" }, (folder) => {
    const path = `${folder}/a`;
    Deno.chmodSync(path, 0o444);
    if (Deno.uid() !== 0) {
      assertThrows(() => writeOutputFile(path, "new"), Error, "permission denied");
      return assertEquals(textOf(path), "old");
    }
    Deno.chownSync(path, 1234, 5678);
    writeOutputFile(path, "new");
    const { uid, gid } = Deno.statSync(path);
    assertEquals([uid, gid, textOf(path)], [1234, 5678, "new"]);
  }));

Deno.test("a link is followed, unless its name is not of the user's choosing", () =>
  inFolder({ "d/e/a": "old" }, (folder) => {
    const links = { "to-e": "d/e", "d/e/up": "../b", "one": "two", "two": "to-e/a", loop: "loop" };
    for (const [link, to] of Object.entries(links)) Deno.symlinkSync(to, `${folder}/${link}`);
    writeOutputFile(`${folder}/one`, "through two links");
    writeOutputFile(`${folder}/to-e/up`, "through a link to nothing");
    assertThrows(() => writeOutputFile(`${folder}/loop`, ""), Error, "too many levels");
    assertEquals(textOf(`${folder}/d/b`), "through a link to nothing");
    for (const link in links) assert(Deno.lstatSync(`${folder}/${link}`).isSymlink, link);
    using file = new OutputFile(`${folder}/one`, { replace: true });
    file.commit();
    assertEquals([textOf(`${folder}/one`), textOf(`${folder}/d/e/a`)], ["", "through two links"]);
  }));

Deno.test("a path that cannot be a file is a clear error, and nothing is left", () =>
  inFolder({ "d/a": "" }, (folder) => {
    const cases = { "d": "is a directory", "no/a": "no such file", "d/a/b": "not a directory" };
    for (const [path, why] of Object.entries(cases)) {
      const message = `cannot write ${folder}/${path}: ${why}`;
      assertThrows(() => writeOutputFile(`${folder}/${path}`, "x"), Error, message);
    }
    assertEquals([names(folder), names(`${folder}/d`)], [["d"], ["a"]]);
  }));

Deno.test("a pipe, a device and an open descriptor are written, not replaced", () =>
  inFolder({ "a.csv": INSTANCE, "log": "first\n" }, async (cwd) => {
    const { code, stderr } = await shell(
      `mkfifo pipe; cat pipe > page &
       limitcross report a.csv --out pipe --metrics=/dev/stdout >> log; wait; test -p pipe
       exec 3> held; ln held same; limitcross parse a.csv --metrics=/dev/fd/3; test held -ef same`,
      { cwd },
    );
    assertEquals(code, 0, stderr);
    assertMatch(textOf(`${cwd}/page`), /<\/html>\s*$/);
    assertMatch(textOf(`${cwd}/log`), /^first\n\{"wallMs"/);
    assertMatch(textOf(`${cwd}/same`), /^\{"wallMs"/);
  }));

Deno.test("on a full disk, every command leaves the earlier file", withNode, () => {
  const cases = {
    "pages/page.html": "report a.csv --out link",
    "pages/new.html": "report a.csv --out pages/new.html",
    "pages/m.json": "parse a.csv --metrics=pages/m.json",
    "pages/a.lp": "export a.csv --to lp --out pages",
  };
  const old = { "pages/a.lp": "old", "pages/m.json": "old", "pages/page.html": "old" };
  return inFolder({ "a.csv": INSTANCE, ...old }, async (cwd) => {
    Deno.symlinkSync("pages/page.html", `${cwd}/link`);
    for (const path in old) Deno.chmodSync(`${cwd}/${path}`, 0o600);
    for (const line of Object.values(cases)) {
      const program = [
        ...cramped(line.startsWith("report") ? 20 : 0),
        ...DENO_RUN,
        `${ROOT}main.ts`,
      ];
      const { code, stderr } = await limitcross(line.split(" "), { cwd, program });
      assertMatch(`${code} ${stderr}`, /^1 .*cannot write \S+: file too large$/m);
    }
    assertEquals(names(`${cwd}/pages`), ["a.lp", "m.json", "page.html"]);
    for (const path in old) assertEquals(textOf(`${cwd}/${path}`), "old", path);
    // The launcher grants what a rename needs, so the file is a new one.
    for (const path in old) {
      const { ino } = Deno.statSync(`${cwd}/${path}`);
      const { code, stderr } = await limitcross(cases[path].split(" "), { cwd, program: LAUNCHER });
      assertEquals([code, modeOf(`${cwd}/${path}`)], [0, 0o600], stderr);
      assert(Deno.statSync(`${cwd}/${path}`).ino !== ino, path);
      assertMatch(textOf(`${cwd}/${path}`), /(<\/html>|\}|End)\s*$/);
    }
  });
});

Deno.test(
  "a report that is killed leaves the earlier page, and no draft",
  withNode,
  () =>
    inFolder({ "page.html": "old" }, async (cwd) => {
      const child = start(["report", "--out", "page.html"], { cwd, program: LAUNCHER });
      await until("the draft", () => names(cwd).length === 2);
      child.kill("SIGHUP");
      // With its input closed any sooner, the report might end before the signal is passed on.
      await child.output();
      await child.stdin.close();
      assertEquals([names(cwd), textOf(`${cwd}/page.html`)], [["page.html"], "old"]);
    }),
);

Deno.test("with the right to write only the page itself, it is written directly", () =>
  inFolder({ "a.csv": INSTANCE }, async (cwd) => {
    const rights = ["--no-prompt", "--allow-read", "--allow-env", "--allow-write=page.html"];
    const program = [Deno.execPath(), "run", ...rights, `${ROOT}main.ts`];
    const { stderr } = await limitcross(["report", ".", "--out", "page.html"], { cwd, program });
    assertStringIncludes(textOf(`${cwd}/page.html`), "</html>", stderr);
  }));

Deno.test("a report among its inputs takes no notice of its draft", () =>
  inFolder({ "a.csv": INSTANCE }, async (cwd) => {
    const { stderr } = await limitcross(["report", ".", "--out", "page.html"], { cwd });
    assertEquals(stderr, "limitcross: wrote a report of 1 instance to page.html\n");
  }));

Deno.test("a batch keeps the mode of a file that it replaces", () =>
  inFolder({ "in/a.csv": INSTANCE }, async (cwd) => {
    const batch = "limitcross batch in --out out";
    await shell(`${batch}; chmod 600 out/summary.csv; cp in/a.csv in/b.csv; ${batch}`, { cwd });
    assertMatch(textOf(`${cwd}/out/summary.csv`), /^b,/m);
    assertEquals(modeOf(`${cwd}/out/summary.csv`), 0o600);
  }));
