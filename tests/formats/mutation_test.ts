import { assert, assertEquals } from "@std/assert";
import { exportRecord, FILE_TARGETS, needsTour } from "../../lib/formats/export/export_record.ts";
import { summaryRow } from "../../lib/formats/record/summary_csv.ts";
import { toJsonLine } from "../../lib/formats/record/write_record.ts";
import { Random } from "../../lib/model/random.ts";
import { workbookParts, zip } from "./archives.ts";
import { bytesOf, fullMatrix, gzip, lines, npy, read, readAll, solve, tsplib } from "./support.ts";

const M = [[0, 12, 31, 7], [29, 0, 1.5, 8], [18, 41, 0, 9], [3, 4, 5, 0]];
const ABCD = ["A", "B", "C", "D"];
const arcs = M.flatMap((row, i) => row.map((cost, j) => ({ from: ABCD[i], to: ABCD[j], cost })));
const places = ABCD.map((name, at) => ({ name, location: [at, 1] }));

const SEEDS = {
  "a TSPLIB matrix": fullMatrix(M, "FIXED_EDGES_SECTION\n1 2\n-1"),
  "TSPLIB points": tsplib(
    { TYPE: "TSP", DIMENSION: 3, EDGE_WEIGHT_TYPE: "GEO" },
    "NODE_COORD_SECTION\n1 0 0\n2 3.5 4\n3 9 1\nFIXED_EDGES_SECTION\n1 2",
  ),
  "TSPLIB edges": tsplib({ DIMENSION: 3 }, "EDGE_DATA_SECTION\n1 2 5\n2 3 6\n3 1 7\n-1"),
  "a plain matrix": `4\n${lines(M, " ")}`,
  "a triangle": "A 0\nB 1 0\nC 2 3 0\n",
  "a spreadsheet": `Title\n;"A";B;C;D\n${
    lines(M.map((row, at) => [ABCD[at], ...row]), ";").replace(".", ",")
  }`,
  "a list of arcs": lines([["from", "to", "cost"], ...arcs.map(Object.values)]),
  "a routing reply": JSON.stringify({ durations: M, sources: places, destinations: places }),
  "JSON arcs": JSON.stringify({
    nodes: ABCD,
    links: arcs.slice(0, 6),
    map: { a: { b: 1 }, b: { a: 2 } },
  }),
  "JSON Lines": `${M.map((row) => JSON.stringify(row)).join("\n")}\n${JSON.stringify([M, M])}`,
  "a record": toJsonLine(await solve(await read(lines(M)))),
  "a .npy stack": npy("<f4", [2, 4, 4], [M, M].flat(2)),
  "gzip": await gzip(lines(M)),
  "Python": `M = float('inf') # far\nnames = ["A", 'B', "C", "D"]\nd["cost"] = np.array(${
    JSON.stringify(M).replace("31", "M")
  }).T`,
  "MATLAB and R": `D = [${lines(M, " ", ";\n")}]';\nw <- matrix(c(${M}), byrow = TRUE)`,
  "C and MiniZinc": `#define N 4\nint d[N][N] = {{0, 1}, /* a */ {2, 0}};\ncost = [|${
    M.join("|")
  }|];`,
  "AMPL": `param d default 9 (tr) : A B C D :=\n${
    lines(M.map((row, at) => [ABCD[at], ...row]), " ")
  };\nparam : E : c :=\nA B 1\nB A 2;`,
  "places": `name;lat;lon\nA;50,1;8°15'E\nB;-3;4\nC;5;6\n`,
  "points": "id x y z\nOld Mill 1 2 3\nB 3.500 4 5\nC 5 6 7\n",
  "places in JSON": JSON.stringify({ stops: ABCD.map((name, lat) => ({ name, lat, lon: 2 })) }),
  "a triangle with no diagonal": "  A B C\nB 1\nC 2 3\nD 4 5 6\n",
  "durations above another table":
    "3\n0 0:01:00 1:00:00\n0:02:00 0 0:00:03\n0:04:00 0:05:00 0\n\n0 9\n1 8\n",
  "reverse costs with a unit":
    "source,target,cost,reverse_cost\nA,B,1 km,2 km\nB,C,3 km,-1\nC,A,4 km,5 km\n",
  "an indexed reply": JSON.stringify(
    [0, 1, 2, 3].map((at) => ({
      originIndex: at >> 1,
      destinationIndex: at & 1,
      status: {},
      route: { duration: "4s" },
    })),
  ),
  "an .npz": zip({ "cost.npy": npy("<f4", [4, 4], M.flat()) }, { stored: true, descriptor: true }),
  "a workbook": zip(workbookParts({ One: M })),
};

