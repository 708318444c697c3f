import { clamp, onArrows } from "../../viewer/dom.js";
import { addChart, BLUE, ORANGE } from "../common/chart.js";
import { addButton, fixed } from "../common/controls.js";
import { mountGuess } from "./guess.js";

/** @typedef {import("../common/chart.js").XY} XY */
/** @typedef {{ points: XY[], xlim: XY, ylim: XY, xlabel: string, ylabel: string }} Curve */

const KNOTS = 25;

/**
 * A guess is a height at each of some evenly spaced knots, and the axes on which it was drawn.
 * @param {HTMLElement} root
 * @param {Curve & { question: string, because: string }} data
 */
export function mount(root, { question, because, ...curve }) {
  mountGuess(root, { question, because, onPaper: because }, (layout, commit) =>
    askForSketch(layout, curve, commit),
  );
}

/**
 * @param {ReturnType<typeof import("../common/controls.js").layOut>} layout
 * @param {Curve} curve
 * @param {(guess: unknown) => void} commit
 * @returns {Asking}
 */
function askForSketch({ controls, stage, say }, { points, xlim, ylim, xlabel, ylabel }, commit) {
  const axes = { x: xlim, y: ylim, xlabel, ylabel };
  let chart = addChart(stage, axes);
  const [line, pen] = [chart.line(ORANGE, "your guess", true), chart.marker()];
  const [step, rise] = [(xlim[1] - xlim[0]) / (KNOTS - 1), (ylim[1] - ylim[0]) / 10];
  /** @type {(heights: number[]) => XY[]} */
  const through = (heights) => heights.map((height, n) => [xlim[0] + n * step, height]);
  const heights = Array(KNOTS).fill((ylim[0] + ylim[1]) / 2);
  /** The knots that the pen has passed. @type {Set<number>} */
  const drawn = new Set();
  let knot = 0;
  const button = addButton(controls, "Commit, and show the answer", () =>
    commit({ axes, heights }),
  );
  button.disabled = true;

  /** Move the pen to a knot, and draw the straight line from where it was. @type {(to: number, height: number) => void} */
  function drawTo(to, height) {
    const from = heights[knot];
    for (let n = Math.min(knot, to); n <= Math.max(knot, to); n++) {
      heights[n] = to === knot ? height : from + ((height - from) * (n - knot)) / (to - knot);
      drawn.add(n);
    }
    fillGaps();
    knot = to;
    button.disabled = false;
    show();
  }

  /** Run straight from one stroke to the next, and level beyond the outermost. */
  function fillGaps() {
    for (let n = 0; n < KNOTS; n++) {
      if (drawn.has(n)) continue;
      const left = Math.max(...[...drawn].filter((other) => other < n));
      const right = Math.min(...[...drawn].filter((other) => other > n));
      const [from, to] = [heights[left] ?? heights[right], heights[right] ?? heights[left]];
      heights[n] = from === to ? from : from + ((to - from) * (n - left)) / (right - left);
    }
  }

  function show() {
    line(through(heights));
    pen([xlim[0] + knot * step, heights[knot]]);
    const place = `${xlabel} ${fixed(xlim[0] + knot * step)}, ${ylabel} ${fixed(heights[knot])}`;
    Object.assign(chart.area, { ariaValueNow: `${heights[knot]}`, ariaValueText: place });
  }

  chart.onDrag(([x, y], first) => {
    const to = Math.round((x - xlim[0]) / step);
    if (first) knot = to;
    drawTo(to, y);
  }, "none");
  Object.assign(chart.area, { tabIndex: 0, role: "slider", ariaLabel: "Your pen" });
  Object.assign(chart.area, { ariaValueMin: `${ylim[0]}`, ariaValueMax: `${ylim[1]}` });
  onArrows(
    chart.area,
    () => true,
    (dx, dy) => drawTo(clamp(knot + dx, 0, KNOTS - 1), clamp(heights[knot] - dy * rise, ...ylim)),
  );
  show();
  say("Drag across the chart to draw your curve, or steer the pen with the arrow keys.");

  return {
    fits: (/** @type {any} */ guess) =>
      JSON.stringify(guess?.axes) === JSON.stringify(axes) &&
      Array.isArray(guess.heights) &&
      guess.heights.length === KNOTS &&
      guess.heights.every(Number.isFinite),
    answer(guess) {
      stage.replaceChildren();
      chart = addChart(stage, axes); // one with no pen
      if (guess) chart.line(ORANGE, "your guess", true)(through(guess.heights));
      chart.line(BLUE, "the answer")(points);
      chart.points(BLUE)(points);
      Object.assign(button, { ariaDisabled: "true", textContent: guess ? "Committed" : "Skipped" });
    },
  };
}
