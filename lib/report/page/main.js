import { showCollection } from "./collection.js";
import { CLASSES, COLOURS, find, sum } from "./display.js";
import { showInstance } from "./instance.js";

const records = JSON.parse(find("#records").textContent).map(([row, view], place) => {
  const times = Object.values(row.ms);
  return Object.assign(row, { view, place, time: times.length > 0 ? sum(times) : undefined });
});

const palette = Object.values(CLASSES).map(({ name, colour }) => [name, colour]);
for (const [name, colour] of [...Object.entries(COLOURS), ...palette]) {
  document.body.style.setProperty(`--${name}`, colour);
}
if (records.length === 1) {
  find("#collection").remove();
  document.title = `${records[0].name} · ${document.title}`;
  showInstance(records[0]);
} else {
  find("#collection").hidden = false;
  showCollection(records);
}
