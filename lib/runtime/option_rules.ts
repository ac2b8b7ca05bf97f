/** The values that each option may have, for the library, the flags and the queue alike. */
import { parseRange } from "../formats/shared/cell_range.ts";
import { splitColumns } from "../formats/shared/field_names.ts";
import { MAX_DECIMALS } from "../formats/instance/scale_costs.ts";
import { quote } from "../formats/shared/input_error.ts";
import { type InputOptions, LABEL_PLACES } from "../formats/shared/raw_instance.ts";
import { encodingName } from "../formats/shared/unwrap.ts";
import { isArcName } from "../model/input.ts";
import { type ArcName, STAGES } from "../model/record.ts";
import type { Metrics } from "./metrics.ts";
import type { ControlOptions, StageOptions } from "./options.ts";

/** The values of one option. */
export interface Rule<Value = unknown> {
  /** For an error message: "a number from 0". */
  expected: string;
  accepts(value: unknown): value is Value;
}

/** A rule that takes a few words. */
export interface WordRule<Word extends string> extends Rule<Word> {
  words: readonly Word[];
}

export function rule<Value>(expected: string, test: (value: unknown) => boolean): Rule<Value> {
  return { expected, accepts: (value): value is Value => test(value) };
}

export function oneOf<const Word extends string>(words: readonly Word[]): WordRule<Word> {
  const isWord = (value: unknown) => words.includes(value as Word);
  return { words, ...rule<Word>(`one of ${words.join(", ")}`, isWord) };
}

/** A finite number. */
export function numberFrom(least = -Infinity): Rule<number> {
  const expected = least === -Infinity ? "a number" : `a number from ${least}`;
  return rule(expected, (value) => Number.isFinite(value) && Number(value) >= least);
}

export function integerFrom(least: number, most = Infinity): Rule<number> {
  const from = least === -Infinity ? "" : ` from ${least}`;
  const to = most === Infinity ? "" : ` to ${most}`;
  const fits = (value: number) => value >= least && value <= most;
  return rule(`an integer${from}${to}`, (value) => Number.isSafeInteger(value) && fits(+value!));
}

/** A limit, which a script may lift with `Infinity` or any other huge number. */
function limit({ expected, accepts }: Rule<number>): Rule<number> {
  return rule(
    expected,
    (value) => accepts(value) || (typeof value === "number" && value >= 2 ** 53),
  );
}

export const TEXT: Rule<string> = rule("a string", (value) => typeof value === "string");
export const SWITCH: Rule<boolean> = rule("true or false", (value) => typeof value === "boolean");
export const GOAL = oneOf([...STAGES, "run"]);

const TEXT_OR_NUMBER = rule<string | number>(
  "a string or a number",
  (value) => typeof value === "string" || typeof value === "number",
);
const COUNT = limit(integerFrom(0));

const ARCS = rule<readonly ArcName[]>(
  'a list of arcs, each "FROM,TO" or [from, to]',
  (value) => Array.isArray(value) && Array.from(value).every(isArcName),
);

const CITIES = rule<readonly (string | number)[]>(
  "a list of cities, each a label or an index",
  (value) => Array.isArray(value) && Array.from(value).every(TEXT_OR_NUMBER.accepts),
);

/** Readers and stages both take these. */
const CONSTRAINT_RULES = { force: ARCS, forbid: ARCS, path: SWITCH };

export const INPUT_RULES = {
  ...CONSTRAINT_RULES,
  field: TEXT,
  noArc: TEXT_OR_NUMBER,
  decimals: integerFrom(-MAX_DECIMALS, MAX_DECIMALS),
  start: TEXT_OR_NUMBER,
  end: TEXT_OR_NUMBER,
  as: oneOf(["matrix", "triangle", "arcs", "places"]),
  range: rule<string>("cells such as B3:H9", (value) => TEXT.accepts(value) && !!parseRange(value)),
  columns: rule<NonNullable<InputOptions["columns"]>>(
    "up to three different headers or numbers from 1, such as from,to,km",
    (value) => {
      const names = [value].flat().every(TEXT_OR_NUMBER.accepts) && typeof value !== "number"
        ? splitColumns(value as string)
        : [];
      return [1, 2, 3].includes(names.length) && new Set([...names, ""]).size > names.length;
    },
  ),
  transpose: SWITCH,
  labels: oneOf(LABEL_PLACES),
  decimalMark: oneOf(["point", "comma"]),
  twoWay: SWITCH,
  only: CITIES,
  skip: CITIES,
  revisit: SWITCH,
  encoding: rule<string>(
    "an encoding such as windows-1250, cp850 or shift_jis",
    (value) => typeof value === "string" && encodingName(value) !== undefined,
  ),
} satisfies Rules<InputOptions>;

export const SOLVING_RULES = {
  ...CONSTRAINT_RULES,
  lower: oneOf(["auto", "assignment", "subtour"]),
  upper: oneOf(["auto", "zhang", "improve", "exact"]),
  tour: rule<number[]>("a list of cities from 0", (value) => {
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    return isList && Array.from(value as number[]).every(COUNT.accepts);
  }),
  upperBound: numberFrom(),
  reducer: oneOf(["limit-crossing", "reduced-cost"]),
  tau: limit(numberFrom()),
  within: numberFrom(0),
  certify: SWITCH,
  witnesses: SWITCH,
  frequencies: SWITCH,
  sample: integerFrom(1, 1_000_000),
  seed: integerFrom(-Infinity),
  maxTours: limit(integerFrom(1)),
  list: rule<number | "all">(
    `${COUNT.expected} or "all"`,
    (value) => value === "all" || COUNT.accepts(value),
  ),
  best: limit(integerFrom(1)),
  upTo: numberFrom(0),
  timeLimit: limit(numberFrom(0)),
} satisfies Rules<Omit<StageOptions, keyof ControlOptions>>;

export const CONTROL_RULES: Rules<ControlOptions> = {
  signal: rule("an AbortSignal", (value) => typeof Object(value).addEventListener === "function"),
  onProgress: rule("a function", (value) => typeof value === "function"),
  threads: integerFrom(1, 1024),
};

export const METRICS_RULE = {
  metrics: rule<Metrics>(
    "a Metrics",
    (value) => typeof Object(value).add === "function",
  ),
};

type Rules<Options> = { [Key in keyof Options]-?: Rule<NonNullable<Options[Key]>> };

/**
 * The options that `rules` names. Any others are left out, so that one object can serve several
 * functions, and so is `null`. Throws a TypeError that names the first with a bad value.
 */
export function checkOptions<Table extends Record<string, Rule>>(
  options: object,
  rules: Table,
): { [Key in keyof Table]?: Table[Key] extends Rule<infer Value> ? Value : never } {
  const checked: Record<string, unknown> = {};
  for (const [key, { expected, accepts }] of Object.entries(rules)) {
    const value: unknown = Reflect.get(options, key);
    if (value === undefined || value === null) continue;
    if (!accepts(value)) throw new TypeError(`${key} must be ${expected}, not ${shown(value)}`);
    checked[key] = value;
  }
  return checked as ReturnType<typeof checkOptions<Table>>;
}

/** What JSON cannot write is given by its type. */
function shown(value: unknown): string {
  try {
    return quote(value);
  } catch {
    return `this ${typeof value}`;
  }
}
