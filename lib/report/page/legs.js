import { cityName, CLASSES, element, exact, find, percent } from "./display.js";

const MAX_LEGS = 2000;
const MAX_CHOICES = 6;

/** The best tour as a table, with the choices that remain at each city. */
export function showLegs(row) {
  const { view } = row;
  const n = view.names.length;
  const choices = choicesByPlace(row);
  const losses = view.legs.some(({ without }) => without !== undefined);
  let total = 0;
  const lines = view.legs.slice(0, MAX_LEGS).map(({ letter, cost, without, via }, from) => {
    const to = (from + 1) % n;
    const all = choices[from];
    const { name } = CLASSES[letter];
    const own = all.find(([place]) => place === to)?.[1];
    total = +(total + (cost ?? NaN)).toPrecision(15);
    return {
      "leg": exact(from + 1),
      "from": cityName(view, from),
      "to": cityName(view, to),
      ...via !== undefined && { via },
      "cost": cost === null ? "" : exact(cost),
      "total": Number.isNaN(total) ? "" : exact(total),
      "class": element("span", { className: name }, name + shareNote(own)),
      ...losses && { "cost to lose": lossText(without) },
      ...view.optional.length > 0 &&
        { "other choices": choiceList(view, all.filter(([place]) => place !== to)) },
    };
  });
  const columns = Object.keys(lines[0]);
  const line = (tag, content) =>
    element(
      "tr",
      {},
      ...columns.map((column) => {
        const className = /from|^to$|via|class|choices/.test(column) ? "words" : "";
        return element(tag, { className }, content(column));
      }),
    );
  const head = element("thead", {}, line("th", (column) => column));
  const body = element("tbody", {}, ...lines.map((cells) => line("td", (column) => cells[column])));
  find("#legs div").replaceChildren(element("table", {}, head, body));
  find("#legs .caption").textContent = [
    row.unit && `Costs are in ${row.unit}.`,
    view.optional[0]?.[2] !== undefined && "A percentage is the share of the optimal tours.",
    view.optional.length > 0 && "Taking another choice changes other legs too.",
    losses && "The cost to lose is how much dearer the best tour without the leg is.",
    view.legs.length > MAX_LEGS && `The first ${exact(MAX_LEGS)}; export --to route gives all.`,
  ].filter(Boolean).join(" ");
}

/** The tours that `--best` listed. */
export function showCheapest({ view }) {
  find("#cheapest ol").replaceChildren(...view.cheapest.map(({ cost, places = [] }) => {
    const cities = places.flatMap((place, at) => [at ? " → " : ": ", cityName(view, place)]);
    return element("li", {}, element("b", {}, exact(cost)), ...cities);
  }));
}

/** For each place, where its optional arcs lead and their shares, the commonest first. */
function choicesByPlace({ view, edges }) {
  const choices = view.names.map(() => []);
  for (const [from, to, share] of view.optional) {
    choices[from].push([to, share]);
    if (edges) choices[to].push([from, share]);
  }
  return choices;
}

function choiceList(view, choices) {
  const parts = choices.slice(0, MAX_CHOICES)
    .flatMap(([place, share], at) => [at ? ", " : "", cityName(view, place), shareNote(share)]);
  const more = choices.length - MAX_CHOICES;
  return element("span", {}, ...parts, more > 0 ? ` and ${exact(more)} more` : "");
}

function shareNote(share) {
  if (share === undefined) return "";
  return ` (${share < 0.01 || share > 0.99 ? percent(share) : `${Math.round(100 * share)}%`})`;
}

function lossText(without) {
  if (without === undefined) return "";
  return without === null ? "no tour" : `+${exact(without)}`;
}
