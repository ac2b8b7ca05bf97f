/** What the name of a column, key, sheet or variable says that it holds. */
import { optionName } from "../../model/option_name.ts";
import type { Coordinates } from "../../model/record.ts";
import { columnNumber, parseRange } from "./cell_range.ts";
import { InputError, listed, quote } from "./input_error.ts";
import type { ReadOptions } from "./raw_instance.ts";

const end = (words: string) =>
  new RegExp(
    `^(?:node|city|id)?(?:${words})(?:node|city|location|loc|stop|station|place|point|vertex|zone|site|airport)?(v?id|index|idx|no|code|key|name|label)?$`,
  );
const FROM = end(
  "from|source|src|origin|orig|tail|start|input|departure|u|i|o|row|var1|level0|(?:node|city|vertex|id)[1a]|von|de|desde|origen|origine|origem|depart|van|da",
);
const TO = end(
  "to|target|dst|destination|dest|head|end|sink|arrival|v|j|d|col|column|var2|level1|(?:node|city|vertex|id)[2b]|nach|ziel|a|vers|hasta|destino|destinazione|arrivee|naar|para",
);

/** Words for a cost, the likeliest first. */
const COSTS = [
  /cost|weight|kosten|gewicht|^cout|^custo|^peso|^poids/,
  /duration|time|dauer|zeit|duree|temps|tiempo|tempo|^(min|minutes|seconds|secs?|hours)$/,
  /dist|length|entfernung|strecke|^(km|miles|met(er|re)s)$|kilomet/,
  /^(value|val|w|c|cij|dij|price|fare|freq|wert|valeur|valor|x)$/,
];

function plain(name: string): string {
  return name.normalize("NFD").toLowerCase().replace(/[^a-z0-9]/g, "");
}

/** The words of a name in small letters, be it `travel_time`, `travelTime` or `Travel time`. */
export function wordsOf(name: string): string[] {
  const spaced = name.slice(0, 100).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return spaced.split(/[^\p{L}\p{M}\p{N}]+/u).map(plain).filter(Boolean);
}

const NO_COST = /window|limit|stamp|date|location|coord|service/i;
const TIME_OF_DAY =
  /^(depart|arriv|abfahrt|ankunft|uhrzeit|earliest|latest|(dep|arr|start|end|begin|finish|open(ing)?|clos(e|ing)|ready|due|pickup|dropoff|clock)(time|zeit)?$|timeofday)/;
const TOTAL = /^(total|tot$|overall|sum$|gesamt)/;
const TRAVEL = /^(travel|trip|journey|driv|fahr|reise)/;
const PART =
  /^(entry|exit|access|egress|wait|delay|dwell|idle|toll|fixed|penalty|(un)?loading|warte)/;
const REVERSE = /^(reversed?|rev|back(wards?)?|bwd)$/;
/** Words that say no more than that a name is a cost's, and in which unit. */
const NEUTRAL =
  /^((total|gesamt|travel)?(costs?|weights?|kosten|durations?|times?|dauer|zeit|dist(ances?)?|lengths?)|in|s|h|m|km|mi|mins?|secs?|minutes|seconds|hours|miles|(kilo)?met(er|re)s|eur|usd|forward|fwd)$/;

/** Within a kind of cost, the likeliest first. */
const STANDING = { total: 0, travel: 0.1, bare: 0.2, qualified: 0.3 };
/** A part of a cost comes after every kind of whole. */
const PART_RANK = 2.5;

/**
 * How likely a name is to be that of the costs: 0 is likeliest, and Infinity is no sign of it. Costs
 * come before durations, and those before distances. A time of day is no cost.
 */
export function costRank(name: string): number {
  if (NO_COST.test(name)) return Infinity;
  const words = wordsOf(name);
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  const rest = words.filter((word) => !TOTAL.test(word) && !TRAVEL.test(word));
  const [whole, core] = [plain(name), rest.join("")];
  const kind = COSTS.findIndex((cost) => cost.test(whole) || cost.test(core));
  if (kind < 0) return Infinity;
  const clock = has(TIME_OF_DAY) || TIME_OF_DAY.test(whole);
  if (kind === 1 && clock && /time|zeit/.test(whole) && !has(TRAVEL)) return Infinity;
  if (has(PART) && !has(TOTAL)) return Math.max(kind, PART_RANK);
  if (!rest.every((word) => NEUTRAL.test(word) || COSTS[3].test(word))) {
    return kind + STANDING.qualified;
  }
  return kind + STANDING[has(TOTAL) ? "total" : has(TRAVEL) ? "travel" : "bare"];
}

