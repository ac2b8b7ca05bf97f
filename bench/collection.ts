/**
 * A training set in one file. Target: 10,000 instances of 50 cities go to one `.npz` in under 300 MB.
 */
import { inFolder, ROOT } from "../tests/support/cli.ts";
import { check, figure, type Peers, section, timeProgram } from "./support/measure.ts";
import { install, meter } from "./support/metered.ts";

const COUNT = 10_000;
const N = 50;
const RANGE = 1_000_000;

/** Each tour is a permutation, costs its optimum, and takes no fat arc. */
const CHECK = `
import json, sys, numpy
data = numpy.load(sys.argv[1])
tour = data["tour"]
legs = numpy.arange(len(tour))[:, None], tour, numpy.roll(tour, -1, axis=1)
sound = (numpy.sort(tour) == numpy.arange(tour.shape[1])).all(1) & (data["classes"][legs] > 0).all(1)
sound &= (data["costs"][legs].sum(1) == data["optimum"]) & (data["status"] == "ok")
print(json.dumps(int(sound.sum())))`;

export function run({ python }: Peers): Promise<string> {
  return inFolder({}, async (cwd) => {
    const program = await install(ROOT, cwd);
    const file = `${cwd}/train.npz`;
    const script = `"$@" generate amat --n ${N} --range ${RANGE} --count ${COUNT} |
      "$@" export --to npz --file train.npz --jobs 2 --quiet`;
    const run = await meter(["bash", "-o", "pipefail", "-c", script, "-", ...program], cwd);
    check("the export", run.success, true);
    check("sound instances", (await timeProgram([python, "-c", CHECK, file])).result, COUNT);
    const method = `\`generate amat --n ${N} --range ${RANGE}\` is piped to \`export --to npz --jobs
      2\`, which classifies each instance. Memory is the peak of the larger process, and the target
      is under 300 MB. NumPy then costs each tour on its matrix.`;
    const size = Deno.statSync(file).size / 1e6;
    return section("A training set", method, ["instances", "file MB", "peak MB", "processor s"], [
      [COUNT.toLocaleString("en"), ...[size, run.megabytes, run.seconds].map(figure)],
    ]);
  });
}
