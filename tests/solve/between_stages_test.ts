/** Faults that were found where stages meet. `chain_test.ts` looks for more of their kinds. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { fromMatrix, generate, solve, verify } from "../../lib/mod.ts";
import { WORK_LIMITS } from "../../lib/solver/parameters.ts";
import { inFolder, ROOT, shell } from "../support/cli.ts";
import { bruteForce, randomMatrix } from "../support/matrices.ts";
import { withPatches } from "../support/patches.ts";
import { runStage, throughJson } from "./chains.ts";

const stored = (name) =>
  fromMatrix(JSON.parse(Deno.readTextFileSync(`${ROOT}tests/solve/matrices/${name}.json`)));

async function piped(record, ...stages) {
  for (const options of stages) record = await throughJson(await runStage(record, options));
  return record;
}

async function assertTrue(record, instance, options) {
  const verdict = await verify(record, instance, options);
  assert(verdict.ok, JSON.stringify(verdict));
}

// The reduction at a margin of 2 keeps every arc, and only the classification drops some.
const FIVE = [[0, 3, 1, 4, 1], [3, 0, 5, 6, 6], [1, 5, 0, 2, 1], [4, 6, 2, 0, 4], [1, 6, 1, 4, 0]];
const NARROWED = [{ through: "classify", within: 2 }, { through: "enumerate", within: 0 }];

for (const release of ["this release", "one that stated no limit"]) {
  Deno.test(`a narrowed record of ${release} refuses what needs the arcs it has lost`, async () => {
    const record = await piped(fromMatrix(FIVE), ...NARROWED);
    assertEquals([record.reduction.fat, record.graphLimit], [0, bruteForce(FIVE).optimum + 2]);
    if (release !== "this release") delete record.graphLimit;
    for (const options of [{ through: "enumerate", best: 24 }, { through: "regret" }]) {
      assertMatch((await solve(record, options)).error.message, /reduced .* lacks the arcs/);
    }
  });
}

Deno.test("a narrowed record still serves up to its graph's limit", async () => {
  const best = { through: "enumerate", best: 24, within: 2 };
  const { enumeration } = await piped(fromMatrix(FIVE), ...NARROWED, best);
  assertEquals(enumeration.tours.map(String).sort(), bruteForce(FIVE, 2).tours);
});

Deno.test("verify does not take graphLimit on trust", async () => {
  const instance = fromMatrix(FIVE);
  const record = await solve(instance, { through: "classify", certify: true });
  await assertTrue(record, instance, { strict: true });
  record.graphLimit += 10;
  assertEquals((await verify(record, instance, { strict: true })).ok, false);
});

Deno.test("after regret, the terminal and the exports show an optimal tour", async () => {
  const rows = randomMatrix(9, 100, 3);
  const { optimum } = bruteForce(rows);
  const files = {
    "nine.json": JSON.stringify(rows),
    "poor.tour": "TOUR_SECTION\n1 2 3 4 5 6 7 8 9\n",
  };
  await inFolder(files, async (cwd) => {
    const regret = "limitcross regret nine.json --tour poor.tour --up-to 10";
    const { stdout } = await shell(
      `${regret} --format table; ${regret} | limitcross export --to tour`,
      { cwd },
    );
    assertStringIncludes(stdout, `cost ${optimum}, optimal`);
    assertStringIncludes(stdout, `Length = ${optimum}\nCOMMENT: optimal`);
  });
});

Deno.test("a count that had no time is not below the tours in hand", async () => {
  const stopped = { through: "enumerate", timeLimit: 0 };
  const shown = { through: "classify", witnesses: true };
  for (const stages of [[shown, stopped], [stopped, shown]]) {
    const record = await piped(fromMatrix(randomMatrix(9, 0, 1)), ...stages);
    assert(record.classification.witnesses.length >= 8);
    assert(record.enumeration.count >= record.classification.witnesses.length);
  }
});

Deno.test("an exact search under an assumed bound records the bound that it leans on", async () => {
  const instance = stored("exact_with_bound");
  const record = await solve(instance, { upper: "exact", upperBound: 126, certify: true });
  assertEquals(record.upper.optimum, 126);
  await assertTrue(record, instance);
});

Deno.test("a reduction with no time keeps the proof of the optimum", async () => {
  const instance = stored("bound_search_n22");
  const exact = { through: "upper", lower: "subtour", upper: "exact", certify: true };
  const record = await piped(instance, exact, { through: "reduce", timeLimit: 0 });
  await assertTrue(record, instance, { strict: true });
});

Deno.test("a bound below a proved optimum leaves no optimum beside infeasible", async () => {
  const instance = fromMatrix([[0, 1, 5], [4, 0, 1], [1, 6, 0]]);
  const record = await piped(instance, { through: "regret" }, { through: "upper", upperBound: 2 });
  assertEquals([record.status, record.regret], ["infeasible", undefined]);
  await assertTrue(record, instance);
});

Deno.test("constraints that contradict each other as they are read get a proof", async () => {
  const square = "NAME: x\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
    "NODE_COORD_SECTION\n1 0 0\n2 9 0\n3 9 9\n4 0 9\nFIXED_EDGES_SECTION\n1 2\n-1\nEOF\n";
  const { code, records } = await inFolder({ "x.tsp": square }, (cwd) =>
    shell(
      "limitcross classify x.tsp --forbid 0,1 --forbid 1,0 --certify | limitcross verify --strict",
      { cwd },
    ));
  assertEquals([code, records[0].ok], [0, true]);
  assertStringIncludes(JSON.stringify(records[0].claims), "there is no tour");
});

Deno.test("the best tours stop at what a record can hold, and say how to get more", () =>
  withPatches([[WORK_LIMITS, "bestTours", () => 24]], async () => {
    const best = { through: "enumerate", best: 1e8 };
    const record = await solve(fromMatrix(randomMatrix(12, 100, 1)), best);
    assertEquals([record.status, record.enumeration.tours.length], ["partial", 24]);
    assertStringIncludes(record.warnings[0], "at most 24 of the best tours");
    // Five cities have just that many.
    assertEquals((await solve(fromMatrix(FIVE), best)).status, "ok");
  }));

for (const certify of [false, true]) {
  Deno.test(`reduce decides tied arcs with its spare work, certify ${certify}`, async () => {
    for (const instance of generate("tsmat", { n: 60, range: 60, count: 3 })) {
      const record = await solve(instance, { through: "reduce", lower: "subtour", certify });
      const { classification } = await solve(instance, { through: "classify", upper: "zhang" });
      assertEquals(record.reduction.fat, classification.fat);
      await assertTrue(record, instance, { strict: certify });
    }
  });
}
