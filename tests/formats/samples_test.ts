/** The project's fixtures, and the shared samples where they are at hand. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PARSE_FLAGS } from "../../lib/cli/flags/flags.ts";
import { parseFlags } from "../../lib/cli/flags/parse_flags.ts";
import { toSuccessors, tourCost } from "../../lib/model/tour.ts";
import { instanceFiles } from "../../lib/runtime/files/walk.ts";
import { bruteForce, read, readAll, solve } from "./support.ts";

const root = new URL("../../", import.meta.url).pathname;
const shared = Deno.env.get("LIMITCROSS_SHARED") ?? `${root}../shared`;
const symmetric = `${Deno.env.get("TSPLIB_DIR") ?? `${shared}/tsplib`}/symmetric`;
const lacks = (path) => Deno.stat(path).then(() => false, () => true);

Deno.test("every fixture is solved as brute force solves it", async () => {
  for await (const name of instanceFiles(`${root}fixtures`)) {
    const record = await read(await Deno.readFile(name), { name });
    const { optimum, tours } = bruteForce(record), { enumeration } = await solve(record);
    assertEquals([enumeration.optimum, enumeration.count], [optimum, String(tours.length)], name);
  }
});

const NAMED = {
  "short_section.atsp": ["36 numbers expected, 34 found"],
  "huge_dimension.atsp": ["2000000000", "limit of 20000"],
  "not_square.csv": ["4 rows and 6 columns"],
  "typo.csv": ["line 2, column 4", "3B"],
  "empty.csv": ["the file is empty"],
};

Deno.test(
  "the shared inputs give what is expected",
  { ignore: await lacks(`${shared}/inputs`) },
  async () => {
    const cases = (await Deno.readTextFile(`${shared}/inputs/expected.jsonl`)).trim().split("\n");
    assert(cases.length > 20);
    for (
      const { file, args = [], messageShouldName, ...expected } of cases.map((line) =>
        JSON.parse(line)
      )
    ) {
      const flags = args.flatMap((arg, at) => at % 2 === 0 ? [[arg.slice(2), args[at + 1]]] : []);
      const bytes = await Deno.readFile(`${shared}/inputs/${file}`);
      const [record] = await readAll(bytes, { name: file, ...Object.fromEntries(flags) });
      if (record.graph) await solve(record);
      const found = { ...record, ...record.enumeration };
      for (const [key, value] of Object.entries(expected)) {
        assertEquals(
          found[key],
          value,
          `${file}: ${key}`,
        );
      }
      for (const part of messageShouldName ? NAMED[file] : []) {
        assertStringIncludes(
          record.error.message,
          part,
        );
      }
    }
  },
);

Deno.test(
  "the shared inputs as people bring them give what is expected",
  { ignore: await lacks(`${shared}/more-inputs`) },
  async () => {
    const folder = `${shared}/more-inputs`;
    const cases = (await Deno.readTextFile(`${folder}/expected.jsonl`)).trim().split("\n");
    assert(cases.length > 20);
    for (
      const { file, args = [], mentions = "", ...expected } of cases.map((line) => JSON.parse(line))
    ) {
      const { values } = parseFlags(args, PARSE_FLAGS);
      const records = await readAll(await Deno.readFile(`${folder}/${file}`), {
        name: file,
        ...values,
      });
      assertEquals(records.length, 1, file);
      const [record] = records;
      if (record.graph) await solve(record);
      const found = { ...record, ...record.enumeration };
      for (const key of Object.keys(expected)) {
        assertEquals(found[key], expected[key], `${file}: ${key}`);
      }
      assertStringIncludes([record.error?.message, ...record.warnings ?? []].join("\n"), mentions);
    }
  },
);

const readSymmetric = async (name) => read(await Deno.readFile(`${symmetric}/${name}.tsp`));
const ignore = await lacks(symmetric);

Deno.test("the tour 1, 2, ..., n has TSPLIB's published lengths", { ignore }, async () => {
  for (const [name, length] of Object.entries({ pcb442: 221440, gr666: 423710, att532: 309636 })) {
    const { n, graph } = await readSymmetric(name);
    assertEquals(tourCost(graph, toSuccessors([...Array(n).keys()])), length, name);
  }
});

Deno.test("symmetric TSPLIB instances have their published optima", { ignore }, async () => {
  const optima = {
    burma14: 3323,
    ulysses16: 6859,
    gr17: 2085,
    bayg29: 1610,
    bays29: 2020,
    att48: 10628,
    berlin52: 7542,
    si175: 21407,
  };
  for (const [name, optimum] of Object.entries(optima)) {
    const { upper } = await solve(await readSymmetric(name), "upper", {
      upper: name === "si175" ? "improve" : "exact",
    });
    assertEquals(upper.value, optimum, name);
  }
});
