import { addChart, BLUE, GREEN, RED, sample } from "../common/chart.js";
import { addButton, addSlider, fixed, layOut } from "../common/controls.js";
import { addLattice } from "../common/lattice.js";

const SIDE = 128;
/** Which rows of every four are white, for one, two and three of them. */
const ROWS = ["1000", "1010", "1110"];

/** @param {number} light Above the straight piece of the sRGB law. */
const stored = (light) => 255 * (1.055 * light ** (1 / 2.4) - 0.055);

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const grey = addSlider(controls, "Stored grey", { low: 1, high: 254, value: 90, digits: 0 }, ask);
  const rows = addSlider(
    controls,
    "White rows in 4",
    { low: 1, high: 3, value: 2, digits: 0 },
    ask,
  );
  addButton(controls, "They match", commit);
  const { paint } = addLattice(stage, "Make the disc vanish", SIDE);
  const chart = addChart(stage, {
    x: [0, 255],
    y: [0, 1],
    xlabel: "stored grey",
    ylabel: "share of white rows",
  });
  chart.line(GREEN, "if stored values add", true)(sample((value) => value / 255, [0, 255], 2));
  const [mark, here] = [chart.points(RED, "your matches"), chart.marker()];
  /** @type {Map<number, [number, number]>} */
  const matches = new Map();

  function ask() {
    paint((site) => {
      const [y, x] = [Math.floor(site / SIDE), site % SIDE];
      const within = Math.hypot(x - SIDE / 2, y - SIDE / 2) < SIDE / 4;
      return Array(3).fill(within ? grey.value : 255 * +ROWS[rows.value - 1][y % 4]);
    });
    here([grey.value, rows.value / 4]);
    say("Step back until the stripes blur. Match the disc to them, and then commit.");
  }

  function commit() {
    const share = rows.value / 4;
    if (!matches.size) {
      const law = sample(stored, [0.004, 1], 250);
      chart.line(BLUE, "a standard screen")(law.map(([light, value]) => [value, light]));
    }
    matches.set(share, [grey.value, share]);
    mark([...matches.values()]);
    const exponent = Math.log(share) / Math.log(grey.value / 255);
    say(
      `You chose ${grey.value}. If stored values added, the match would be ` +
        `${fixed(255 * share, 0)}; on a standard screen it is ${fixed(stored(share), 0)}. By your ` +
        `match, light goes as the stored value to the power ${fixed(exponent, 1)}.`,
    );
  }
  ask();
}
