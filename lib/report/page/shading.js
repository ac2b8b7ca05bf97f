/**
 * The ways to colour the matrix. Each gives a cell's `colour` unless it is blank, its `number` and
 * its `words`, with the `key` and a `caption`.
 */
import { CLASSES, exact, keyEntry } from "./display.js";

/** Whether a cell off the diagonal holds the value. */
function occurs(cells, value, side) {
  let cell = cells.indexOf(value);
  while (cell >= 0 && cell % (side + 1) === 0) cell = cells.indexOf(value, cell + 1);
  return cell >= 0;
}

export function byClass({ view: { matrix }, left, n, edges }) {
  const cells = matrix.runs.replace(/(\D)(\d+)/g, (_, letter, length) => letter.repeat(length));
  // A record does not tell a fat arc from one that the input lacked.
  const name = (letter) =>
    letter === "f" && left.parse < n * (n - 1) ? "fat or no arc" : CLASSES[letter].name;
  return {
    colour: (cell) => cells[cell] !== "f" && CLASSES[cells[cell]].colour,
    dark: (cell) => "bo".includes(cells[cell]),
    number: (cell) => matrix.costs?.[cell] ?? undefined,
    words: (cell) => name(cells[cell]),
    key: Object.keys(CLASSES).filter((letter) => occurs(cells, letter, matrix.side))
      .map((letter) => keyEntry(CLASSES[letter].colour, name(letter))),
    caption: (matrix.costs ? " Numbers are costs." : "") +
      (edges ? " Classes are of undirected edges." : ""),
    block: "the first class of the key that it holds",
  };
}

/** From cheap to dear. */
const RAMP = ["#a56cb5", "#bf93cb", "#d4b5dc", "#e4d1e9", "#f1e7f4"];

/** Each colour of the ramp takes about as many cells as the next. */
export function byRegret({ view: { matrix: { regrets, upTo, costs, side } } }) {
  const sorted = Float64Array.from(regrets.filter((value) => value > 0)).sort();
  const quantiles = RAMP.map((_, at) =>
    sorted[Math.ceil(sorted.length * (at + 1) / RAMP.length) - 1]
  );
  const tops = sorted.length > 0 ? [...new Set(quantiles)] : [];
  const band = (cell) => tops.findIndex((top) => regrets[cell] <= top);
  const shade = (at) => RAMP[Math.round(at * (RAMP.length - 1) / Math.max(1, tops.length - 1))];
  const blank = upTo === undefined ? "no tour" : `above ${exact(upTo)}, or no tour`;
  return {
    colour(cell) {
      if (regrets[cell] < 0) return regrets[cell] === -2 && CLASSES.u.colour;
      return regrets[cell] === 0 ? CLASSES.b.colour : shade(band(cell));
    },
    dark: (cell) => regrets[cell] === 0,
    number: (cell) => costs && regrets[cell] >= 0 ? regrets[cell] : undefined,
    words: (cell) =>
      regrets[cell] >= 0
        ? `regret ${exact(regrets[cell])}`
        : regrets[cell] < -1
        ? "undecided"
        : blank,
    key: [
      keyEntry(CLASSES.b.colour, "0"),
      ...tops.map((top, at) => keyEntry(shade(at), `to ${exact(top)}`)),
      ...regrets.includes(-2) ? [keyEntry(CLASSES.u.colour, "undecided")] : [],
      ...occurs(regrets, -1, side) ? [keyEntry(CLASSES.f.colour, blank)] : [],
    ],
    caption: " Regret is how much dearer than the optimum the best tour through the arc is.",
    block: "its least regret",
  };
}
