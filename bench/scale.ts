/**
 * How `reduce` grows with n, and how memory holds over many LPs.
 *
 * Target at n = 5000: 5 s and 500 MB, with time growing about as n². Memory must stay flat.
 */
import { generate, solve } from "../lib/mod.ts";
import type { InstanceRecord } from "../lib/model/record.ts";
import { check, figure, PROGRAM, section, timeProgram, withInstance } from "./support/measure.ts";

const GNU_TIME = "/usr/bin/time";

async function growth(): Promise<string> {
  const rows: unknown[][] = [], log = await Deno.makeTempFile();
  const timer = await timeProgram([GNU_TIME, "-f", "%M", "echo", "1"])
    .then(() => [GNU_TIME, "-f", "%M", "-o", log], () => []);
  for (const n of [500, 1000, 2000, 5000]) {
    await withInstance("amat", { n, range: 1e6, seed: 1 }, async (path) => {
      const words = [...timer, ...PROGRAM, "reduce", path, "--jobs", "1"];
      const { seconds, result } = await timeProgram<InstanceRecord>(words);
      const { status, reduction, metrics } = result!, kilobytes = await Deno.readTextFile(log);
      check(`status at n = ${n}`, status, "ok");
      const stages = Object.values(metrics).reduce((total, { ms }) => total + ms, 0);
      const peak = timer.length > 0 ? Number(kilobytes) / 1000 : undefined;
      rows.push([n, reduction!.kept, figure(seconds), figure(1e6 * stages / n ** 2), figure(peak)]);
    });
  }
  await Deno.remove(log);
  return section(
    "Large instances",
    `\`reduce\` on an amat file with range 10^6, whole process; the peak is GNU time's.`,
    ["n", "kept", "seconds", "stages, ns an arc", "peak, MB"],
    rows,
  );
}

/** Meant for a process of its own. */
async function residentOverLps(): Promise<unknown[][]> {
  const rows: unknown[][] = [];
  let count = 0;
  for (const instance of generate("rtilt", { n: 30, range: 300, count: 1000 })) {
    const { status } = await solve(instance, {
      through: "reduce",
      lower: "subtour",
      upper: "zhang",
    });
    check(`status of ${instance.name}`, status, "ok");
    if (++count % 250 === 0) rows.push([count, figure(Deno.memoryUsage().rss / 1e6)]);
  }
  return rows;
}

async function manyLps(): Promise<string> {
  const { result } = await timeProgram<unknown[][]>([
    Deno.execPath(),
    "run",
    "-A",
    import.meta.filename!,
  ]);
  return section(
    "Memory over many LPs",
    "`reduce --lower subtour --upper zhang` on rtilt n = 30, in one process.",
    ["instances", "resident, MB"],
    result!,
  );
}

export async function run(): Promise<string> {
  return `${await growth()}\n${await manyLps()}`;
}

if (import.meta.main) console.log(JSON.stringify(await residentOverLps()));
