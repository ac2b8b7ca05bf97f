import { charts } from "./charts.js";
import { COLOURS, duration, exact, find, percent, sum } from "./display.js";
import { showMatrix } from "./matrix.js";
import { InstanceTable } from "./table.js";

const allRows = JSON.parse(find("#records").textContent).map(([row, picture], place) => {
  const times = Object.values(row.ms);
  return Object.assign(row, { picture, place, time: times.length > 0 ? sum(times) : undefined });
});
const views = [new InstanceTable(choose), charts(choose)];
let chosen;

function choose(row) {
  chosen = row;
  showMatrix(row);
  for (const view of views) view.choose(row);
}

function totals(rows) {
  const statuses = Object.entries(Object.groupBy(rows, (row) => row.status))
    .map(([status, group]) => `${exact(group.length)} ${status}`);
  const shares = rows.flatMap((row) => row.removed ?? []);
  const some = rows.length < allRows.length ? `${exact(rows.length)} of ` : "";
  return [
    `${some}${exact(allRows.length)} instance${allRows.length === 1 ? "" : "s"}`,
    statuses.join(", "),
    shares.length > 0 &&
    `reduce removed ${percent(sum(shares) / shares.length)} of arcs on average`,
    rows.length > 0 && `${duration(sum(rows.map((row) => row.time ?? 0)))} of work`,
  ].filter(Boolean).join(" · ");
}

function applyFilter() {
  const words = find("#filter").value.toLowerCase().split(/\s+/);
  const rows = allRows.filter(({ name, source, status }) => {
    const text = `${name} ${source} ${status}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  find("#totals").textContent = totals(rows);
  for (const view of views) view.show(rows);
  choose(rows.includes(chosen) ? chosen : rows.find((row) => row.picture) ?? rows[0]);
}

for (const [name, colour] of Object.entries(COLOURS)) {
  document.body.style.setProperty(`--${name}`, colour);
}
find("#filter").oninput = applyFilter;
applyFilter();
