// The face of the colour cube that has no blue, and the five colours of `fcc15` that lie on it.
import { add } from "../../viewer/dom.js";
import { draw, set } from "./chart.js";
import { addPanel } from "./controls.js";
import { onDrag } from "./drag.js";

/** Its red and its green. @typedef {number[]} Shade */

export const SHADES = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
  [0.5, 0.5],
];
export const NAMES = ["black", "red", "green", "yellow", "olive"];

/** @type {(a: Shade, b: Shade) => number} */
export const squaredGap = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;

/** @param {Shade} shade */
export const inkOf = ([red, green]) => `rgb(${Math.round(255 * red)} ${Math.round(255 * green)} 0)`;

/**
 * The index of the nearest colour. A tie goes to `present`.
 * @param {Shade} target
 */
export function nearestShade(target, present = 0) {
  let best = present;
  SHADES.forEach((shade, n) => {
    if (squaredGap(shade, target) < squaredGap(SHADES[best], target) - 1e-9) best = n;
  });
  return best;
}

/**
 * The corners of a colour's cell within the face, shrunk towards the colour.
 * @param {number} n
 */
function cellOf(n, shrink = 1) {
  const [r, g] = SHADES[n];
  const corners = n < 4 ? [r, g, 0.5, g, r, 0.5] : [0.5, 0, 1, 0.5, 0.5, 1, 0, 0.5];
  return Array.from({ length: corners.length / 2 }, (_, i) => [
    r + (corners[2 * i] - r) / shrink,
    g + (corners[2 * i + 1] - g) / shrink,
  ]);
}

/**
 * Draw the face, 100 units wide, with red to the right and green upwards.
 * @param {HTMLElement} stage
 * @param {string} title
 * @param {(shade: Shade) => void} dragged
 */
export function addFace(stage, title, dragged) {
  const box = add(addPanel(stage, title), "div");
  const style = "display:block;width:100%;font-size:7px;text-anchor:middle;fill:currentColor";
  const svg = draw(box, "svg", { viewBox: "-20 -20 140 140", style, "aria-hidden": "true" });
  onDrag(box, (x, y) => dragged([1.4 * x - 0.2, 1.2 - 1.4 * y]));
  /** @param {Shade} shade */
  const place = ([red, green]) => ({ cx: 100 * red, cy: 100 - 100 * green });
  /** @param {Shade[]} shades */
  const points = (shades) => shades.map((shade) => Object.values(place(shade))).join(" ");
  const cells = SHADES.map((shade, n) => {
    const outline = points(cellOf(n));
    draw(svg, "polygon", { points: outline, fill: "none", stroke: "#888", "stroke-width": 0.5 });
    const fill = NAMES[n] === "black" ? "#888" : inkOf(shade); // black would vanish on a dark page
    return draw(svg, "polygon", { points: outline, fill, "fill-opacity": 0.45 });
  });
  draw(svg, "text", { x: 50, y: 117 }, "red →");
  draw(svg, "text", { transform: "translate(-12 50) rotate(-90)" }, "green →");
  const dots = SHADES.map((shade) =>
    draw(svg, "circle", { ...place(shade), r: 3.5, fill: inkOf(shade), stroke: "#888" }),
  );
  const line = draw(svg, "polyline", { stroke: "currentColor", "stroke-width": 0.9 });
  const handle = draw(svg, "circle", { r: 3, fill: "#fff", stroke: "#0072b2", "stroke-width": 2 });
  return {
    svg,
    dots,
    place,
    /** @param {number} factor */
    shrink(factor) {
      cells.forEach((cell, n) => set(cell, { points: points(cellOf(n, factor)) }));
    },
    /** Put the handle at `to`, on a line from `from`. @type {(from: Shade, to: Shade) => void} */
    point(from, to) {
      set(line, { points: points([from, to]) });
      set(handle, place(to));
    },
  };
}
