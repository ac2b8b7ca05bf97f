import { cityName, CLASSES, element, exact, find, percent, plural, tourFigure } from "./display.js";

/** The answer in words: what is proved, the tour, and what is missing. */
export function showAnswer(row) {
  const { view, status } = row;
  const notes = [...row.notes];
  if (!view?.names && (status === "ok" || status === "partial")) {
    notes.push("The page had no room for all of this instance. Make a report of fewer records.");
  }
  const cities = row.n > 0 ? ` · ${exact(row.n)} ${row.n === 1 ? "city" : "cities"}` : "";
  find("#answer h2").textContent = row.name;
  find("#source").textContent = row.source + cities;
  find("#headline").textContent = headline(row);
  find("#advice").textContent = row.advice ?? "";
  find("#route").replaceChildren(...view?.legs ? [routeInWords(view)] : []);
  find("#verdict").textContent = verdict(row);
  find("#notes").replaceChildren(...notes.map((note) => element("li", {}, note)));
}

function headline(row) {
  const { status, optimum, lower, upper, gap, view } = row;
  const noun = row.path ? "path" : "tour";
  const unit = row.unit ? ` ${row.unit}` : "";
  if (status === "infeasible") return `There is no ${noun}.`;
  if (optimum !== undefined) {
    const dearer = view?.value > optimum ? ` The one below costs ${exact(view.value)}.` : "";
    return `The optimal ${noun} costs ${exact(optimum)}${unit}.${tourCount(row, noun)}${dearer}`;
  }
  if (status === "error" && upper === undefined) return "This instance failed.";
  const floor = lower === undefined ? "" : ` None costs less than ${exact(lower)}`;
  const best = upper === undefined
    ? `No ${noun} is known.`
    : `The best ${noun} found costs ${exact(upper)}${unit}.`;
  return best + (floor && `${floor}${gap > 0 ? `, a gap of ${percent(gap)}` : ""}.`);
}

function tourCount(row, noun) {
  const { tours, moreTours, within, edges } = row;
  if (tours === undefined || (moreTours && +tours <= 1)) return "";
  if (tours === "1") return " It is the only one.";
  const count = `${moreTours ? "at least " : ""}${tourFigure(row)}`;
  const kind = within ? `${noun}s within ${exact(within)} of it` : `such ${noun}s`;
  return ` There are ${count} ${kind}${edges ? ", counting each direction" : ""}.`;
}

/** Each arrow has its leg's class. A closed tour ends where it began. */
function routeInWords(view) {
  const line = element("span", {}, cityName(view, 0));
  view.legs.forEach(({ letter }, from) => {
    const { name } = CLASSES[letter];
    const arrow = letter === "b" ? "⇒" : "→";
    const step = element("b", { className: name, title: name }, arrow);
    line.append(" ", step, "\u00a0", cityName(view, (from + 1) % view.names.length));
  });
  return line;
}

function verdict({ backbone, optional, undecided, edges, path, within }) {
  if (backbone === undefined) return "";
  const noun = edges ? "edge" : "arc";
  const meaning = within ? ` Optimal means within ${exact(within)} of the optimum.` : "";
  return [
    undecided > 0 && "Not all is decided.",
    `Backbone (⇒), in every optimal ${path ? "path" : "tour"}: ${plural(backbone, noun)}.`,
    optional !== undefined && `Optional, in some: ${exact(optional)}.`,
    undecided > 0 && `Undecided: ${exact(undecided)}.`,
    "Any other is fat, in none.",
  ].filter(Boolean).join(" ") + meaning;
}
