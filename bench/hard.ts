/**
 * Hard instances: faster nodes, threads, turns, nights and machines. Most rows take minutes on an idle
 * machine, so `--rows` chooses among them, and each is printed to standard error as it ends.
 *
 *     npm run bench -- hard --real FOLDER --baseline CHECKOUT [--rows one,two] [--only ortec226]
 *
 * The targets are in `ROWS`.
 */
import { resolve } from "node:path";
import type { InstanceRecord } from "../lib/model/record.ts";
import { REDIS_SERVER, RedisServer } from "../tests/batch/redis.ts";
import { Scratch } from "../tests/batch/support.ts";
import { ROOT } from "../tests/support/cli.ts";
import {
  check,
  classesOf,
  figure,
  filesIn,
  nameOf,
  type Peers,
  section,
  sum,
  withInstance,
} from "./support/measure.ts";
import { meter, type MeteredRun, meterRecords, programOf } from "./support/metered.ts";

/** What was run, its seconds, those that it is compared with, and a remark. */
type Line = [work: string, seconds: number, against?: number, remark?: string];

const ROADS = [226, 256, 278, 303, 326, 350, 419].map((stops) => `ortec${stops}`);
const IN_A_MINUTE = ["ortec271", "ortec356", "ortec533"];
const AIMED_AT = ["ortec398", "ortec414", "ortec587", "ts225", "fl417", "lattice200"];
/** Searches of over 10 s, of which starting threads and the root are a small part. */
const LONG = ["ortec356", "ortec398"];
const TURNS = 5;
const NIGHT_SECONDS = 300;
const MOST_NIGHTS = 12;

class Bench {
  readonly #runs = new Map<string, MeteredRun>();

  constructor(readonly peers: Peers) {}

  /** The files of these names, or of those that `--only` gives in their place. */
  files(...names: string[]): string[] {
    const { real, only } = this.peers;
    const all = ["roads", "open", "solved"].flatMap((part) => filesIn(real, part));
    return (only?.split(",") ?? names).flatMap((name) =>
      all.find((path) => nameOf(path) === name) ?? []
    );
  }

  /** Rows share a run that they have in common. An earlier release has one thread an instance. */
  async classify(path: string, threads: number, limit = 600, root = ROOT): Promise<MeteredRun> {
    const flags = [`--time-limit=${limit}`, "--jobs=1", "--quiet"];
    if (threads > 1) flags.push(`--threads=${threads}`);
    const words = [...programOf(root), "classify", path, ...flags];
    if (!this.#runs.has(`${words}`)) this.#runs.set(`${words}`, await meterRecords(words));
    return this.#runs.get(`${words}`)!;
  }
}

function compared(work: string, ours: MeteredRun, other?: MeteredRun): Line {
  const [record] = ours.records;
  check(`status of ${work}`, record.status, "ok");
  if (other?.records[0].status === "ok") {
    check(work, classesOf(record), classesOf(other.records[0]));
  }
  return [work, ours.wallSeconds, other?.wallSeconds, usage(ours)];
}

function usage({ seconds, wallSeconds, megabytes }: MeteredRun): string {
  return `${(seconds / wallSeconds).toFixed(1)} cores, ${megabytes.toFixed(0)} MB`;
}

function standing({ status, upper, classification }: InstanceRecord): string {
  if (status === "ok") return "decided";
  return classification?.optimum === undefined
    ? `open, ${upper?.bound} to ${upper?.value}`
    : `open, ${classification.undecided} arcs undecided`;
}

async function* withMean(lines: AsyncIterable<Line>): AsyncGenerator<Line> {
  const all: Line[] = [];
  for await (const line of lines) yield all[all.push(line) - 1];
  const mean = (at: 1 | 2) => Math.exp(sum(all.map((line) => Math.log(line[at]!))) / all.length);
  if (all.length > 1) yield ["geometric mean", mean(1), mean(2) || undefined];
}

async function* oneThread(bench: Bench): AsyncGenerator<Line> {
  const { baseline } = bench.peers;
  for (const path of bench.files(...ROADS)) {
    const theirs = baseline ? await bench.classify(path, 1, 600, baseline) : undefined;
    yield compared(nameOf(path), await bench.classify(path, 1), theirs);
  }
}

async function* twoThreads(bench: Bench, names: string[]): AsyncGenerator<Line> {
  for (const path of bench.files(...names)) {
    yield compared(nameOf(path), await bench.classify(path, 2), await bench.classify(path, 1));
  }
}

async function* regrets(): AsyncGenerator<Line> {
  yield await withInstance("rtilt", { n: 100, range: 1e5, seed: 1 }, async (path) => {
    const words = [...programOf(ROOT), "regret", path, "--time-limit=900", "--jobs=1"];
    const [one, two] = [await meterRecords(words), await meterRecords([...words, "--threads=2"])];
    check("the regrets' status", one.records[0].status, "ok");
    check("the regrets", two.records[0].regret, one.records[0].regret);
    return ["rtilt, 100 cities", two.wallSeconds, one.wallSeconds, usage(two)] satisfies Line;
  });
}

async function* inAMinute(bench: Bench, names: string[]): AsyncGenerator<Line> {
  for (const path of bench.files(...names)) {
    const run = await bench.classify(path, 2, 60);
    yield [nameOf(path), run.wallSeconds, undefined, `${standing(run.records[0])}; ${usage(run)}`];
  }
}

/** A batch of one instance, in a folder of its own. */
class OneBatch extends Scratch {
  seconds = 0;
  runs = 0;

