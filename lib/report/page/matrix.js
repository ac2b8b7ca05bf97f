import { element, exact, find, showTip } from "./display.js";

/** The classes by their letters. They differ in lightness as well as in hue. */
const CLASSES = {
  b: { name: "backbone", colour: "#00345c" },
  o: { name: "optional", colour: "#d55e00" },
  u: { name: "undecided", colour: "#7cc4ee" },
  f: { name: "fat", colour: "#f7f7f5" },
};

/** Fills the panel of one instance, or empties it. */
export function showMatrix(row) {
  const picture = row?.picture, canvas = find("#matrix canvas");
  const leftOut = row && !picture && (row.status === "ok" || row.status === "partial");
  const notes = [...row?.notes ?? []];
  if (leftOut) notes.push("The page had no room for this matrix. Make a report of fewer records.");
  find("#matrix h2").textContent = row?.name ?? "No instance";
  find("#source").textContent = row?.source ?? "";
  find("#notes").replaceChildren(...notes.map((note) => element("li", {}, note)));
  find("#matrix figure").hidden = !picture;
  if (!picture) return;
  const cells = picture.runs.replace(/(\D)(\d+)/g, (_, letter, length) => letter.repeat(length));
  draw(canvas, picture, cells);
  find("#classes").replaceChildren(...Object.keys(CLASSES).map((letter) => keyEntry(row, letter)));
  find("#matrix figcaption").textContent = caption(row);
  canvas.onmousemove = (event) => showTip(event, describe(row, cells, event));
  canvas.onmouseleave = (event) => showTip(event);
}

function draw(canvas, { side, cities }, cells) {
  const size = Math.ceil(640 * devicePixelRatio / side), ctx = canvas.getContext("2d");
  canvas.width = canvas.height = side * size;
  ctx.fillStyle = CLASSES.f.colour;
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.fillStyle = "#dcdfe2";
  for (let at = 0; cities && at < side; at++) ctx.fillRect(at * size, at * size, size, size);
  for (let at = 0; at < cells.length; at++) {
    if (cells[at] === "f") continue;
    ctx.fillStyle = CLASSES[cells[at]].colour;
    ctx.fillRect(at % side * size, Math.floor(at / side) * size, size, size);
  }
}

/** A record does not tell a fat arc from one that the input lacked. */
function className({ left, n }, letter) {
  return letter === "f" && left.parse < n * (n - 1) ? "fat or no arc" : CLASSES[letter].name;
}

function keyEntry(row, letter) {
  const swatch = element("i", {});
  swatch.style.background = CLASSES[letter].colour;
  return element("span", {}, swatch, className(row, letter));
}

function caption({ n, edges, picture }) {
  const order = picture.toured ? "the best tour's order" : "the input's order";
  const blocks = ` A cell spans up to ${Math.ceil(n / picture.side)} cities each way, and shows ` +
    "the first class above that it holds.";
  return `From row to column, in ${order}.${edges ? " Classes are of undirected edges." : ""}` +
    (picture.cities ? "" : blocks);
}

function describe(row, cells, { offsetX, offsetY, target }) {
  const { side, cities } = row.picture;
  const [from, to] = [offsetY, offsetX]
    .map((offset) =>
      Math.max(0, Math.min(side - 1, Math.floor(side * offset / target.clientWidth)))
    );
  const kind = className(row, cells[from * side + to]);
  if (cities) return from === to ? `${cities[from]}` : `${cities[from]} → ${cities[to]}\n${kind}`;
  const first = (cell) => Math.ceil(cell * row.n / side);
  const span = (cell) => `${exact(first(cell) + 1)}–${exact(first(cell + 1))}`;
  return `places ${span(from)} → ${span(to)}\n${kind}`;
}
