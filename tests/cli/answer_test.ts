import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { RecordTable } from "../../lib/cli/output/record_table.ts";
import { textWidth } from "../../lib/cli/terminal/text_width.ts";
import { fromMatrix, solve } from "../../lib/mod.ts";
import { reportRow } from "../../lib/report/report_row.ts";
import { progressOf } from "../../lib/runtime/progress.ts";
import { WORK_LIMITS } from "../../lib/solver/parameters.ts";
import { roughTime } from "../../lib/stages/partial_advice.ts";
import { tableRow } from "../../lib/stages/table_row.ts";
import { bruteForce, randomMatrix } from "../support/matrices.ts";

function view(record, options = {}, { width = Infinity, goal = "run" } = {}) {
  const table = new RecordTable(goal);
  table.add(tableRow(record, options));
  return table.render(width, true).join("") + table.footer(width);
}

const shown = async (rows, options = {}) => view(await solve(fromMatrix(rows), options), options);

/** The lines under a title, without it. */
function section(text, title) {
  const found = text.split("\n\n").find((part) => part.startsWith(`${title} `));
  return found?.trimEnd().split("\n").map((line) => line.slice(10)) ?? [];
}

const legsIn = (lines) => lines.map((line) => line.split(/ +/)).filter((leg) => leg[1] === "→");

Deno.test("the legs, the backbone and the choices are those of brute force", async () => {
  for (let seed = 0; seed < 15; seed++) {
    const rows = randomMatrix(6, 3, seed);
    const { optimum, tours, classes } = bruteForce(rows);
    const text = await shown(rows);
    const [head, ...lines] = section(text, "tour");
    const legs = legsIn(lines);
    const order = legs.map(([from]) => from);
    assertEquals(head, `cost ${optimum}, optimal`);
    assert(tours.includes(String(order)), text);
    assertEquals(
      legs,
      order.map((from, at) => {
        const to = order[(at + 1) % 6];
        return [from, "→", to, `${rows[from][to]}`, classes[[from, to]]];
      }),
    );
    const runs = section(text, "backbone")[0]?.split(", ").map((run) => run.split(" → ")) ?? [];
    assertEquals(
      runs.flatMap((run) => run.slice(1).map((to, at) => [run[at], to])),
      legs.filter((leg) => leg[4] === "backbone").map(([from, , to]) => [from, to]),
    );
    const choices = section(text, "choices").map((line) => line.split(/ → |, /));
    assertEquals(
      choices.flatMap(([from, ...heads]) => heads.map((to) => `${from},${to}`)).sort(),
      Object.keys(classes).filter((arc) => classes[arc] === "optional").sort(),
    );
  }
});

Deno.test("a path has no closing leg, and one city no leg", async () => {
  assertEquals(
    legsIn(section(await shown(randomMatrix(5, 9, 1), { path: true }), "path")).length,
    4,
  );
  assertEquals(section(await shown([[0]]), "tour"), ["cost 0, optimal"]);
});

Deno.test("tours are listed only when asked for, each at its cost", async () => {
  const rows = randomMatrix(6, 20, 2);
  const { costOf } = bruteForce(rows);
  assertEquals(section(await shown(rows), "listed"), []);
  const lines = section(await shown(rows, { list: 4, within: 30 }), "listed");
  assertEquals(lines.length, 4);
  for (const [cost, ...tour] of lines.map((line) => line.split(/: | → /).map(Number))) {
    assertEquals(cost, costOf(tour));
  }
});

Deno.test("each of the best tours shows its extra cost, and just the legs that the first lacks", async () => {
  const rows = randomMatrix(7, 20, 2);
  const { costOf, optimum } = bruteForce(rows);
  const [first, ...others] = section(await shown(rows, { best: 6 }), "best").slice(0, -1);
  const [cost, ...tour] = first.split(/: | → /).map(Number);
  assertEquals([cost, costOf(tour), others.length], [optimum, optimum, 5]);
  for (const [extra, runs] of others.map((line) => line.split(": "))) {
    const next = new Map(tour.map((city, at) => [city, tour[(at + 1) % 7]]));
    for (const run of runs.split(", ").map((text) => text.split(" → ").map(Number))) {
      run.slice(1).forEach((to, at) => {
        assert(next.get(run[at]) !== to);
        next.set(run[at], to);
      });
    }
    const other = [0];
    while (other.length < 7) other.push(next.get(other.at(-1)));
    assertEquals(extra, `+${costOf(other) - optimum}`);
  }
  const square = [[0, 1, 5, 1], [1, 0, 1, 5], [5, 1, 0, 1], [1, 5, 1, 0]];
  assertEquals(section(await shown(square, { best: 2 }), "best")[1], "+0: the first, reversed");
});

Deno.test("a round of 40 stops is shown whole with its unit, and a start alone says how to return", async () => {
  const record = await solve(fromMatrix(randomMatrix(40, 999, 1), { start: 3, end: 3 }));
  record.input.unit = "minutes";
  const [head, ...lines] = section(view(record), "tour");
  assertMatch(head, /^cost \d+ minutes, optimal$/);
  assertEquals([lines.length, legsIn(lines).length], [40, 40]);
  const open = view(await solve(fromMatrix(randomMatrix(5, 9, 1), { start: 3 })));
  assertMatch(section(open, "path").at(-1), /^no way back.* --end 3$/);
});

