/** The names that people and programs give to the parts of an arc. */
import { optionName } from "../../model/option_name.ts";
import { InputError, quote } from "./input_error.ts";
import type { ReadOptions } from "./raw_instance.ts";

const end = (words: string) =>
  new RegExp(
    `^(?:node|city|id)?(?:${words})(?:node|city|location|loc|stop|station|place|point|vertex|zone|site|airport)?(id|index|idx|no|code|key|name|label)?$`,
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

/** How likely a name is to be that of the costs: 0 is likeliest, and Infinity is no sign of it. */
export function costRank(name: string): number {
  const rank = COSTS.findIndex((words) => words.test(plain(name)));
  return rank < 0 || /window|limit|stamp|date|location|coord|service/i.test(name) ? Infinity : rank;
}

/** The places of an arc's tail and head among `names`. Identifiers go before names. */
export function findArcEnds(names: string[]): [tail: number, head: number] | undefined {
  const [tail, head] = [FROM, TO].map((words) => {
    const suffixes = names.map((name) => name.length > 60 ? null : words.exec(plain(name)));
    const id = suffixes.findIndex((match) => match && !/name|label/.test(match[1]));
    return id < 0 ? suffixes.findIndex(Boolean) : id;
  });
  return tail >= 0 && head >= 0 && tail !== head ? [tail, head] : findTwins(names);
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
export function chooseField(
  names: string[],
  { field, asFlags }: ReadOptions,
  warnings: string[],
): number {
  const naming = { asFlags };
  const option = optionName(naming, "field");
  const listed = (some: string[]) => some.slice(0, 8).map(quote).join(", ") || "none";
  if (field !== undefined) {
    const wanted = field.trim().toLowerCase(), lower = names.map((name) => name.toLowerCase());
    const found = names.includes(field) ? names.indexOf(field) : lower.indexOf(wanted);
    if (found >= 0) return found;
    const within = names.filter((_, at) => `.${lower[at]}.`.includes(`.${wanted}.`));
    if (within.length > 0) return names.indexOf(within[chooseField(within, naming, warnings)]);
    throw new InputError(
      `${optionName(naming, "field", field, quote)} holds no costs here; ` +
        `those that may: ${listed(names)}`,
    );
  }
  const ranks = names.map((name) => costRank(name.slice(name.lastIndexOf(".") + 1)));
  const best = ranks.indexOf(ranks.reduce((a, b) => Math.min(a, b), Infinity));
  if (names.length > 1 && ranks[best] === Infinity) {
    throw new InputError(`the costs may be in any of ${listed(names)}; name one with ${option}`);
  }
  const rivals = names.filter((_, at) => at !== best && ranks[at] < Infinity);
  if (rivals.length > 0) {
    warnings.push(`the costs are from ${quote(names[best])}; ${option} chooses ${listed(rivals)}`);
  }
  return best;
}
