import { assert, assertEquals } from "@std/assert";
import { Queue, Worker } from "bullmq";
import { REDIS_SERVER, RedisServer } from "../batch/redis.ts";
import { available, until } from "../batch/support.ts";
import { answerOf, jsonLines, RELEASES, withoutAdded } from "./support.ts";

const ignore = !available("redis-server", !!REDIS_SERVER);
const settings = { ignore, sanitizeOps: false, sanitizeResources: false };

/** The flags of the batch that submitted the job. */
const FLAGS = {
  f4cf2d9: "--lower assignment --upper zhang --reducer limit-crossing --within 1 --certify " +
    "--witnesses --max-tours 1000 --list 3 --time-limit 30",
  e41abdf: "--force 0,4 --forbid 2,3 --within 1 --certify --witnesses --frequencies --sample 3 " +
    "--seed 5 --time-limit 30",
};

for (const { release, stored, copyOf } of RELEASES) {
  const JOB = JSON.parse(stored("queue/job.json"));
  const REPLY = stored("queue/reply.txt");
  const [WORK, RECORD] = jsonLines(REPLY);

  Deno.test(`a worker answers ${release}'s job`, settings, async () => {
    await using scratch = copyOf("queue");
    const server = await new RedisServer(scratch).start();
    scratch.limitcross("worker", "--queue", server.url, "--jobs", "1");
    const reply = await server.use(async (connection) => {
      const queue = new Queue("limitcross", { connection });
      try {
        const { id } = await queue.add(JOB.name, JOB.data, JOB.opts);
        const result = () => connection.get(`limitcross:result:${id}`);
        await until("the reply", async () => {
          assertEquals((await queue.getFailed()).map((job) => job.failedReason), []);
          return await result();
        });
        return (await result())!;
      } finally {
        await queue.close();
      }
    });
    const [work, record, ...rest] = jsonLines(reply);
    assertEquals(rest, []);
    for (const stage in WORK) assertEquals(typeof work[stage]?.ms, "number", stage);
    for (const field of ["format", "name", "source", "n", "input", "settings"]) {
      assertEquals(withoutAdded(record[field], RECORD[field]), RECORD[field], field);
    }
    assertEquals(answerOf(record), answerOf(RECORD));
    assertEquals(record.enumeration.tours.length, 3);
    assertEquals(record.enumeration.frequencies, RECORD.enumeration.frequencies);
    assert(record.certificate && record.classification.witnesses);
    scratch.write("answer.jsonl", JSON.stringify(record) + "\n");
    await scratch.limitcross("verify", "answer.jsonl").ends();
  });

  Deno.test(`a submitter takes ${release}'s reply`, settings, async () => {
    await using scratch = copyOf("queue");
    const server = await new RedisServer(scratch).start();
    await server.use(async (connection) => {
      const worker = new Worker("limitcross", async ({ id }) => {
        await connection.set(`limitcross:result:${id}`, REPLY);
      }, { connection, drainDelay: 1 });
      try {
        await scratch.batch("--queue", server.url, ...FLAGS[release].split(" ")).ends();
      } finally {
        await worker.close();
      }
    });
    assertEquals(withoutAdded(scratch.json("out/ties9.atsp.jsonl"), RECORD), RECORD);
  });
}