Deno.test("long lists are cut, keep the closing leg, and say what gives the rest", async () => {
  const text = await shown(randomMatrix(80, 12, 1), { list: 25, maxTours: 25 });
  const [cut, last] = section(text, "tour").slice(-2);
  assertEquals(cut, "… 19 more; export --to route gives all");
  assertMatch(last, /→ 0 /);
  assertMatch(section(text, "choices").at(-1), /^… \d+ more; export --to arcs --names gives all$/);
  assertEquals(section(text, "listed").at(-1), "… 5 more; --format jsonl gives all");
});

Deno.test("long, wide and hostile labels stay text and fit the terminal", async () => {
  const record = await solve(fromMatrix(randomMatrix(4, 1, 3)), { best: 3 });
  record.labels = ["東京".repeat(40), "x".repeat(200), "a\x1b[2J\n", "\u202eb"];
  for (const width of [50, 80, 120]) {
    const text = view(record, {}, { width });
    assert(!text.includes("\x1b") && !text.includes("\u202e"));
    assert(text.split("\n").every((line) => textWidth(line) <= width), text);
  }
});

Deno.test("a proved optimum shows no gap, in the table or in progress", async () => {
  const pairs = [[0, 0, 5, 6], [0, 0, 7, 5], [5, 8, 0, 0], [9, 5, 0, 0]];
  const record = await solve(fromMatrix(pairs), { lower: "assignment" });
  const { optimum } = bruteForce(pairs);
  assertEquals(record.lower.value, 0);
  assert(!view(record).includes("lower"));
  assertMatch(view(record, {}, { goal: "upper" }), new RegExp(`ok( +${optimum}){3} `));
  assertEquals(progressOf(record, "enumerate", { lower: 0 }).gap, 0);
});

Deno.test("a partial row says what is missing, and which flag helps", async () => {
  assertStringIncludes(
    await shown(randomMatrix(6, 0, 1), { maxTours: 7 }),
    "every arc is decided; the count is open, at least 7; raise or drop --max-tours",
  );
  assertMatch(
    await shown(randomMatrix(40, 99, 1), { timeLimit: 0 }),
    /partial.*\n.*(optimum|no bound).*; raise --time-limit\n/,
  );
});

Deno.test("a stopped search says how far it is and what goes on, and stays off the page", async () => {
  const record = await solve(fromMatrix(randomMatrix(40, 99, 1)), { timeLimit: 0 });
  const { length } = JSON.stringify(reportRow(record));
  record.upper = { value: 1e4, method: "search", secondsLeft: 4321 };
  record.search = { version: 1, check: "", data: ["x".repeat(1e6)] };
  const { note } = tableRow(record);
  assertStringIncludes(note, "; about 72 min more on one thread; raise --time-limit, or keep the");
  assertStringIncludes(note, "--format jsonl > NEW and go on with limitcross run NEW");
  const row = reportRow(record);
  assertStringIncludes(
    row.advice,
    "thread; go on with limitcross run RECORD, or batch --continue.",
  );
  assertEquals(JSON.stringify(row).length < length + 200, true);
  assertEquals(
    [0.2, 119, 1e4, 3e5, 1e9].map(roughTime),
    ["about 1 s", "about 120 s", "about 3 h", "about 3 days", "over a year"],
  );
});

Deno.test("more time is not the advice for a list of the best that fills its record", async () => {
  const record = {
    ...await solve(fromMatrix(randomMatrix(6, 9, 1)), { best: 2 }),
    status: "partial",
  };
  for (
    const [count, advice] of [[2, "raise --time-limit"], [
      WORK_LIMITS.bestTours(6),
      "--each gives any number",
    ]]
  ) {
    Object.assign(record.enumeration, { count: `${count}`, complete: false });
    assertStringIncludes(view(record), `; ${advice}\n`);
    assertStringIncludes(reportRow(record).advice, `; ${advice}.`);
  }
});

Deno.test("the table and the report agree that arcs are open, whether by arc or by edge", async () => {
  const square = await solve(fromMatrix([[0, 1, 5, 1], [1, 0, 1, 5], [5, 1, 0, 1], [1, 5, 1, 0]]));
  for (const [arcs, edges, note] of [[8, 0, "some arcs undecided"], [0, 2, "2 edges undecided"]]) {
    const record = { ...structuredClone(square), status: "partial" };
    record.classification.undecided = arcs;
    record.classification.edges.undecided = edges;
    assertStringIncludes(view(record), `\n  ${note}; raise --time-limit\n`);
    assertEquals(reportRow(record).missing, "classes");
  }
});

Deno.test("an optional arc's share is never shown as all the tours", async () => {
  const record = await solve(fromMatrix([[0, 1, 2], [0, 0, 1], [1, 1, 0]]), { frequencies: true });
  record.enumeration.count = "10000";
  for (const arc of record.enumeration.frequencies) arc[2] = arc[1] === 1 ? "9999" : "1";
  assertEquals(section(view(record), "choices")[0], "0 → 1 (>99.9%), 2 (0.01%)");
});