/** An archive's checksums catch nearly every change, so its files are also changed before packing. */
const PACKED_SEEDS = {
  "the arrays of an .npz": {
    "a.npy": npy("<i2", [2, 2, 2], [0, 1, 2, 0, 0, 3, 4, 0]),
    "cost.npy": npy("<f4", [4, 4], M.flat()),
  },
  "the parts of a workbook": workbookParts({
    One: [
      ["", ...ABCD],
      ...M.map((row, at) => [ABCD[at], ...row.map((value) => ({ value, format: "h:mm" }))]),
    ],
  }),
};

const PIECES = [
  ...'\n\r\t ",;#[]{}:-.e019\0',
  "null",
  "1e999",
  "99999999999999999999",
  "[]",
  "{}",
  "EOF",
  "é",
  "\ufeff",
];

/** What the engine says of a bug, as opposed to what a reader says of its input. */
const CRASH =
  /undefined|is not (a function|iterable)|Cannot (read|convert|destr|use)|Invalid|call stack|out of bounds|Reduce of/;

function mutate(bytes, random) {
  const at = random.below(bytes.length + 1), span = random.below(random.below(4) === 0 ? 40 : 3);
  const insert = [
    [],
    bytesOf(PIECES[random.below(PIECES.length)]),
    [random.below(256)],
    bytes.subarray(random.below(bytes.length + 1)).subarray(0, 20),
  ][random.below(4)];
  const rest = random.below(12) === 0 ? [] : bytes.subarray(at + span);
  return Uint8Array.from([...bytes.subarray(0, at), ...insert, ...rest]);
}

const rounds = Number(Deno.env.get("MUTATIONS") ?? 300);

function mutated(seed, random) {
  let bytes = bytesOf(seed);
  for (let changes = 1 + random.below(3); changes > 0; changes--) bytes = mutate(bytes, random);
  return bytes;
}

function repacked(files, random) {
  const names = Object.keys(files);
  // The last file has the costs, and is changed most often.
  const name = names[random.below(2 * names.length)] ?? names.at(-1);
  return zip({ ...files, [name]: mutated(files[name], random) }, { stored: true });
}

for (const [index, [name, seed]] of Object.entries({ ...SEEDS, ...PACKED_SEEDS }).entries()) {
  Deno.test(`mutations of ${name} give a sound instance or a clear error`, async () => {
    const random = new Random(index);
    for (let round = 0; round < rounds; round++) {
      const bytes = name in SEEDS ? mutated(seed, random) : repacked(seed, random);
      const shown = JSON.stringify(new TextDecoder().decode(bytes));
      const records = await readAll(bytes, { chunk: 1 + random.below(300) });
      assert(records.length > 0, shown);
      for (const record of records) {
        assert(!CRASH.test(record.error?.message ?? ""), `${record.error?.message} in ${shown}`);
        summaryRow(record);
        const [again] = await readAll(toJsonLine(record));
        assertEquals(JSON.parse(toJsonLine(again)), JSON.parse(toJsonLine(record)), shown);
        if (record.error || record.n > 50) continue;
        for (const target of FILE_TARGETS) {
          if (!needsTour(target)) {
            Array.from(exportRecord(record, target).chunks);
          }
        }
      }
    }
  });
}
