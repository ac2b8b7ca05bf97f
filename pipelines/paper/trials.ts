/** One generated instance through the stages, in each of the ways that the tables compare. */
import { generateInstances, type GenerateOptions } from "../../lib/generate/generate.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import type { Instance, InstanceRecord, Reducer } from "../../lib/model/record.ts";
import {
  classify,
  enumerate,
  limitCross,
  lowerBound,
  upperBound,
} from "../../lib/stages/solving.ts";
import { plainSearch } from "./plain_search.ts";

/** Names an instance. It is made anew for each way, so that none gains from another's work. */
export interface InstanceSpec extends GenerateOptions {
  className: string;
}

/** What a reduction found. `gap` is `(upper - lower) / lower` in per cent, as in the paper. */
export interface ReductionFigures {
  gap: number;
  backbone: number;
  fat: number;
}

/** A reduction and the search for all optimal tours after it. `seconds` covers the bounds too. */
export interface Solved extends ReductionFigures {
  calls?: number;
  seconds: number;
  /** The optimum and the number of tours; absent if the search was stopped. */
  answer?: string;
}

type Stage = TransformStream<InstanceRecord, InstanceRecord>;

async function through(source: Iterable<InstanceRecord>, stages: Stage[]): Promise<Instance> {
  const stream = stages.reduce((from, to) => from.pipeThrough(to), ReadableStream.from(source));
  const [record] = await Array.fromAsync(stream);
  if (record.error) throw new Error(`${record.name}: ${record.error.message}`);
  return record as Instance;
}

/** Reduces with the paper's bounds and no time limit. With no reducer, every arc stays. */
export function reduceAsPaper(spec: InstanceSpec, reducer?: Reducer): Promise<Instance> {
  return through(generateInstances(spec.className, spec), [
    lowerBound({ lower: "assignment", timeLimit: Infinity }),
    upperBound({ upper: "zhang" }),
    ...reducer ? [limitCross({ reducer })] : [],
  ]);
}

export function reduceByDefault(spec: InstanceSpec, timeLimit: number): Promise<Instance> {
  return through(generateInstances(spec.className, spec), [limitCross({ timeLimit })]);
}

export function figuresOf({ lower, upper, reduction }: Instance): ReductionFigures {
  const excess = (upper?.value ?? NaN) - lower!.value;
  return {
    gap: excess === 0 ? 0 : 100 * excess / lower!.value,
    backbone: reduction?.backbone.length ?? 0,
    fat: reduction?.fat ?? 0,
  };
}

function stageSeconds({ metrics }: Instance): number {
  return Object.values(metrics).reduce((sum, { ms }) => sum + ms / 1000, 0);
}

export async function solveAsPaper(
  spec: InstanceSpec,
  timeLimit: number,
  reducer?: Reducer,
): Promise<Solved> {
  const record = await reduceAsPaper(spec, reducer);
  const start = performance.now();
  const result = await plainSearch(record.graph, record.upper!.value, new Deadline(timeLimit));
  return {
    ...figuresOf(record),
    calls: result.calls,
    seconds: stageSeconds(record) + (performance.now() - start) / 1000,
    answer: result.complete ? `${result.tours} tours of cost ${result.optimum}` : undefined,
  };
}

/** Also gives the sizes of the whole backbone and fat, or NaN if `classify` did not finish. */
export async function solveByDefault(
  spec: InstanceSpec,
  timeLimit: number,
): Promise<Solved & { whole: Omit<ReductionFigures, "gap"> }> {
  const reduced = await reduceByDefault(spec, timeLimit);
  const first = figuresOf(reduced);
  const record = await through([reduced], [enumerate({ list: 0, maxTours: Infinity })]);
  const seconds = stageSeconds(record);
  const { count, optimum, complete } = record.enumeration!;
  // The limit is for all of a record's stages, and the listing may have used it up.
  const classes = (await through([record], [classify({ timeLimit: seconds + timeLimit })]))
    .classification!;
  const whole = classes.undecided === 0
    ? { backbone: classes.backbone.length, fat: classes.fat }
    : { backbone: NaN, fat: NaN };
  const answer = complete ? `${count} tours of cost ${optimum}` : undefined;
  return { ...first, seconds, answer, whole };
}

/** Throws unless all the searches that finished agree. */
export function requireAgreement(spec: InstanceSpec, runs: Solved[]): void {
  const answers = new Set(runs.flatMap(({ answer }) => answer ?? []));
  if (answers.size <= 1) return;
  throw new Error(`searches disagree on ${JSON.stringify(spec)}: ${[...answers].join(", ")}`);
}
