/** Known results for TSPLIB, where `TSPLIB_DIR` or the shared folder has the files. */
import { assertEquals } from "@std/assert";
import { instances, solve, verify } from "../../lib/mod.ts";

const shared = Deno.env.get("LIMITCROSS_SHARED") ?? `${import.meta.dirname}/../../../shared`;
const folder = Deno.env.get("TSPLIB_DIR") ?? `${shared}/tsplib`;
const text = await Deno.readTextFile(`${folder}/expected.jsonl`).catch(() => "");
const known = text.split("\n").filter(Boolean).map((line) => JSON.parse(line));
if (known.length === 0) console.log("skipping TSPLIB: set TSPLIB_DIR to the folder that has it");

async function read(path) {
  return (await Array.fromAsync(instances(`${folder}/${path}`)))[0];
}

for (const { name, assignment, optimum, keptAtOptimum, tours, backbone, optional } of known) {
  Deno.test(`${name} gives the known results`, async () => {
    const instance = await read(`asymmetric/${name}.atsp`);
    const paper = { through: "reduce", lower: "assignment", upperBound: optimum };
    const { lower, reduction } = await solve(instance, paper);
    assertEquals([lower.value, reduction.kept], [assignment, keptAtOptimum]);

    const options = { certify: true, witnesses: true, maxTours: tours ?? 10 };
    const record = await solve(instance, options), { classification: found, enumeration } = record;
    assertEquals([found.optimum, found.undecided], [optimum, 0]);
    if (backbone) assertEquals([found.backbone, found.optional], [backbone, optional]);
    assertEquals([enumeration.count, enumeration.complete], [`${tours ?? 10}`, !!tours]);
    const { claims } = await verify(record, instance);
    const open = claims.filter(({ verdict }) => verdict !== "checked").map(({ claim }) => claim);
    assertEquals(open.filter((claim) => !claim.startsWith("enumeration.")), []);
  });
}

Deno.test(
  "symmetric instances have edges for a backbone",
  { ignore: known.length === 0 },
  async () => {
    for (const [name, optimum] of [["burma14", 3323], ["gr17", 2085], ["berlin52", 7542]]) {
      const record = await solve(await read(`symmetric/${name}.tsp`));
      const { backbone, edges } = record.classification;
      assertEquals([record.enumeration.optimum, record.enumeration.count], [optimum, "2"], name);
      assertEquals([backbone.length, edges.backbone.length], [0, record.n], name);
    }
  },
);
