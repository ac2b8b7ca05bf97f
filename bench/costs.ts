/**
 * The same instances with small costs, and with costs up to their limit.
 *
 * Target: large costs take at most twice as long, and pass `verify --strict`.
 */
import { generateGraph } from "../lib/generate/generate.ts";
import type { InstanceRecord } from "../lib/model/record.ts";
import { inFolder, ROOT } from "../tests/support/cli.ts";
import { enlarged, ENLARGEMENTS, type Matrix } from "../tests/support/large_costs.ts";
import { check, figure, section, solvingSeconds, sum } from "./support/measure.ts";
import { meterCommand } from "./support/metered.ts";

const SIZES = {
  amat: 120,
  coins: 50,
  crane: 80,
  disk: 50,
  rect: 100,
  shop: 60,
  stilt: 50,
  super: 50,
  tsmat: 80,
};

const PLAIN = Object.entries(SIZES).map(([name, n]): Matrix => {
  const { cost } = generateGraph(name, { n, range: 1000 });
  const row = (tail: number) => Array.from(cost.subarray(tail * n, (tail + 1) * n));
  return Array.from({ length: n }, (_, tail) => (row(tail) as Matrix[0]).with(tail, null));
});

/** The records of `classify`, without and with `--certify`. */
function classify(matrices: Matrix[]): Promise<InstanceRecord[][]> {
  const files = matrices.map((matrix, at) => [`in/${at}.json`, JSON.stringify(matrix)]);
  return inFolder(Object.fromEntries(files), async (folder: string) => {
    const bare = await meterCommand(ROOT, "classify", `${folder}/in`);
    const certified = await meterCommand(ROOT, "classify", `${folder}/in`, "--certify");
    await Deno.writeTextFile(`${folder}/results.jsonl`, certified.output);
    const checking = await meterCommand(ROOT, "verify", "--strict", `${folder}/results.jsonl`);
    check("verify --strict", checking.success, true);
    return [bare.records, certified.records];
  });
}

function arcsOf({ status, classification }: InstanceRecord): unknown {
  return [status, classification!.backbone, classification!.optional];
}

function pivotsOf(records: InstanceRecord[]): number {
  const stages = records.flatMap(({ metrics }) => Object.values(metrics));
  return sum(stages.map(({ lpPivots = 0 }) => lpPivots));
}

export async function run(): Promise<string> {
  const plain = await classify(PLAIN);
  const rows: unknown[][] = [];
  for (const way of Object.keys(ENLARGEMENTS)) {
    const pairs = PLAIN.map((matrix) => enlarged(way, matrix, 1));
    const small = pairs[0][0] === PLAIN[0] ? plain : await classify(pairs.map(([one]) => one));
    const large = await classify(pairs.map(([, other]) => other));
    const cells = large.flatMap((records, at) => {
      check(way, records.map(arcsOf), small[at].map(arcsOf));
      const [before, after] = [small[at].map(solvingSeconds), records.map(solvingSeconds)];
      const worst = Math.max(...after.map((seconds, k) => seconds / before[k]));
      return [
        sum(before),
        sum(after) / sum(before),
        worst,
        pivotsOf(records) / pivotsOf(small[at]),
      ];
    });
    rows.push([way, ...cells.map(figure)]);
  }
  const sizes = Object.entries(SIZES).map(([name, n]) => `\`${name}\` ${n}`).join(", ");
  return section(
    "Large costs",
    `Seconds of \`classify\` on ${sizes}, at range 1000, and how many times as long it takes with costs
    up to 2⁴⁸ / n: on all, and on the worst one; and how many times the pivots.
    Noise and big-M entries change the optimal tours, so
    there the small instance has them too, with a factor or an M just large enough for the same tours.
    Every certified record must pass \`verify --strict\`.`,
    ["costs", "small", "times", "worst", "pivots", "small, certified", "times", "worst", "pivots"],
    rows,
  );
}
