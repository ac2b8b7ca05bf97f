/** Made-up files of kinds that are easy to misread. The optima in their list are by brute force. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PARSE_FLAGS } from "../../lib/cli/flags/flags.ts";
import { parseFlags } from "../../lib/cli/flags/parse_flags.ts";
import { advisedOptions, bruteForce, readAll, solve } from "./support.ts";

const folder = new URL("misread/", import.meta.url);
const cases = Deno.readTextFileSync(new URL("expected.jsonl", folder)).trim().split("\n");

for (
  const { file, args = [], mentions = "", orSays, ...expected } of cases.map((line) =>
    JSON.parse(line)
  )
) {
  Deno.test([file, ...args].join(" "), async () => {
    const bytes = Deno.readFileSync(new URL(file, folder));
    const options = { name: file, ...parseFlags(args, PARSE_FLAGS).values };
    let [record, ...others] = await readAll(bytes, options);
    assertEquals(others, []);
    const said = [record.error?.message, ...record.warnings ?? []].join("\n").toLowerCase();
    assertStringIncludes(said, mentions.toLowerCase());
    // A warning may stand in for the answer, and then its advice must give that answer.
    if (orSays && said.includes(orSays)) {
      [record] = await readAll(bytes, { ...options, ...advisedOptions(record).at(-1) });
    }
    if (record.graph) await solve(record);
    const { tour, ...figures } = expected;
    const found = { ...record, ...record.enumeration };
    for (const key of Object.keys(figures)) assertEquals(found[key], figures[key], key);
    // Of several optimal tours, the solver chooses which to show.
    if (tour) assert(bruteForce(record).tours.includes(tour.join(" ")));
  });
}
