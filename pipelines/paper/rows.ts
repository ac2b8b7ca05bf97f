/** Our rows of each table: means over seeds 1, 2, 3, ..., in the order of the table's columns. */
import type { Cell } from "./render.ts";
import {
  found,
  type Recipe,
  reduceAsPaper,
  reduceByDefault,
  requireAgreement,
  solveAsPaper,
  solveByDefault,
  type Solved,
} from "./trials.ts";

async function repeat<T>(
  recipe: Recipe,
  trials: number,
  run: (recipe: Recipe) => Promise<T>,
): Promise<T[]> {
  const results: T[] = [];
  for (let seed = 1; seed <= trials; seed++) results.push(await run({ ...recipe, seed }));
  return results;
}

/** The mean of the values that are known. */
function mean<T>(items: T[], value: (item: T, index: number) => number | undefined): number {
  const known = items.map(value).filter((one): one is number => Number.isFinite(one));
  return known.reduce((sum, one) => sum + one, 0) / known.length;
}

/** The means of one way to solve. Backbone and fat are in per cent of the whole of each. */
export interface Means {
  gap: number;
  backbone: number;
  fat: number;
  calls: number;
  seconds: number;
  stopped: number;
}

/**
 * Finds all optimal tours in three ways: the paper's with limit-crossing, the paper's with `rival`
 * as the reducer (or none), and with the defaults. `plainLimit` bounds the paper's search.
 */
export async function compareSearches(
  recipe: Recipe,
  trials: number,
  options: { rival?: "reduced-cost"; plainLimit: number; timeLimit: number },
): Promise<Record<"rival" | "crossing" | "defaults", Means>> {
  const runs = await repeat(recipe, trials, async (recipe) => {
    const rival = await solveAsPaper(recipe, options.plainLimit, options.rival);
    const crossing = await solveAsPaper(recipe, options.plainLimit, "limit-crossing");
    const defaults = await solveByDefault(recipe, options.timeLimit);
    requireAgreement(recipe, [rival, crossing, defaults]);
    return { rival, crossing, defaults };
  });
  const means = (all: Solved[]): Means => ({
    gap: mean(all, ({ gap }) => gap),
    backbone: mean(all, ({ backbone }, at) => 100 * backbone / runs[at].defaults.whole.backbone),
    fat: mean(all, ({ fat }, at) => 100 * fat / runs[at].defaults.whole.fat),
    calls: mean(all, ({ calls }) => calls),
    seconds: mean(all, ({ seconds }) => seconds),
    stopped: all.filter(({ answer }) => answer === undefined).length,
  });
  return {
    rival: means(runs.map(({ rival }) => rival)),
    crossing: means(runs.map(({ crossing }) => crossing)),
    defaults: means(runs.map(({ defaults }) => defaults)),
  };
}

/** The ratio of times, which is unknown if a search was stopped, and how many were. */
export function ratioCells(rival: Means, crossing: Means): Cell[] {
  const stopped = rival.stopped + crossing.stopped;
  return [stopped === 0 ? rival.seconds / crossing.seconds : NaN, stopped];
}

/** The gap, then backbone and fat arcs by reduced costs, then by limit-crossing. */
export async function compareReducers(recipe: Recipe, trials: number): Promise<Cell[]> {
  const runs = await repeat(recipe, trials, async (recipe) => {
    const plain = found(await reduceAsPaper(recipe, "reduced-cost"));
    const crossing = found(await reduceAsPaper(recipe, "limit-crossing"));
    return [crossing.gap, plain.backbone, plain.fat, crossing.backbone, crossing.fat];
  });
  return runs[0].map((_, column) => mean(runs, (run) => run[column]));
}

/** The same columns for `reduce` with its defaults, which is limit-crossing. */
export async function reduceWithDefaults(
  recipe: Recipe,
  trials: number,
  timeLimit: number,
): Promise<Cell[]> {
  const runs = await repeat(
    recipe,
    trials,
    async (one) => found(await reduceByDefault(one, timeLimit)),
  );
  const [gap, backbone, fat] = (["gap", "backbone", "fat"] as const)
    .map((key) => mean(runs, (run) => run[key]));
  return [gap, NaN, NaN, backbone, fat];
}
