import { add } from "../../viewer/dom.js";
import { addChart, BLUE, draw, GREEN, RED, sample, set } from "../common/chart.js";
import { addPanel, addSlider, fixed, layOut } from "../common/controls.js";

const CORNERS = [
  [14, 62],
  [50, 12],
  [86, 62],
]; // in a box of 100 by 80
const LABELS = [
  [17, 34],
  [83, 34],
  [50, 71],
];
const TERMS = ["s₁s₂ = ", "s₂s₃ = ", "Js₃s₁ = "];
const NAMES = [
  { x: 14, y: 78 },
  { x: 65, y: 10 },
  { x: 86, y: 78 },
];
const STATES = Array.from({ length: 8 }, (_, n) =>
  [0, 1, 2].map((bit) => 2 * ((n >> bit) & 1) - 1),
);

/** @type {(spins: number[], third: number) => number} */
const energy = ([a, b, c], third) => a * b + b * c + third * c * a;

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const third = addSlider(controls, "Third coupling J", { low: 0, high: 2, value: 0.5 }, update);
  const box = add(addPanel(stage, "Press a spin to flip it"), "div", "sq-triangle");
  const svg = draw(box, "svg", { viewBox: "0 0 100 80", "aria-hidden": "true" });
  const spins = [1, 1, 1];
  const parts = CORNERS.map(([x1, y1], n) => {
    const [[x2, y2], [x, y]] = [CORNERS[(n + 1) % 3], LABELS[n]];
    const button = add(box, "button", "sq-spin", { type: "button", "aria-label": `Spin ${n + 1}` });
    Object.assign(button.style, { left: `${x1}%`, top: `${y1 / 0.8}%` });
    button.addEventListener("click", () => {
      spins[n] *= -1;
      update();
    });
    draw(svg, "text", NAMES[n], `s${"₁₂₃"[n]}`);
    return {
      button,
      bond: draw(svg, "line", { x1, y1, x2, y2 }),
      label: draw(svg, "text", { x, y }),
    };
  });
  const chart = addChart(stage, {
    x: [0, 2],
    y: [-4, 4],
    xlabel: "third coupling J",
    ylabel: "energy",
  });
  chart.line(
    BLUE,
    "the levels",
  )(...STATES.map((state) => sample((K) => energy(state, K), [0, 2], 2)));
  chart.line(GREEN, "if all were content", true)(sample((K) => -2 - K, [0, 2], 2));
  const here = chart.marker();
  chart.onDrag(([K]) => {
    third.value = K;
    update();
  });

  function update() {
    parts.forEach(({ button, bond, label }, n) => {
      const [content, strength] = [spins[n] !== spins[(n + 1) % 3], n === 2 ? third.value : 1];
      button.ariaPressed = `${spins[n] > 0}`;
      button.textContent = spins[n] > 0 ? "+1" : "−1";
      set(bond, {
        stroke: content ? GREEN : RED,
        "stroke-width": 2 * strength,
        "stroke-dasharray": content ? "none" : "3 2",
      });
      label.textContent = TERMS[n] + (content ? "−" : "+") + (n === 2 ? "J" : "1");
    });
    const [own, all] = [
      energy(spins, third.value),
      STATES.map((state) => energy(state, third.value)),
    ];
    const least = Math.min(...all);
    const ties = all.filter((value) => value < least + 1e-9).length;
    here([third.value, own]);
    say(
      `Your energy is ${fixed(own)}; a dashed bond is unhappy. The least is ${fixed(least)}, ` +
        `and ${ties} of the 8 states have it.`,
    );
  }
  update();
}
