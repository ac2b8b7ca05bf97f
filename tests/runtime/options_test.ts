import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as library from "../../lib/mod.ts";
import { limitcross } from "../support/cli.ts";
import { randomMatrix } from "../support/matrices.ts";

const { classify, fromMatrix, instances, parse, serialize, solve, toJsonLine, tours } = library;
const ROWS = randomMatrix(6, 9, 1);

const BAD = [
  [{ lower: "heldkarp" }, 'lower must be one of auto, assignment, subtour, not "heldkarp"'],
  [{ within: -1 }, "within must be a number from 0, not -1"],
  [{ timeLimit: "5" }, 'timeLimit must be a number from 0, not "5"'],
  [{ timeLimit: NaN }, "timeLimit must be"],
  [{ maxTours: 10n }, "maxTours must be an integer from 1, not this bigint"],
  [{ list: 1.5 }, 'list must be an integer from 0 or "all"'],
  [{ tour: "a.tour" }, "tour must be a list of cities"],
  [{ certify: "yes" }, "certify must be true or false"],
  [{ signal: {} }, "signal must be an AbortSignal"],
  [{ onProgress: true }, "onProgress must be a function"],
];

Deno.test("a bad option is refused by name", async () => {
  for (const [options, message] of BAD) {
    assertThrows(() => classify(options), TypeError, message);
    await assertRejects(() => solve(fromMatrix(ROWS), options), TypeError, message);
    await assertRejects(() => tours(fromMatrix(ROWS), options).next(), TypeError, message);
  }
  await assertRejects(() => solve(fromMatrix(ROWS), { through: "all" }), TypeError, "through must");
  assertThrows(() => instances("a.csv", { labels: "top" }), TypeError, "labels must be one of");
  assertThrows(() => instances([7]), TypeError, "expected a path, a URL or a ReadableStream");
  assertThrows(() => parse({ decimals: 0.5 }), TypeError, "decimals must be an integer");
  assertThrows(() => fromMatrix(ROWS, { labels: "abcdef" }), TypeError, "labels must be a list");
  assertThrows(() => serialize({ format: "xml" }), TypeError, "format must be one of jsonl, csv");
});

Deno.test("one object serves every function, and Infinity lifts a limit", async () => {
  const options = { name: "m", decimals: 0, mine: 1, upper: null, maxTours: Infinity, list: 1e20 };
  const record = await solve(fromMatrix(ROWS, options), { ...options, timeLimit: Infinity });
  assertEquals([record.status, record.name, record.enumeration.complete], ["ok", "m", true]);
});

Deno.test("messages name options in the library, and flags in a command", async () => {
  const reduced = toJsonLine(await solve(fromMatrix(ROWS), { through: "reduce" }));
  const cases = [
    ["0,1\n2,0\n", { start: "--end" }, 'start: "--end" is not', '--start "--end" is not'],
    ["0,1,1,1\n0,0,1,1\n0,0,0,1\n0,0,0,0\n", {}, "noArc: 0, twoWay: true", "--no-arc 0 --two-way"],
    ["0,1.25\n2,0\n", { decimals: 0 }, "as the decimals option asks", "as --decimals asks"],
    [reduced, { noArc: 3 }, "the noArc option cannot apply", "--no-arc cannot apply"],
    [reduced, { within: 2 }, "arcs for within: 2", "arcs for --within 2"],
    [reduced, { certify: true }, "the certify option must", "--certify must"],
  ];
  await Promise.all(cases.map(async ([stdin, options, inLibrary, inCommand]) => {
    const bytes = new Blob([stdin]).stream();
    const [{ error, warnings }] = await Array.fromAsync(
      bytes.pipeThrough(parse(options)).pipeThrough(classify(options)),
    );
    assertStringIncludes(error?.message ?? warnings.join(), inLibrary);
    const flags = Object.entries(options).map(([key, value]) =>
      `--${key.replace("A", "-a")}${value === true ? "" : `=${value}`}`
    );
    assertStringIncludes((await limitcross(["classify", ...flags], { stdin })).stderr, inCommand);
  }));
  const { error } = await library.verify(await solve(fromMatrix(ROWS)));
  assert(error.includes("second argument") && !error.includes("--"), error);
});