  constructor(path: string) {
    super();
    Deno.mkdirSync(this.path("in"));
    Deno.symlinkSync(resolve(path), this.path(`in/${path.split("/").at(-1)}`));
  }

  /** Runs it until the instance is decided, but at most so often. */
  async repeat(most: number, ...flags: string[]): Promise<InstanceRecord> {
    const words = [...programOf(ROOT), "batch", "in", "--out=out", "--through=classify"];
    while (true) {
      const { success, wallSeconds } = await meter([...words, "--continue", ...flags], this.root);
      check("the batch's success", success, true);
      this.seconds += wallSeconds;
      const record: InstanceRecord = this.json(`out/${this.recordFiles()[0]}`);
      if (++this.runs === most || record.status === "ok") return record;
    }
  }
}

async function* inTurns(bench: Bench): AsyncGenerator<Line> {
  for (const path of bench.files("ortec533", ...LONG)) {
    const whole = await bench.classify(path, 1);
    await using batch = new OneBatch(path);
    const limit = `--time-limit=${whole.wallSeconds / TURNS}`;
    const record = await batch.repeat(4 * TURNS, limit, "--jobs=1");
    check(path, classesOf(record), classesOf(whole.records[0]));
    yield [nameOf(path), batch.seconds, whole.wallSeconds, `${batch.runs} runs`];
  }
}

async function* byNights(bench: Bench, ...flags: string[]): AsyncGenerator<Line> {
  for (const path of bench.files("ortec881")) {
    await using batch = new OneBatch(path);
    const limit = `--time-limit=${NIGHT_SECONDS}`;
    const record = await batch.repeat(MOST_NIGHTS, limit, "--jobs=2", ...flags);
    if (record.certificate && record.status === "ok") {
      await batch.limitcross("verify", "--strict", "out").ends();
    }
    yield [nameOf(path), batch.seconds, undefined, `${standing(record)}; ${batch.runs} runs`];
  }
}

async function* onMachines(bench: Bench): AsyncGenerator<Line> {
  for (const path of REDIS_SERVER ? bench.files("ortec271", ...LONG) : []) {
    const results: [seconds: number, classes: unknown][] = [];
    for (const count of [1, 2]) {
      await using batch = new OneBatch(path);
      const queue = `--queue=${(await new RedisServer(batch).start()).url}`;
      const worker = () => batch.limitcross("worker", queue, "--jobs=1").says("taking jobs");
      await Promise.all(Array.from({ length: count }, worker));
      const record = await batch.repeat(1, "--time-limit=900", queue);
      results.push([batch.seconds, classesOf(record)]);
    }
    const [one, two] = results;
    check(path, two[1], one[1]);
    yield [nameOf(path), two[0], one[0]];
  }
}

const ROWS: Record<string, [title: string, measure: (bench: Bench) => AsyncIterable<Line>]> = {
  one: ["one thread against the baseline; target 1.5", (bench) => withMean(oneThread(bench))],
  two: ["two threads against one; target 1.6", (bench) => withMean(twoThreads(bench, ROADS))],
  long: ["the same on longer searches", (bench) => withMean(twoThreads(bench, LONG))],
  regret: ["all regrets, two threads against one; target 1.6", regrets],
  minute: ["two threads; target: decided in 60 s", (bench) => inAMinute(bench, IN_A_MINUTE)],
  aim: ["two threads; aim: decided in 60 s", (bench) => inAMinute(bench, AIMED_AT)],
  turns: [`limits of 1/${TURNS} of the whole, against the whole; target 1/1.3`, inTurns],
  nights: ["`batch --continue`, two threads; target: decided in an hour", byNights],
  certified: ["the same with `--certify`", (bench) => byNights(bench, "--certify")],
  machines: ["two one-thread workers against one; target 1.5", onMachines],
};

export async function run(peers: Peers): Promise<string> {
  const chosen = peers.rows?.split(",") ?? Object.keys(ROWS);
  const unknown = chosen.find((name) => !Object.hasOwn(ROWS, name));
  if (unknown) throw new Error(`no row is named ${unknown}; choose from ${Object.keys(ROWS)}`);
  const bench = new Bench(peers);
  const rows: string[][] = [];
  for (const [title, measure] of chosen.map((name) => ROWS[name])) {
    rows.push([`**${title}**`, "", "", "", ""]);
    for await (const [work, seconds, against, remark = ""] of measure(bench)) {
      const others = against ? [against, against / seconds].map(figure) : ["", ""];
      rows.push([work, figure(seconds), ...others, remark]);
      console.error(rows.at(-1)!.join("  "));
    }
  }
  return section(
    "Hard instances",
    `Elapsed seconds of the whole process, for \`classify\` unless another command is named. Runs that
    are compared must give the same classes or regrets.`,
    ["work", "seconds", "against", "times", "remarks"],
    rows,
  );
}
