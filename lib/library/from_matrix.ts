import { buildInstance } from "../formats/instance/build_instance.ts";
import { withConstraints } from "../formats/instance/with_constraints.ts";
import { unexpected } from "../formats/shared/input_error.ts";
import { checkCities } from "../formats/shared/limits.ts";
import type { InputOptions } from "../formats/shared/raw_instance.ts";
import { type Constraints, FORMAT, type Instance } from "../model/record.ts";
import { checkOptions, INPUT_RULES, rule, TEXT } from "../runtime/option_rules.ts";

/** What to make of a matrix. */
export interface MatrixOptions
  extends
    Pick<InputOptions, "noArc" | "decimals" | "start" | "end" | "only" | "skip" | "revisit">,
    Constraints {
  /** Default "matrix". */
  name?: string;
  /** A name for each city. */
  labels?: string[];
}

const RULES = {
  ...INPUT_RULES,
  name: TEXT,
  labels: rule<string[]>(
    "a list of strings",
    (value) => Array.isArray(value) && value.every(TEXT.accepts),
  ),
};

/**
 * The instance with these rows of costs. `null` and `Infinity` mean no arc, and the diagonal is
 * ignored. Throws an Error that names the place if the matrix is not square or holds anything else.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromMatrix } from "limitcross";
 *
 * const instance = fromMatrix([[0, 1.5, null], [4, 0, 1], [1, 6, 0]], { labels: ["a", "b", "c"] });
 * assertEquals(instance.input.arcs, 5);
 * ```
 */
export function fromMatrix(
  rows: readonly ArrayLike<number | null>[],
  options: MatrixOptions = {},
): Instance {
  const { name = "matrix", labels, ...reading } = checkOptions(options, RULES);
  const n = rows.length;
  checkCities(n, "dense");
  if (labels && labels.length !== n) throw unexpected(`${n} labels`, labels.length);
  const cost = new Float64Array(n * n);
  for (let tail = 0; tail < n; tail++) {
    const row = rows[tail];
    if (row?.length !== n) throw unexpected(`${n} costs in row ${tail}`, row?.length);
    for (let head = 0; head < n; head++) {
      const value = tail === head || row[head] === null ? Infinity : row[head];
      if (typeof value === "number" && value > -Infinity) cost[tail * n + head] = value;
      else throw unexpected(`a cost in row ${tail}, column ${head}`, value);
    }
  }
  const built = buildInstance({ labels, graph: { kind: "dense", n, cost } }, reading);
  const instance: Instance = {
    format: FORMAT,
    name,
    source: "-",
    status: "ok",
    ...built,
    metrics: {},
  };
  return withConstraints(instance, reading);
}
