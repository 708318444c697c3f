import { add, clamp } from "../../viewer/dom.js";
import { BLUE, draw, set } from "../common/chart.js";
import { addButton, addPanel, addSlider, fixed, layOut } from "../common/controls.js";
import { onDrag } from "../common/drag.js";
import { addLattice } from "../common/lattice.js";

/** @typedef {number[]} Colour */

const SCALE = 52; // the cube's side, in a box of 100
const SLACK = 1e-9;
const AXES = [0, 1, 2];
const CORNERS = Array.from({ length: 8 }, (_, n) => AXES.map((c) => (n >> c) & 1));

/** @type {(a: Colour, b: Colour) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Colour, b: Colour) => Colour} */
const minus = (a, b) => AXES.map((c) => a[c] - b[c]);
/** @type {(a: Colour, b: Colour) => Colour} */
const cross = (a, b) =>
  AXES.map((c) => a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3]);
/** @param {Colour} colour */
const ink = (colour) => `rgb(${colour.map((value) => Math.round(255 * value)).join(" ")})`;

/**
 * The triangles that have the whole palette on one side. A flat hull has none.
 * @param {Colour[]} palette
 */
function hullOf(palette) {
  const triples = palette.flatMap((a, i) =>
    palette.slice(0, i).flatMap((b, j) => palette.slice(0, j).map((c) => [a, b, c])),
  );
  return triples.flatMap((corners) => {
    const [a, b, c] = corners;
    const normal = cross(minus(b, a), minus(c, a));
    const heights = palette.map((colour) => dot(minus(colour, a), normal));
    const [above, below] = [1, -1].map((sign) => heights.some((height) => sign * height > SLACK));
    return above === below ? [] : [{ corners, outward: normal.map((x) => (above ? -x : x)) }];
  });
}

/**
 * @param {HTMLElement} root
 * @param {{ side: number, pixels: number[][], palette: Colour[] }} data
 */
export function mount(root, { side, pixels, palette }) {
  const { controls, stage, say } = layOut(root);
  const colours = pixels.map((pixel) => pixel.map((value) => value / 255));
  let [chosen, tilt, holding, last] = [2, 0.35, false, [0, 0]];
  const turn = addSlider(controls, "Turn", { low: -180, high: 179, value: 25, digits: 0 }, update);
  const channels = ["Red", "Green", "Blue"].map((name, c) =>
    addSlider(controls, name, { low: 0, high: 1, value: palette[chosen][c] }, () => {
      palette[chosen][c] = channels[c].value;
      update();
    }),
  );
  addButton(controls, "Next colour", () => {
    chosen = (chosen + 1) % palette.length;
    update();
  });
  const box = add(addPanel(stage, "Drag a disc, or turn the cube"), "div", "sq-cube");
  const svg = draw(box, "svg", { viewBox: "-50 -50 100 100", "aria-hidden": "true" });
  const frame = draw(svg, "path", { fill: "none", stroke: "#666", "stroke-width": 0.3 });
  const letters = [..."RGB"].map((letter) => draw(svg, "text", {}, letter));
  const shown = colours.filter((_, n) => n % 3 === 0);
  const cloud = shown.map((colour) => draw(svg, "circle", { r: 0.7, fill: ink(colour) }));
  const edges = draw(svg, "path", { fill: "none", stroke: BLUE, "stroke-width": 0.5 });
  const discs = palette.map(() => draw(svg, "circle", { r: 3 }));
  const { paint } = addLattice(stage, "Unreachable pixels, in blue", side);

  /** The directions in the cube that point right and down on the screen. */
  function view() {
    const [c, s] = [Math.cos, Math.sin].map((f) => f((turn.value * Math.PI) / 180));
    return [
      [c, 0, -s],
      [s * Math.sin(tilt), -Math.cos(tilt), c * Math.sin(tilt)],
    ];
  }
  /** @param {Colour} colour */
  const project = (colour) =>
    view().map((axis) => SCALE * dot(axis, minus(colour, [0.5, 0.5, 0.5])));

  onDrag(box, (x, y, first) => {
    const here = [100 * x - 50, 100 * y - 50];
    const [dx, dy] = [here[0] - last[0], here[1] - last[1]];
    last = here;
    if (first) {
      const gaps = palette.map(project).map(([a, b]) => Math.hypot(a - here[0], b - here[1]));
      holding = Math.min(...gaps) < 7;
      if (holding) chosen = gaps.indexOf(Math.min(...gaps));
    } else if (holding) {
      const [right, down] = view();
      palette[chosen] = palette[chosen].map((value, c) =>
        clamp(value + (dx * right[c] + dy * down[c]) / SCALE, 0, 1),
      );
    } else {
      turn.value = ((turn.value - Math.round(3 * dx) + 540) % 360) - 180;
      tilt = clamp(tilt + dy / 30, -1.5, 1.5);
    }
    update();
  });

  function update() {
    /** @type {(element: Element, colour: Colour) => void} */
    function put(element, colour) {
      const [cx, cy] = project(colour);
      set(element, { cx, cy });
    }
    /** @param {Colour[][]} loops */
    const path = (loops) => loops.map((loop) => `M${loop.map(project).join("L")}z`).join("");
    const hull = hullOf(palette);
    const inside = colours.map(
      (colour) =>
        hull.length > 0 &&
        hull.every(({ corners, outward }) => dot(minus(colour, corners[0]), outward) <= SLACK),
    );
    const sides = CORNERS.flatMap((corner, n) =>
      AXES.filter((c) => !corner[c]).map((c) => [corner, CORNERS[n + (1 << c)]]),
    );
    set(frame, { d: path(sides) });
    set(edges, { d: path(hull.map(({ corners }) => corners)) });
    letters.forEach((letter, c) => {
      const [x, y] = project(CORNERS[1 << c].map((value) => 1.1 * value - 0.05));
      set(letter, { x, y: y + 1.5 });
    });
    cloud.forEach((point, n) => put(point, shown[n]));
    discs.forEach((disc, n) => {
      put(disc, palette[n]);
      const ring = n === chosen ? { stroke: "#000", width: 1.2 } : { stroke: BLUE, width: 0.5 };
      set(disc, { fill: ink(palette[n]), stroke: ring.stroke, "stroke-width": ring.width });
    });
    channels.forEach((slider, c) => (slider.value = palette[chosen][c]));
    paint((site) => (inside[site] ? pixels[site] : [0, 160, 255]));
    const share = fixed((100 * inside.filter(Boolean).length) / inside.length, 1);
    const reach = hull.length
      ? `The hull holds ${share}% of the pixels.`
      : "The hull is flat, and encloses nothing.";
    say(`${reach} The sliders move the disc with the black ring.`);
  }
  update();
}
