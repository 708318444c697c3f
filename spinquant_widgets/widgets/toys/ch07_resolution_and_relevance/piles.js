import { add } from "../../viewer/dom.js";
import { addChart, BLUE, GREEN, sample } from "../common/chart.js";
import { addPanel, fixed, layOut } from "../common/controls.js";
import { entropies, sharesOf } from "../common/counts.js";
import { onDrag } from "../common/drag.js";

const LETTERS = [..."ABCDEFGH"];
const N = LETTERS.length;
/** A pile's colour says how high it is. */
const TINTS = "#9bd1f2 #f5c761 #7fd6b8 #f2a77e #e3b3d1 #f0e97a #c4c8cc #b9b4f0".split(" ");

/** @type {(items: number, highest: number) => number[][]} */
const partitions = (items, highest) =>
  items === 0
    ? [[]]
    : Array.from({ length: Math.min(items, highest) }, (_, n) => n + 1).flatMap((first) =>
        partitions(items - first, first).map((rest) => [first, ...rest]),
      );

/** @param {HTMLElement} root */
export function mount(root) {
  const { stage, say } = layOut(root);
  const counts = [3, 2, 2, 1, 0, 0, 0, 0];
  const table = add(addPanel(stage, "Drag a letter, or click two piles"), "div", "sq-piles");
  let held = -1;
  let delivered = false; // whether this press ends by putting the letter down
  /** @param {number} pile */
  const pickUp = (pile) => (held = counts[pile] ? pile : -1);
  /** @param {number} pile */
  function carryTo(pile) {
    if (held < 0) return;
    counts[held]--;
    counts[pile]++;
    held = pile;
  }
  const piles = LETTERS.map((_, pile) => {
    const button = add(table, "button", "sq-pile", { type: "button" });
    // From the keyboard, one press picks a letter up and the next puts it down.
    button.addEventListener("click", (event) => {
      if (event.detail) return;
      if (held < 0) pickUp(pile);
      else {
        carryTo(pile);
        held = -1;
      }
      update();
    });
    return button;
  });
  onDrag(table, (x, _, first) => {
    const pile = Math.min(N - 1, Math.floor(x * N));
    // A click that goes nowhere keeps hold of its letter, for the next click to put down.
    delivered = first ? held >= 0 : delivered || pile !== held;
    if (first && held < 0) pickUp(pile);
    else carryTo(pile);
    update();
  });
  table.addEventListener("lostpointercapture", () => {
    if (delivered) held = -1;
    update();
  });
  const chart = addChart(stage, {
    x: [0, 1],
    y: [0, 0.6],
    xlabel: "resolution H[s]",
    ylabel: "relevance H[k]",
  });
  chart.line(GREEN, "H[k] = H[s]", true)(sample((x) => x, [0, 0.6], 2));
  const all = partitions(N, N).map((each) => entropies(sharesOf(each), N));
  chart.points(BLUE, "every sample")(all);
  const here = chart.marker();
  const most = Math.max(...all.map(([, relevance]) => relevance));

  function update() {
    piles.forEach((button, pile) => {
      button.ariaLabel = `Pile ${LETTERS[pile]}: ${counts[pile]}`;
      button.ariaPressed = `${pile === held}`;
      button.replaceChildren();
      for (let n = 0; n < counts[pile]; n++) {
        const tile = add(button, "span");
        tile.textContent = LETTERS[pile];
        tile.style.background = TINTS[counts[pile] - 1];
      }
    });
    const [resolution, relevance] = entropies(sharesOf(counts), N);
    here([resolution, relevance]);
    say(
      `H[s] = ${fixed(resolution, 3)} is the entropy of the letters, and ` +
        `H[k] = ${fixed(relevance, 3)} that of the colours.` +
        (relevance > most - 1e-9 ? " No sample of eight has more relevance." : ""),
    );
  }
  update();
}
