import { draw, set } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { addFace, NAMES, nearestShade, SHADES, squaredGap } from "../common/face.js";

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const range = { low: -0.15, high: 1.15 };
  const red = addSlider(controls, "Target's red", { ...range, value: 0.7 }, update);
  const green = addSlider(controls, "Target's green", { ...range, value: 0.4 }, update);
  let present = 1;
  addButton(controls, "Make the best move", () => {
    present = nearestShade([red.value, green.value], present);
    update();
  });
  const face = addFace(stage, "Drag the target", (shade) => {
    [red.value, green.value] = shade;
    update();
  });
  const dashed = { fill: "none", stroke: "currentColor", "stroke-dasharray": "2 2" };
  const circle = draw(face.svg, "circle", { ...dashed, "stroke-width": 0.6 });
  const labels = SHADES.map((shade) => {
    const { cx, cy } = face.place(shade);
    return draw(face.svg, "text", { x: cx, y: cy + (shade[1] ? -7 : 12) });
  });

  function update() {
    const [target, own] = [[red.value, green.value], SHADES[present]];
    const costs = SHADES.map((shade) => squaredGap(shade, target) - squaredGap(own, target));
    const best = nearestShade(target, present);
    face.point(own, target);
    set(circle, { ...face.place(target), r: 100 * Math.sqrt(squaredGap(own, target)) });
    labels.forEach((label, n) => {
      label.textContent = n === present ? "now" : (costs[n] > 0 ? "+" : "") + fixed(costs[n]);
      set(label, { "font-weight": n === best ? 700 : 400 });
      set(face.dots[n], { r: n === present ? 5 : 3.5 });
    });
    const field = `g = (${fixed(own[0] - target[0])}, ${fixed(own[1] - target[1])})`;
    const verdict =
      best === present
        ? "No other colour is inside the circle, so it stays."
        : `Its best move is to ${NAMES[best]}, with ΔE = ${fixed(costs[best])}.`;
    say(`The pixel is ${NAMES[present]}, in a field ${field}. ${verdict}`);
  }
  update();
}
