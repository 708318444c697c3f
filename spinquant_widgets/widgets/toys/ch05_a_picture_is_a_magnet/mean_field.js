import { addChart, BLUE, GREEN, RED, sample } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";

/** @param {number} p */
const surprise = (p) => (p > 0 ? -p * Math.log(p) : 0);
/** @param {number} M */
const entropyLost = (M) => Math.LN2 - surprise((1 + M) / 2) - surprise((1 - M) / 2);

/**
 * @param {HTMLElement} root
 * @param {{ price: number }} data The price of the chequerboard's frequency.
 */
export function mount(root, { price }) {
  const { controls, stage, say } = layOut(root);
  const range = { low: 0.22, high: 0.43, value: 0.41, digits: 3 };
  const temperature = addSlider(controls, "Temperature T", range, update);
  const order = addSlider(
    controls,
    "Trial order M",
    { low: -1, high: 1, value: 0.6, digits: 3 },
    update,
  );
  /** @param {number} M */
  const gain = (M) => (-(1 - price) * M * M) / 4;
  /** @param {number} M */
  const cost = (M) => temperature.value * entropyLost(M);
  /** @param {number} M */
  const free = (M) => gain(M) + cost(M);
  addButton(controls, "Roll downhill", () => {
    let M = order.value;
    for (let n = 0; n < 1e5; n++) M = Math.tanh(((1 - price) * M) / (2 * temperature.value));
    order.value = M;
    update();
  });
  const xlabel = "trial order M";
  const parts = addChart(stage, {
    x: [-1, 1],
    y: [-0.2, 0.3],
    xlabel,
    ylabel: "change from M = 0",
  });
  const [energy, entropy] = [parts.line(RED, "U"), parts.line(GREEN, "−TS", true)];
  const sum = addChart(stage, {
    x: [-1, 1],
    y: [-0.05, 0.12],
    xlabel,
    ylabel: "their sum, f(M) − f(0)",
  });
  const [total, ball] = [sum.line(BLUE), sum.marker()];
  sum.onDrag(([M]) => {
    order.value = M;
    update();
  });

  function update() {
    energy(sample(gain, [-1, 1]));
    entropy(sample(cost, [-1, 1]));
    const points = sample(free, [-1, 1], 401);
    total(points);
    ball([order.value, free(order.value)]);
    const [best] = points.slice(200).reduce((low, point) => (point[1] < low[1] ? point : low));
    say(
      `At M = ${fixed(order.value)}, order saves ${fixed(-gain(order.value), 3)} of energy per pixel, ` +
        `and the lost entropy costs ${fixed(cost(order.value), 3)}. ` +
        (best > 0
          ? `There are two minima, at M = ±${fixed(best)}.`
          : "The only minimum is at M = 0."),
    );
  }
  update();
}
