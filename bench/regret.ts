/**
 * All the regrets of an instance, against one exact solve for each arc.
 *
 * Targets: 30 times on rtilt, and 3 s on tmat.
 */
import { generateGraph, type GenerateOptions } from "../lib/generate/generate.ts";
import { arcCost, type Graph } from "../lib/model/graph.ts";
import { Random } from "../lib/model/random.ts";
import type { ArcValue, Regret } from "../lib/model/record.ts";
import { ROOT } from "../tests/support/cli.ts";
import { check, figure, type Peers, section, withInstance } from "./support/measure.ts";
import { meterCommand } from "./support/metered.ts";

const INSTANCES: [string, GenerateOptions][] = [
  ["rtilt", { n: 50, range: 1e5, seed: 1 }],
  ["stilt", { n: 30, range: 1e5, seed: 1 }],
  ["tmat", { n: 100, seed: 1 }],
  ["tmat", { n: 100, range: 1e6, seed: 1 }],
];

/** Arcs that are solved one by one. */
const SAMPLE = 100;

/** The costs with no other way out of the arc's tail or into its head. */
function forcedMatrix(graph: Graph, [tail, head]: ArcValue): (number | null)[][] {
  const cities = [...Array(graph.n).keys()];
  return cities.map((from) =>
    cities.map((to) =>
      from === to || (from === tail) !== (to === head) ? null : arcCost(graph, from, to)
    )
  );
}

/** The seconds that the checkout at `root` would take for all the arcs. It checks the sample. */
async function oneByOne(root: string, graph: Graph, { arcs, optimum }: Regret): Promise<number> {
  const random = new Random(1);
  const sample = Array.from({ length: SAMPLE }, () => arcs[random.below(arcs.length)]);
  const path = await Deno.makeTempFile({ suffix: ".jsonl" });
  const solve = async (some: ArcValue[]) => {
    const lines = some.map((arc) => `${JSON.stringify({ matrix: forcedMatrix(graph, arc) })}\n`);
    await Deno.writeTextFile(path, lines.join(""));
    const { records, seconds } = await meterCommand(root, "upper", path, "--upper", "exact");
    const found = records.map(({ upper }) => upper!.optimum! - optimum!);
    check("regrets", found, some.map(([, , value]) => value));
    return seconds;
  };
  try {
    // Starting and compiling are paid once, so a short run's time is taken out of the long one's.
    const few = SAMPLE / 10;
    const start = await solve(sample.slice(0, few));
    return start + (await solve(sample) - start) * (arcs.length - few) / (SAMPLE - few);
  } finally {
    await Deno.remove(path);
  }
}

export async function run({ baseline }: Peers): Promise<string> {
  const rows: unknown[][] = [];
  for (const [name, options] of INSTANCES) {
    const { records: [{ regret }], seconds } = await withInstance(
      name,
      options,
      (path) => meterCommand(ROOT, "regret", path, "--time-limit", "600"),
    );
    check(`${name}: complete`, regret!.complete, true);
    const theirs = await oneByOne(baseline ?? ROOT, generateGraph(name, options), regret!);
    const { n, range = n } = options;
    rows.push([name, n, range, figure(seconds), figure(theirs), figure(theirs / seconds)]);
  }
  return section(
    "Regret",
    `Processor seconds of the whole process for all arcs. One by one is \`upper --upper exact\` with
    the arc forced, in one process of ${baseline ? "the baseline" : "this checkout"}, scaled up from
    ${SAMPLE} random arcs whose regrets must agree.`,
    ["class", "n", "range", "`regret`", "one by one", "times"],
    rows,
  );
}
