import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { UsageError } from "../../lib/cli/flags/command.ts";
import { COMMON_FLAGS, RUN_FLAGS } from "../../lib/cli/flags/flags.ts";
import { parseFlags } from "../../lib/cli/flags/parse_flags.ts";
import { COMMANDS_DOC, commandsDoc } from "../../scripts/commands_doc.ts";
import { inFolder, limitcross, ROOT, shell } from "../support/cli.ts";

const parse = (line) => parseFlags(line.split(" "), { ...RUN_FLAGS, ...COMMON_FLAGS });

Deno.test("flags and paths come through as they were typed", () => {
  const cases = {
    "--no-arc -1 --upper-bound -2.5 a": [["a"], { noArc: "-1", upperBound: -2.5 }],
    "--certify true 007 1e3 -": [["true", "007", "1e3", "-"], { certify: true }],
    "--start 007 --end=a=b --list all": [[], { start: "007", end: "a=b", list: "all" }],
    "--jobs 1 --jobs 2 -- --quiet": [["--quiet"], { jobs: 2 }],
    "--metrics --quiet": [[], { metrics: true, quiet: true }],
    "--no-arc=0 --seed -2 --force 0,1 --force=1,2": [[], {
      noArc: "0",
      seed: -2,
      force: ["0,1", "1,2"],
    }],
    "--path false --field false --start - -- 007": [["false", "007"], {
      path: true,
      field: "false",
      start: "-",
    }],
    "--metrics .": [["."], { metrics: true }],
  };
  for (const [line, [args, values]] of Object.entries(cases)) {
    assertEquals(parse(line), { args, values }, line);
  }
});

Deno.test("a bad flag is refused by name", () => {
  const cases = {
    "--jobs 0": '--jobs must be an integer from 1 to 1024, not "0"',
    "--jobs 1.5": "--jobs must be",
    "--time-limit 5s": "--time-limit must be a number from 0",
    "--time-limit=": "--time-limit must be",
    "--within -1": "--within must be a number from 0",
    "--tau 0x10": "--tau must be a number",
    "--list some": 'or "all"',
    "--lower best": "one of auto, assignment, subtour",
    "--tour --quiet": "--tour needs a value",
    "--certify=false": "--certify takes no value",
    "--no-certify": "unknown flag --no-certify",
    "--timeLimit=1": "unknown flag --timeLimit",
    "--constructor": "unknown flag",
    "-x": "unknown flag -x",
  };
  for (const [line, message] of Object.entries(cases)) {
    assertThrows(() => parse(line), UsageError, message);
  }
});

Deno.test("bad usage is exit 2, with a hint and no output", async () => {
  const cases = {
    "redcue x": "did you mean reduce?",
    "--quiet reduce": "the command comes first",
    "run --timelimit 1": "did you mean --time-limit?",
    "lower --within 1": "lower does not take --within, a flag of run, reduce",
    "run --each --list 3": "--each does not print",
    "upper --tour gone.tour": "gone.tour: no such file",
    "export": "export needs --to",
    "generate blob": "choose from amat",
  };
  await Promise.all(
    Object.entries(cases).map(async ([line, message]) => {
      const { code, stdout, stderr } = await limitcross(line.split(" "));
      assertEquals([code, stdout], [2, ""], line);
      assertStringIncludes(stderr, message);
    }),
  );
});

Deno.test("--help and --version answer on stdout", async () => {
  const { version } = JSON.parse(Deno.readTextFileSync(`${ROOT}package.json`));
  assertEquals((await limitcross(["--version"])).stdout, `limitcross ${version}\n`);
  const { code, stdout } = await limitcross(["help", "reduce"]);
  assert(code === 0 && stdout.startsWith("Usage: limitcross reduce") && stdout.includes("--tau V"));
});

Deno.test("docs/commands.md is the help; npm run docs rewrites it", () => {
  assertEquals(Deno.readTextFileSync(COMMANDS_DOC), commandsDoc());
});

Deno.test("the examples of the help run, but for those that never end", async () => {
  const commands = Object.values(COMMANDS);
  const examples = commands.flatMap(({ examples }) => examples)
    .filter((example) => !/--queue|--schedule/.test(example));
  await inFolder({}, async (cwd) => {
    const script = `set -x\ncp -r "${ROOT}fixtures" .\n${examples.join("\n")}`;
    const { code, stdout, stderr } = await shell(script, { cwd });
    assertEquals(code, 0, stderr);
    assert(!/[",]partial[",]/.test(stdout), "an example runs into its time limit");
  });
});
