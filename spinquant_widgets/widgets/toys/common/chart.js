// A chart that stretches to any size, and looks like an explorer's. Places are percentages.
import { add, clamp } from "../../viewer/dom.js";
import { onDrag } from "./drag.js";

/** @typedef {[x: number, y: number]} XY */

/** The colours of `sq.plots.COLOURS`. */
export const BLUE = "#0072b2";
export const RED = "#d55e00";
export const GREEN = "#009e73";
export const ORANGE = "#e69f00";

/**
 * Set an element's attributes.
 * @param {Element} element
 * @param {Record<string, string | number>} attributes
 */
export function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
}

/**
 * Make an SVG element inside `parent`.
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function draw(parent, tag, attributes = {}, text = "") {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  set(element, attributes);
  element.textContent = text;
  return element;
}

/**
 * Evenly spaced points of a function.
 * @param {(x: number) => number} f
 * @param {XY} range
 * @returns {XY[]}
 */
export const sample = (f, [from, to], count = 121) =>
  Array.from({ length: count }, (_, n) => from + ((to - from) * n) / (count - 1)).map((x) => [
    x,
    f(x),
  ]);

/**
 * Round values within a range, about five of them.
 * @param {XY} range
 */
function ticks([from, to]) {
  const power = 10 ** Math.floor(Math.log10((to - from) / 5));
  const step = power * ([1, 2, 5].find((size) => (to - from) / (size * power) <= 6) ?? 10);
  const [first, last] = [Math.ceil(from / step - 1e-9), Math.floor(to / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, n) => +((first + n) * step).toPrecision(9));
}

/**
 * @param {HTMLElement} stage
 * @param {{ x: XY, y: XY, xlabel: string, ylabel: string }} axes
 */
export function addChart(stage, { x, y, xlabel, ylabel }) {
  const element = add(stage, "div", "sq-plot");
  const legend = add(element, "div", "sq-legend");
  add(legend, "b").textContent = ylabel;
  const area = add(element, "div", "sq-axes");
  add(element, "div", "sq-xlabel").textContent = xlabel;
  const svg = draw(area, "svg", { role: "img", "aria-label": `${ylabel} against ${xlabel}` });
  /** @param {number} value */
  const across = (value) => (100 * (value - x[0])) / (x[1] - x[0]);
  /** @param {number} value */
  const down = (value) => (100 * (y[1] - value)) / (y[1] - y[0]);
  /** @param {XY} point */
  const at = ([a, b]) => `${across(a).toFixed(2)} ${down(b).toFixed(2)}`;
  draw(svg, "line", { class: "sq-base", x2: "100%", y1: "100%", y2: "100%" });
  for (const value of ticks(y)) {
    const [level, text] = [`${down(value)}%`, `${value}`.replace("-", "−")];
    draw(svg, "line", { class: "sq-grid", x2: "100%", y1: level, y2: level });
    draw(svg, "text", { x: -7, y: level, dy: 4, "text-anchor": "end" }, text);
  }
  for (const value of ticks(x)) {
    const [place, text] = [`${across(value)}%`, `${value}`.replace("-", "−")];
    draw(svg, "line", { class: "sq-base", x1: place, x2: place, y1: "100%", y2: "103%" });
    draw(svg, "text", { x: place, y: "100%", dy: 17, "text-anchor": "middle" }, text);
  }

  /** @type {(kind: string, colour: string, label: string) => Element} */
  function series(kind, colour, label) {
    if (label) {
      const entry = add(legend, "span");
      add(entry, "i", kind).style.color = colour;
      entry.append(label);
    }
    const box = { viewBox: "0 0 100 100", preserveAspectRatio: "none" };
    return draw(draw(svg, "svg", { ...box, class: kind, style: `color:${colour}` }), "path");
  }

  // Each of the marks returns the function that moves it.
  return {
    area,
    /** @type {(colour: string, label?: string, dashed?: boolean) => (...pieces: XY[][]) => void} */
    line(colour, label = "", dashed = false) {
      const path = series(dashed ? "sq-line sq-dashed" : "sq-line", colour, label);
      return (...pieces) =>
        set(path, {
          d: pieces.map((piece) => (piece.length ? `M${piece.map(at).join("L")}` : "")).join(""),
        });
    },
    /** @type {(colour: string, label?: string) => (points: XY[]) => void} */
    points(colour, label = "") {
      const path = series("sq-points", colour, label);
      return (points) => set(path, { d: points.map((point) => `M${at(point)}h.001`).join("") });
    },
    /** @type {(colour: string, label: string, width: number) => (points: XY[]) => void} */
    bars(colour, label, width) {
      const path = series("sq-bars", colour, label);
      /** @param {XY} point */
      function bar([middle, top]) {
        const [left, right] = [middle - width / 2, middle + width / 2];
        return `M${at([left, 0])}L${at([left, top])}L${at([right, top])}L${at([right, 0])}z`;
      }
      return (points) => set(path, { d: points.map(bar).join("") });
    },
    /** @type {() => (point: XY) => void} */
    marker() {
      const dot = draw(svg, "circle", { class: "sq-marker", r: 7 });
      return ([a, b]) => set(dot, { cx: `${across(a)}%`, cy: `${clamp(down(b), 0, 100)}%` });
    },
    /** @type {(move: (point: XY, first: boolean) => void, scrolling?: "none" | "pan-y") => void} */
    onDrag(move, scrolling = "pan-y") {
      onDrag(
        area,
        (a, b, first) => move([x[0] + a * (x[1] - x[0]), y[1] - b * (y[1] - y[0])], first),
        scrolling,
      );
    },
  };
}
