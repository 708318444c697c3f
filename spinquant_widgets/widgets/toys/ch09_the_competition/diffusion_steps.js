import { add, clamp } from "../../viewer/dom.js";
import { addButton, addPanel, addSlider, fixed, layOut } from "../common/controls.js";
import { onDrag } from "../common/drag.js";

const [ROWS, COLUMNS] = [5, 8];
const COUNT = ROWS * COLUMNS;
// Rows down, columns across, and sixteenths.
const SHARES = [
  [0, 1, 7],
  [1, -1, 3],
  [1, 0, 5],
  [1, 1, 1],
];

/**
 * What each pixel holds once `done` have been rounded, what has fallen off the edges, and the
 * sixteenths that the last one paid to each neighbour.
 * @param {number} grey
 * @param {number} done
 */
function diffuse(grey, done) {
  const [holds, paid] = [Array(COUNT).fill(grey), new Map()];
  let fallen = 0;
  for (let site = 0; site < done; site++) {
    const leftover = holds[site] - Number(holds[site] > 0.5);
    paid.clear();
    for (const [down, across, sixteenths] of SHARES) {
      const [y, x] = [Math.floor(site / COLUMNS) + down, (site % COLUMNS) + across];
      if (y < ROWS && x >= 0 && x < COLUMNS) {
        holds[y * COLUMNS + x] += (leftover * sixteenths) / 16;
        paid.set(y * COLUMNS + x, sixteenths);
      } else fallen += (leftover * sixteenths) / 16;
    }
  }
  return { holds, fallen, paid };
}

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const done = addSlider(
    controls,
    "Pixels done",
    { low: 0, high: COUNT, value: 12, digits: 0 },
    show,
  );
  const grey = addSlider(controls, "Grey h", { low: 0, high: 1, value: 0.35 }, show);
  addButton(controls, "Start again", () => goTo(0));
  addButton(controls, "Next pixel", () => goTo(done.value + 1));
  const picture = { role: "img", "aria-label": "The pixels, with the value that each holds" };
  const board = add(
    addPanel(stage, "The value u that each pixel holds"),
    "div",
    "sq-scan",
    picture,
  );
  const cells = Array.from({ length: COUNT }, () => add(board, "span"));
  /** @type {(fraction: number, count: number) => number} */
  const place = (fraction, count) => Math.min(Math.floor(fraction * count), count - 1);
  onDrag(board, (x, y) => goTo(place(y, ROWS) * COLUMNS + place(x, COLUMNS) + 1), "pan-y");

  /** @param {number} count */
  function goTo(count) {
    done.value = count;
    show();
  }

  function show() {
    const { holds, fallen, paid } = diffuse(grey.value, done.value);
    cells.forEach((cell, site) => {
      const shade = site < done.value ? Number(holds[site] > 0.5) : clamp(holds[site], 0, 1);
      cell.style.background = `hsl(0 0% ${100 * shade}%)`;
      cell.style.color = shade > 0.46 ? "#000" : "#fff";
      cell.className = site === done.value - 1 ? "sq-rounded" : paid.has(site) ? "sq-paid" : "";
      cell.textContent = fixed(holds[site]);
      if (paid.has(site)) add(cell, "small").textContent = `${paid.get(site)}/16`;
    });
    const last = holds[done.value - 1];
    const white = holds.slice(0, done.value).filter((u) => u > 0.5).length;
    const waiting = holds.slice(done.value).reduce((sum, u) => sum + u, 0);
    const step = done.value
      ? `The orange pixel held ${fixed(last)}, so it turned ${last > 0.5 ? "white" : "black"} and passed on ${fixed(last - Number(last > 0.5))}.`
      : "Nothing is rounded yet.";
    say(
      `${step} The accounts: ${white} white, ${fixed(waiting)} still waiting and ${fixed(fallen)} ` +
        `over the edges make ${fixed(white + waiting + fallen)}.`,
    );
  }
  show();
}
