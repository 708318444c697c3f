import { add } from "../../viewer/dom.js";
import { annealed, chances, pooled } from "../common/annealing.js";
import { addChart, draw, set } from "../common/chart.js";
import { addSlider, fixed, layOut } from "../common/controls.js";
import { addLattice } from "../common/lattice.js";

/** @typedef {import("../common/annealing.js").Lump} Lump */

const MOST = 8;
// Temperatures are rungs of a ladder: hundredths of log₁₀ T.
const [COLDEST, START, HOTTEST] = [-200, -130, -30];

/** @param {number} rung */
const temperatureOf = (rung) => 10 ** (rung / 100);
/** @param {number[]} colour */
const ink = (colour) => `rgb(${colour.map((value) => Math.round(255 * value))})`;
/** @param {Lump} lump */
const brightness = ({ colour }) => (colour[0] + colour[1] + colour[2]) / 3;

/**
 * The picture's histogram: its pixels, pooled in small cells of the colour cube.
 * @param {number[][]} colours
 */
function histogram(colours) {
  /** @type {Map<string, Lump[]>} */
  const cells = new Map();
  for (const colour of colours) {
    const key = `${colour.map((value) => Math.floor(16 * value))}`;
    if (!cells.has(key)) cells.set(key, []);
    cells.get(key)?.push({ colour, share: 1 / colours.length });
  }
  return [...cells.values()].map(pooled);
}

/**
 * @param {HTMLElement} root
 * @param {{ side: number, pixels: number[][] }} data A picture `side` high, and wider than that.
 */
export function mount(root, { side, pixels }) {
  const { controls, stage, say } = layOut(root);
  const colours = pixels.map((pixel) => pixel.map((value) => value / 255));
  const [cells, width] = [histogram(colours), colours.length / side];
  const range = { low: COLDEST / 100, high: HOTTEST / 100, value: START / 100 };
  const dial = addSlider(controls, "log₁₀ T", range, update);
  const { canvas, paint } = addLattice(stage, "Each pixel's mean colour", side);
  const strip = add(canvas.parentElement ?? stage, "div", "sq-shares", { "aria-hidden": true });
  const axes = { xlabel: "log₁₀ T (colder to the left)", ylabel: "brightness of each colour" };
  const chart = addChart(stage, { x: [range.low, range.high], y: [0, 1], ...axes });
  const tree = draw(chart.area, "svg", { class: "sq-tree", "aria-hidden": "true" });
  const trails = new Map([-1, 1].map((way) => [way, draw(tree, "g", { "data-way": way })]));
  const tips = draw(tree, "g", { class: "sq-tips" });
  /** @type {Map<string, Element>} */
  const visited = new Map();
  let [rung, palette] = [HOTTEST, [pooled(cells)]];
  chart.onDrag(([x]) => {
    dial.value = x;
    update();
  });

  /** @param {Lump} lump */
  const height = (lump) => `${100 - 100 * brightness(lump)}%`;
  const across = () => `${(100 * (rung - COLDEST)) / (HOTTEST - COLDEST)}%`;

  /**
   * Join the two colours that a split has just made, which come last, so that a jump has a parent.
   * @param {Element} group
   */
  function join(group) {
    const [x, [y1, y2]] = [across(), palette.slice(-2).map(height)];
    draw(group, "line", { x1: x, x2: x, y1, y2 });
  }

  /** @type {(group: Element, r: number, coloured: boolean) => void} */
  function mark(group, r, coloured) {
    group.replaceChildren();
    for (const lump of palette) {
      const dot = draw(group, "circle", { cx: across(), cy: height(lump), r });
      if (coloured) set(dot, { fill: ink(lump.colour) });
    }
  }

  function update() {
    const goal = Math.round(100 * dial.value);
    while (rung !== goal) {
      const way = Math.sign(goal - rung);
      const before = palette.length;
      rung += way;
      palette = annealed(cells, palette, temperatureOf(rung), MOST);
      const group = visited.get(`${way} ${rung}`) ?? draw(trails.get(way) ?? tree, "g");
      visited.set(`${way} ${rung}`, group);
      mark(group, way < 0 ? 3 : 1.2, way < 0);
      if (palette.length > before) join(group);
    }
    const T = temperatureOf(rung);
    palette.sort((a, b) => brightness(a) - brightness(b));
    mark(tips, 6, true);
    strip.replaceChildren();
    for (const { colour, share } of palette)
      add(strip, "i", "", { style: `flex:${share};background:${ink(colour)}` });
    paint((site) => {
      const pixel = colours[Math.floor(site / side) * width + (width - side) / 2 + (site % side)];
      const p = chances(pixel, palette, T);
      const mixture = pooled(palette.map(({ colour }, a) => ({ colour, share: p[a] })));
      return mixture.colour.map((value) => 255 * value);
    });
    const shares = palette.map(({ share }) => `${fixed(100 * share, 1)}%`).join(", ");
    say(
      `At T = ${fixed(T, 3)} ` +
        (palette.length > 1
          ? `there are ${palette.length} colours. From dark to light, their shares are ${shares}.`
          : "there is 1 colour, the mean of the picture."),
    );
  }
  update();
}