/** The last of the keys that a path joins by dots. */
export function lastKey(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1);
}

/** The place among `names` of the cost of the arc back, such as `reverse_cost` beside `cost`; or -1. */
export function findReverse(names: string[], cost: string): number {
  const stem = (name: string) => wordsOf(name).filter((word) => !/^(forward|fwd)$/.test(word));
  const wanted = stem(cost).join("");
  return names.findIndex((name) => {
    const words = stem(name.replace(/^reverse(?!d)/i, "reverse_"));
    const rest = words.filter((word) => !REVERSE.test(word));
    return name !== cost && rest.length < words.length && rest.join("") === wanted;
  });
}

/** Whether the name is one that people give to a matrix of costs. */
export function namesMatrix(name: string): boolean {
  const usual = /matri[xc]|^(data|table|values|graph|adj(acency)?|[cdmw]|)$/i;
  return (usual.test(name) && !/window/i.test(name)) || costRank(name) < Infinity;
}

/** Whether the name is one of a table that may be square by chance, and holds no costs. */
export function namesOtherTable(name: string): boolean {
  return /loc|coord|point|position|window|demand|tour|route|node|geometry|^xy$/i.test(name);
}

/** Whether the name is one that people give to the list of the cities' names. */
export function namesLabels(name: string): boolean {
  return /(label|name|id|node|location|stop|place|column)s$|cities|addresses/i.test(name);
}

/** Whether the names of an arc's ends are those of a routing service's reply. */
export function namesReply(tail: string, head: string): boolean {
  return `${plain(tail)} ${plain(head)}` === "originindex destinationindex";
}

/** Where a list of places has its coordinates. */
export interface Axes {
  system: Coordinates["system"];
  /** The places of x, y and perhaps z among the names. The longitude is x. */
  columns: number[];
}

/** For a message. */
export const PLACE_HEADERS = "lat and lon (or latitude and longitude, or lng), or x and y";

const axis = (letter: string, other = letter) => {
  const around =
    "(?:coord(?:inate)?s?|pos(?:ition)?|loc(?:ation)?|point|node|city|utm|k?m|[cm]m|ft)";
  return new RegExp(`^(?:${around} ?)?(?:${letter}|${other})(?: ?${around}){0,2}$`);
};
const AXES: [Coordinates["system"], RegExp[]][] = [
  ["geographic", [/\b(lon|lng|long|longitud(e|ine)?)\b/, /\b(lat|latitud(e|ine)?)\b/]],
  ["plane", [axis("x", "easting"), axis("y", "northing"), axis("z")]],
];

/** The coordinates among `names`, if each axis is there just once. */
export function findAxes(names: string[]): Axes | undefined {
  if (names.length > 200) return undefined;
  const spaced = names.map((name) => wordsOf(name).join(" "));
  for (const [system, patterns] of AXES) {
    const [x, y, z = []] = patterns.map((pattern) => {
      const found = [...names.keys()].filter((at) => pattern.test(spaced[at]));
      const alone = found.filter((at) => !spaced[at].includes(" "));
      return alone.length > 0 ? alone : found;
    });
    if (x.length === 1 && y.length === 1 && x[0] !== y[0]) {
      return { system, columns: [...x, ...y, ...z.slice(0, 1)] };
    }
  }
}

/** The places of an arc's tail and head among `names`. Identifiers are preferred to names. */
export function findArcEnds(names: string[]): [tail: number, head: number] | undefined {
  const [tail, head] = [FROM, TO].map((words) => {
    const suffixes = names.map((name) => name.length > 60 ? null : words.exec(plain(name)));
    const id = suffixes.findIndex((match) => match && !/name|label/.test(match[1]));
    return id < 0 ? suffixes.findIndex(Boolean) : id;
  });
  return tail >= 0 && head >= 0 && tail !== head ? [tail, head] : findTwins(names);
}

/** The end of an arc that a word such as "from" or "destinations" names. */
export function endNamed(word = ""): "tail" | "head" | undefined {
  const name = plain(word).replace(/(?<=\w{5})s$/, "");
  if (name.length < 2 || /^(row|col)/.test(name)) return undefined;
  return FROM.test(name) ? "tail" : TO.test(name) ? "head" : undefined;
}

