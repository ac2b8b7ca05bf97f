/** A known matrix under random layouts is read, or a message has the flags that read it. */
import { assert } from "@std/assert";
import { Random } from "../../lib/model/random.ts";
import { workbook } from "./archives.ts";
import { advisedOptions, lines, matrixOf, readAll, square } from "./support.ts";

const CASES = 600 * Number(Deno.env.get("LIMITCROSS_DEPTH") ?? 1);
const WORDS = ["Depot", "Mill", "Old Quay", "Farm", "Yard 2", "Łódź", "North", "Gate B"];

function layout(random) {
  const pick = (...choices) => choices[random.below(choices.length)];
  const n = 4 + random.below(3);
  const costs = square(n, () => 11 + random.below(89));
  const matrix = pick(costs, costs, square(n, (a, b) => costs[Math.min(a, b)][Math.max(a, b)]));
  const each = (label) => Array.from({ length: n }, (_, city) => label(city));
  function labels() {
    const made = pick(
      each((city) => WORDS[city]),
      each((city) => `#${city + 1} ${WORDS[city]}`),
      each((city) => city),
      each((city) => city + 1),
      each(() => 1000 + random.below(9000)),
      each((city) => `${4400 + 7 * city}.0`),
      each((city) => city === 2 ? `#${WORDS[city]}` : WORDS[city]),
    );
    if (random.below(5) === 0) made[n - 1] = made[0];
    return made;
  }
  const [names, outer] = [labels(), labels()];
  const [headers, columns] = pick([0, 0], [1, 0], [0, 1], [1, 1], [1, 1], [1, 1], [2, 1], [2, 2]);
  const rowNames = pick(names, names, names, each((city) => city));
  const diagonal = pick(0, 0, 0, "", "-");
  const corner = pick("", "", "from/to", "id", "#");
  let rows = [
    ...[outer, names].slice(2 - headers).map((header, at) => [
      ...["", at === headers - 1 ? corner : ""].slice(2 - columns),
      ...header,
    ]),
    ...matrix.map((row, city) => [
      ...[outer[city], rowNames[city]].slice(2 - columns),
      ...row.with(city, diagonal),
    ]),
  ];
  const blank = rows[0].map(() => "");
  if (random.below(4) === 0) rows = [blank.with(0, "Travel times"), blank, ...rows];
  if (random.below(4) === 0) rows.push(blank, blank.with(0, "Source: our own survey"));
  if (random.below(4) === 0) rows = [blank, ...rows].map((row) => ["", ...row]);
  const text = lines(rows, pick(",", ";", "\t"));
  return { matrix, text, content: random.below(4) === 0 ? workbook({ Sheet1: rows }) : text };
}

Deno.test("a matrix under any layout is read, or a message has the flags that read it", async () => {
  const faults = [];
  for (let seed = 0; seed < CASES; seed++) {
    const { matrix, text, content } = layout(new Random(seed));
    const isRight = (record) => !record.error && `${matrixOf(record)}` === `${matrix}`;
    const [record] = await readAll(content);
    const retried = await Promise.all(
      advisedOptions(record).map((flags) => readAll(content, flags)),
    );
    if ([record, ...retried.flat()].some(isRight)) continue;
    faults.push(
      `seed ${seed}:\n${text}${record.error?.message ?? `read ${record.n}: ${record.warnings}`}`,
    );
  }
  assert(faults.length === 0, `${faults.length} faults\n${faults.slice(0, 14).join("\n\n")}`);
});
