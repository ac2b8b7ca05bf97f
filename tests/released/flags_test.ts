import { REDIS_SERVER, RedisServer } from "../batch/redis.ts";
import { available, exists, Scratch, until } from "../batch/support.ts";
import { RELEASES } from "./support.ts";

/** Flags that exclude one another. A command is run once with each of them. */
const UPPER_BOUNDS = ["--upper", "--tour", "--upper-bound"];
/** `--each` prints no record, so it takes turns with the flags that shape one. */
const RECORD_FLAGS = ["--list", "--format", "--witnesses", "--certify", "--frequencies"];
/** These need Redis, or never end. */
const LASTING = ["--queue", "--in-flight", "--schedule"];

const ARGUMENTS: Record<string, string> = { verify: "record.jsonl", generate: "disk", batch: "in" };

function folderFrom(stored: (path: string) => string) {
  return new Scratch({
    "in/courier.json": stored("inputs/courier.json"),
    "record.jsonl": stored("records/path.jsonl"),
    "tour.txt": "0 1 2 3 5 4\n",
  });
}

function words(flags: Record<string, string | true>, without: string[] = []) {
  return Object.entries(flags).filter(([flag]) => !without.includes(flag))
    .flatMap(([flag, value]) => value === true ? [flag] : [flag, value]);
}

for (const { release, stored } of RELEASES) {
  const FLAGS: Record<string, Record<string, string | true>> = JSON.parse(stored("flags.json"));

  for (const [line, flags] of Object.entries(FLAGS)) {
    const [command, ...given] = line.split(" ");
    if (command === "worker") continue;
    Deno.test(`${line} takes the flags that it took in ${release}`, async () => {
      for (const bound of "--upper" in flags ? UPPER_BOUNDS : [undefined]) {
        await using scratch = folderFrom(stored);
        const without = [...LASTING, ...UPPER_BOUNDS.filter((flag) => flag !== bound)];
        without.push(..."--each" in flags && bound === "--tour" ? RECORD_FLAGS : ["--each"]);
        const argument = ARGUMENTS[command] ?? "in/courier.json";
        await scratch.limitcross(command, argument, ...given, ...words(flags, without)).ends();
      }
    });
  }

  Deno.test({
    name:
      `worker, and batch on a queue and a schedule, take the flags that they took in ${release}`,
    ignore: !available("redis-server", !!REDIS_SERVER),
    async fn() {
      await using scratch = folderFrom(stored);
      const queue = { "--queue": (await new RedisServer(scratch).start()).url };
      const batch = words({ ...FLAGS.batch, ...queue }, UPPER_BOUNDS);
      const processes = [
        scratch.limitcross("worker", ...words({ ...FLAGS.worker, ...queue })),
        scratch.limitcross("batch", "in", ...batch),
      ];
      let ended = false;
      for (const { code } of processes) code.then(() => ended = true);
      await until("a run", () => ended || exists(scratch.path("out/summary.csv")));
      for (const each of processes) each.kill("SIGTERM");
      await Promise.all(processes.map((each) => each.ends()));
    },
  });
}
