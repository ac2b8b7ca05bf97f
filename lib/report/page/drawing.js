import { arrowOf, CLASSES, exact, find, keyEntry, showTip } from "./display.js";
import { onCoordinates, roundTheTour } from "./layout.js";

const MAX_ARROWS = 150;
const FEW_ARCS = 200;
const SHADES = 10;

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** The cities and the arcs that are not fat, with the best tour. */
export function showDrawing(row) {
  const { view, edges, n } = row;
  const svg = find("#drawing svg");
  const width = Math.max(300, svg.clientWidth);
  const layout = view.points
    ? onCoordinates(view, width, edges ? 0 : 0.08)
    : roundTheTour(view, width, row);
  const layers = arcLayers(row);
  const arrows = !edges && n <= MAX_ARROWS / 2;
  const weight = n <= 30 ? 1 : n <= 200 ? 0.75 : 0.55;
  const strokes = layers.map(({ arcs, className, thickness, opacity = 1 }) => {
    const pointed = arrows && className !== "band" && arcs.length <= MAX_ARROWS;
    const d = arcs.map(([from, to]) => curve(layout, from, to, pointed && 8 * weight)).join("");
    return shape("path", { d, opacity, "class": className, "stroke-width": thickness * weight });
  });
  svg.setAttribute("viewBox", `0 0 ${width} ${layout.height}`);
  svg.replaceChildren(...strokes, cityMarks(layout, !view.points));
  svg.onmousemove = (event) => showTip(event, cityTip(row, layout, event, width));
  svg.onmouseleave = (event) => showTip(event);
  const entries = new Map(layers.toReversed().map(({ className, text }) => [className, text]));
  find("#drawing .swatches").replaceChildren(
    ...[...entries].map(([className, text]) => keyEntry("", text, `line ${className}`)),
  );
  find("#drawing .caption").textContent = drawingCaption(row);
}

/** From the back to the front. Arcs are thinner when many, so that they do not fill the picture. */
function arcLayers({ view, n }) {
  const { backbone, optional, undecided, legs = [] } = view;
  const tour = legs.map((_, from) => [from, (from + 1) % n]);
  const banded = optional.length > 0;
  const open = banded ? [] : tour.filter(([from]) => "uf".includes(legs[from].letter));
  const thinning = (arcs, few) => Math.min(1, (few / arcs.length) ** 0.7);

  const shaded = optional[0]?.[2] !== undefined;
  const shades = Map.groupBy(
    optional.toReversed(),
    ([, , share = 0.6]) => Math.ceil(SHADES * share),
  );
  return [
    { arcs: banded ? tour : [], className: "band", text: "best tour", thickness: 11 },
    {
      arcs: undecided,
      className: "undecided",
      text: "undecided",
      thickness: 1.5 * thinning(undecided, 4 * n + FEW_ARCS),
    },
    {
      arcs: open,
      className: "best",
      text: open.length < legs.length ? "other legs of the best tour" : "best tour",
      thickness: 2.4,
    },
    ...[...shades].map(([shade, arcs]) => ({
      arcs,
      className: "optional",
      text: shaded ? "optional, lighter if in fewer tours" : "optional",
      thickness: (1.4 + 1.4 * shade / SHADES) * thinning(optional, FEW_ARCS),
      opacity: 0.2 + 0.8 * shade / SHADES,
    })),
    { arcs: backbone, className: "backbone", text: "backbone", thickness: 4.5 },
  ].filter(({ arcs }) => arcs.length > 0);
}

/** An arc as path data, with an arrowhead of `size` past its middle. */
function curve({ points, control }, from, to, size) {
  const [a, c, b] = [points[from], control(from, to), points[to]];
  const t = 0.58;
  const xy = (x, y) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const line = `M${xy(...a)}Q${xy(...c)} ${xy(...b)}`;
  if (!size || Math.hypot(b[0] - a[0], b[1] - a[1]) < 3 * size) return line;
  const [x, y] = [0, 1].map((i) => (1 - t) ** 2 * a[i] + 2 * t * (1 - t) * c[i] + t * t * b[i]);
  const [dx, dy] = [0, 1].map((i) => (1 - t) * (c[i] - a[i]) + t * (b[i] - c[i]));
  const barb = (turn) => {
    const heading = Math.atan2(dy, dx) + turn;
    return xy(x - 1.3 * size * Math.cos(heading), y - 1.3 * size * Math.sin(heading));
  };
  return `${line}M${barb(0.5)}L${xy(x, y)}L${barb(-0.5)}`;
}

/** A dot for each city, unless the dots would hide the rim, and the labels that fit. */
function cityMarks({ points, label }, onRim) {
  const n = points.length;
  const r = n <= 30 ? 5 : n <= 200 ? 2.5 : 1.2;
  const group = shape("g", {});
  points.forEach(([cx, cy], place) => {
    if (place === 0) group.append(shape("circle", { cx, cy, r: r + 2.5, class: "first" }));
    else if (!onRim || n <= 200) group.append(shape("circle", { cx, cy, r }));
    const { x, y, text, anchor = "middle", rotate = 0 } = label(place) || {};
    if (text === undefined) return;
    const transform = `translate(${x} ${y}) rotate(${rotate})`;
    group.append(shape("text", { transform, "text-anchor": anchor }, text));
  });
  return group;
}

function cityTip(row, { points }, { clientX, clientY, currentTarget }, width) {
  const box = currentTarget.getBoundingClientRect();
  const scale = box.width / width;
  const { names, legs } = row.view;
  let nearest;
  let least = 14;
  points.forEach(([x, y], place) => {
    const distance = Math.hypot(box.x + scale * x - clientX, box.y + scale * y - clientY);
    if (distance < least) [nearest, least] = [place, distance];
  });
  const leg = legs?.[nearest];
  const next = names[(nearest + 1) % names.length];
  if (!leg) return names[nearest];
  return `${names[nearest]} ${arrowOf(row)} ${next}\n${CLASSES[leg.letter].name}`;
}

function drawingCaption({ view, undecided, optional }) {
  const order = view.legs ? "the best tour's" : "the input's";
  return [
    view.points ? "On the cities' coordinates." : `Clockwise in ${order} order.`,
    "The filled dot is the first city.",
    undecided > view.undecided.length && `${exact(undecided)} undecided are too many to draw.`,
    optional > view.optional.length && `Only ${exact(view.optional.length)} optional are drawn.`,
    view.optional.length > 0 && view.optional[0][2] === undefined &&
    "A complete count with --frequencies makes the rarer optional arcs lighter.",
  ].filter(Boolean).join(" ");
}