/** The names in `--columns`. */
export function splitColumns(columns: ReadOptions["columns"] = []): string[] {
  return (typeof columns === "string" ? columns.split(",") : columns).map((name) =>
    `${name}`.trim()
  );
}

/** The places of `--columns` among `width` columns. Each is a header, else a number or a letter. */
export function columnsNamed(header: string[], width: number, options: ReadOptions): number[] {
  const skipped = (parseRange(options.range)?.left ?? 1) - 1;
  return splitColumns(options.columns).map((name) => {
    const known = header.indexOf(fieldsNamed(header, name)[0]);
    const number = /^[A-Z]{1,2}$/.test(name) ? columnNumber(name) - skipped : Number(name);
    if (known >= 0) return known;
    if (Number.isInteger(number) && number >= 1 && number <= width) return number - 1;
    throw new InputError(
      `${optionName(options, "columns")} names ${quote(name)}, which is none of the ${width} ` +
        `columns; their headers are ${listed(header)}`,
    );
  });
}

/** Two names that differ only in a word for either end, such as from_job and to_job. */
function findTwins(names: string[]): [tail: number, head: number] | undefined {
  const words = names.map((name) => name.length > 60 ? "" : plain(name));
  const rests = (side: string) =>
    words.map((word) => {
      const rest = word.replace(new RegExp(`^(${side})|(${side})$`), "");
      return rest !== word && rest.length > 1 && !/^(lat|lon|lng)/.test(rest) ? rest : undefined;
    });
  const [tails, heads] = [
    rests("from|source|origin|previous|prev"),
    rests("to|target|destination|dest|next"),
  ];
  const tail = tails.findIndex((rest) => rest !== undefined && heads.includes(rest));
  return tail < 0 ? undefined : [tail, heads.indexOf(tails[tail])];
}

/**
 * The one of `names` that holds the costs: the one that `--field` names, or else the likeliest,
 * with a warning if others might.
 */
export function chooseField(names: string[], options: ReadOptions, warnings: string[]): number {
  const { field } = options;
  const fitting = field === undefined ? names : fieldsNamed(names, field);
  if (field !== undefined && fitting.length === 0) {
    throw new InputError(
      `${optionName(options, "field", field, quote)} holds no costs here; ` +
        `those that may: ${listed(names)}`,
    );
  }
  if (fitting.length === 1) return names.indexOf(fitting[0]);
  const chooser = field === undefined ? optionName(options, "field") : "its full name";
  const ranks = rankAll(fitting.map(lastKey));
  const best = ranks.indexOf(ranks.reduce((a, b) => Math.min(a, b), Infinity));
  if (fitting.length > 0 && ranks[best] === Infinity) {
    throw new InputError(`the costs may be in any of ${listed(fitting)}; name one with ${chooser}`);
  }
  const rivals = fitting.filter((_, at) => at !== best && ranks[at] < Infinity);
  if (rivals.length > 0) {
    warnings.push(
      `the costs are from ${quote(fitting[best])}; ${chooser} chooses ${listed(rivals)}`,
    );
  }
  return names.indexOf(fitting[best]);
}

/** The name that `field` is, or else the paths that it is a part of. */
export function fieldsNamed(names: string[], field: string): string[] {
  const wanted = field.trim().toLowerCase();
  const same = names.includes(field) ? field : names.find((name) => name.toLowerCase() === wanted);
  if (same !== undefined) return [same];
  return names.filter((name) => `.${name.toLowerCase()}.`.includes(`.${wanted}.`));
}

/** A column named just "total" is the cost where the others are its parts, and else no sign. */
function rankAll(names: string[]): number[] {
  const ranks = names.map(costRank);
  const total = names.findIndex((name) => /^(total|sum|gesamt)$/.test(plain(name)));
  const whole = ranks.filter((rank) => rank % 1 < (STANDING.bare + STANDING.qualified) / 2);
  const named = ranks.filter(Number.isFinite);
  if (total >= 0 && named.length > 1 && whole.length < named.length) ranks[total] = -1;
  return ranks;
}

/** The names that may be those of the costs: all but the costs of the arcs back. */
export function withoutReverses(names: string[], { field }: ReadOptions): string[] {
  const backs = new Set(names.length > 100 ? [] : names.map((name) => findReverse(names, name)));
  const isAsked = (name: string) => field !== undefined && fieldsNamed([name], field).length > 0;
  return names.filter((name, at) => !backs.has(at) || isAsked(name));
}
