import { instances, solve } from "../../lib/mod.ts";
import type { Instance } from "../../lib/model/record.ts";
import type { Goal } from "../../lib/runtime/options.ts";

/** Its optimal tours are 0 2 3 1 and 0 3 2 1, which share only the arc from 1 to 0. */
export const TWO_TOURS = "0,9,1,1\n1,0,9,9\n9,1,0,1\n9,1,1,0\n";

export async function solved(text: string, goal: Goal = "run", options = {}) {
  const bytes = new Blob([text]).stream();
  const [record] = await Array.fromAsync(instances(bytes, { ...options, source: "a.csv" }));
  return await solve(record, { ...options, through: goal }) as Instance;
}
