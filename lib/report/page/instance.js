import { showAnswer } from "./answer.js";
import { find } from "./display.js";
import { showDrawing } from "./drawing.js";
import { showCheapest, showLegs } from "./legs.js";
import { showMatrix } from "./matrix.js";

/** Fills the sections of one instance, and hides those that its record has nothing for. */
export function showInstance(row) {
  if ((find("#instance").hidden = !row)) return;
  const { view } = row;
  showAnswer(row);
  const sections = [
    ["#drawing", view?.names && (view.legs || view.points || row.undecided >= 0), showDrawing],
    ["#matrix", view?.matrix, showMatrix],
    ["#legs", view?.legs?.length, showLegs],
    ["#cheapest", view?.cheapest?.length, showCheapest],
  ];
  for (const [id, present] of sections) find(id).hidden = !present;
  for (const [, present, show] of sections) if (present) show(row);
}
