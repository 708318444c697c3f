import { clamp } from "../../viewer/dom.js";
import { addChart, BLUE, draw, RED, sample, set } from "../common/chart.js";
import { addButton, addPanel, addSlider, fixed, layOut } from "../common/controls.js";
import { onDrag } from "../common/drag.js";

// The errors of the three colours at h = 0.35. Distributions list them in this order.
const [BLACK, GREY, WHITE] = [0.1225, 0.0225, 0.4225];
const [WIDTH, HEIGHT, LEFT, BASE, SIDE, RISE] = [120, 104, 10, 95, 100, 86.6];

/** @param {number[]} p */
const entropy = (p) => p.reduce((sum, q) => (q > 0 ? sum - q * Math.log(q) : sum), 0);
/** @param {number[]} p */
const place = ([, grey, white]) => [LEFT + SIDE * (white + grey / 2), BASE - RISE * grey];
/** @param {number[][]} points */
const path = (points) => `M${points.map((p) => place(p).map((x) => x.toFixed(2))).join("L")}`;

/**
 * The least and greatest probability of white among distributions of mean error U.
 * @param {number} U
 */
const whites = (U) => [Math.max(0, (U - BLACK) / (WHITE - BLACK)), (U - GREY) / (WHITE - GREY)];

/** @type {(U: number, along: number) => number[]} */
function onLine(U, along) {
  const [least, most] = whites(U);
  const white = least + along * (most - least);
  const black = (U - GREY - white * (WHITE - GREY)) / (BLACK - GREY);
  return [black, 1 - black - white, white];
}

/**
 * The pieces of a contour of entropy, found by bisection along rays from the centre.
 * @param {number} level
 */
function contour(level) {
  let [d, joined] = ["", false];
  for (let n = 0; n <= 720; n++) {
    const ray = [0, 1, 2].map((c) => Math.cos(2 * Math.PI * (n / 720 + c / 3)));
    /** @param {number} r */
    const at = (r) => ray.map((step) => 1 / 3 + r * step);
    let [near, far] = [0, -1 / 3 / Math.min(...ray)];
    const inside = entropy(at(far)) < level;
    for (let k = 0; k < 16; k++) {
      const middle = (near + far) / 2;
      [near, far] = entropy(at(middle)) > level ? [middle, far] : [near, middle];
    }
    if (inside) d += (joined ? "L" : "M") + place(at(near)).map((x) => x.toFixed(2));
    joined = inside;
  }
  return d;
}

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const errors = { low: 0.04, high: 0.41, value: 0.1225, digits: 4 };
  const U = addSlider(controls, "Mean error U", errors, update);
  const places = { low: 0, high: 1, value: 0.2, digits: 3 };
  const along = addSlider(controls, "Along the line", places, update);
  /** @param {number} t */
  const height = (t) => entropy(onLine(U.value, t));
  const summit = () => sample(height, [0, 1], 1001).reduce((a, b) => (b[1] > a[1] ? b : a));
  addButton(controls, "Climb to the top", () => {
    along.value = summit()[0];
    update();
  });

  const panel = addPanel(stage, "Every distribution");
  panel.style.flexBasis = "340px";
  const holder = panel.appendChild(document.createElement("div"));
  const svg = draw(holder, "svg", {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    "aria-label": "The triangle of distributions over black, grey and white",
    style: "display:block;width:100%",
  });
  /** @type {(stroke: string, width: number, d?: string) => Element} */
  const pen = (stroke, width, d = "") =>
    draw(svg, "path", { d, fill: "none", stroke, "stroke-width": width });
  const corners = [0, 1, 2].map((n) => [0, 1, 2].map((c) => +(c === n)));
  pen("currentColor", 0.5, `${path(corners)}z`);
  pen("#888", 0.3, [0.4, 0.6, 0.8, 0.9, 1, 1.08].map(contour).join(""));
  ["black", "grey", "white"].forEach((name, n) => {
    const [x, y] = place(corners[n]);
    const style = "font-size:5px;fill:currentColor;text-anchor:middle";
    draw(svg, "text", { x, y: y + (n === 1 ? -3 : 6), style }, name);
  });
  const [ring, line] = [pen(BLUE, 0.7), pen(RED, 0.9)];
  const dot = draw(svg, "circle", { r: 2.4, fill: RED });
  onDrag(holder, (x, y) => {
    const grey = clamp((BASE - y * HEIGHT) / RISE, 0, 1);
    const white = clamp((x * WIDTH - LEFT) / SIDE - grey / 2, 0, 1 - grey);
    U.value = (1 - grey - white) * BLACK + grey * GREY + white * WHITE;
    const [least, most] = whites(U.value);
    along.value = (white - least) / (most - least);
    update();
  });
  const xlabel = "place along the line";
  const chart = addChart(stage, { x: [0, 1], y: [0, 1.2], xlabel, ylabel: "entropy S" });
  const [profile, marker] = [chart.line(RED), chart.marker()];
  chart.onDrag(([t]) => {
    along.value = t;
    update();
  });

  function update() {
    const p = onLine(U.value, along.value);
    const [S, [cx, cy]] = [entropy(p), place(p)];
    set(line, { d: path([onLine(U.value, 0), onLine(U.value, 1)]) });
    set(ring, { d: contour(S) });
    set(dot, { cx, cy });
    profile(sample(height, [0, 1]));
    marker([along.value, S]);
    say(
      `Black ${fixed(p[0], 3)}, grey ${fixed(p[1], 3)}, white ${fixed(p[2], 3)}: ` +
        `S = ${fixed(S, 3)}, the blue contour. ` +
        (summit()[1] - S < 1e-4 ? "This is the top of the line." : "You can still climb."),
    );
  }
  update();
}
