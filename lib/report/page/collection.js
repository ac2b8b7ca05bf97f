import { charts } from "./charts.js";
import { duration, exact, find, percent, plural, sum } from "./display.js";
import { showInstance } from "./instance.js";
import { InstanceTable } from "./table.js";

/** The charts, the table and the filter, above the instance that is chosen in them. */
export function showCollection(allRows) {
  const views = [new InstanceTable(allRows, choose), charts(choose)];
  let chosen;

  function choose(row) {
    if (!row || row !== chosen) showInstance(row);
    chosen = row;
    for (const view of views) view.choose(row);
  }

  function applyFilter() {
    const words = find("#filter").value.toLowerCase().split(/\s+/);
    const rows = allRows.filter(({ name, source, status }) => {
      const text = `${name} ${source} ${status}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
    find("#totals").textContent = totals(rows, allRows);
    for (const view of views) view.show(rows);
    choose(rows.includes(chosen) ? chosen : rows.find((row) => row.view) ?? rows[0]);
  }

  find("#filter").oninput = applyFilter;
  applyFilter();
}

function totals(rows, allRows) {
  const statuses = Object.entries(Object.groupBy(rows, (row) => row.status))
    .map(([status, group]) => `${exact(group.length)} ${status}`);
  const shares = rows.flatMap((row) => row.removed ?? []);
  const some = rows.length < allRows.length ? `${exact(rows.length)} of ` : "";
  return [
    `${some}${plural(allRows.length, "instance")}`,
    statuses.join(", "),
    shares.length > 0 &&
    `reduce removed ${percent(sum(shares) / shares.length)} of arcs on average`,
    rows.length > 0 && `${duration(sum(rows.map((row) => row.time ?? 0)))} of work`,
  ].filter(Boolean).join(" · ");
}
