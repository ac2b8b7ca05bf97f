/** The fixed parts of the page. They are imported as text, so that a bundle carries them along. */
import plotScript from "uplot/dist/uPlot.iife.min.js" with { type: "text" };
import plotStyle from "uplot/dist/uPlot.min.css" with { type: "text" };
import plotLicense from "uplot/LICENSE" with { type: "text" };
import answer from "./page/answer.js" with { type: "text" };
import body from "./page/body.html" with { type: "text" };
import charts from "./page/charts.js" with { type: "text" };
import collection from "./page/collection.js" with { type: "text" };
import display from "./page/display.js" with { type: "text" };
import dotPlot from "./page/dot_plot.js" with { type: "text" };
import drawing from "./page/drawing.js" with { type: "text" };
import instance from "./page/instance.js" with { type: "text" };
import instanceStyle from "./page/instance.css" with { type: "text" };
import layout from "./page/layout.js" with { type: "text" };
import legs from "./page/legs.js" with { type: "text" };
import main from "./page/main.js" with { type: "text" };
import matrix from "./page/matrix.js" with { type: "text" };
import shading from "./page/shading.js" with { type: "text" };
import style from "./page/style.css" with { type: "text" };
import table from "./page/table.js" with { type: "text" };

/** The page's modules become one, each after those that it imports. */
const modules = [
  display,
  dotPlot,
  charts,
  table,
  answer,
  legs,
  layout,
  drawing,
  shading,
  matrix,
  instance,
  collection,
  main,
]
  .map((text) => text.replace(/^import [^;]*;/gm, ""));

export const BODY: string = body;
export const STYLE: string = plotStyle + style + instanceStyle;

/** A browser hashes the script with its line ends made plain, so they are made so here. */
export const SCRIPT: string = [`/* uPlot: ${plotLicense}*/`, plotScript, ...modules]
  .join("\n").replace(/\r\n?/g, "\n");
