import { add } from "../../viewer/dom.js";
import { addChart, BLUE, GREEN, RED } from "../common/chart.js";
import { addButton, addCheckbox, addSlider, fixed, layOut } from "../common/controls.js";
import { addPlayer } from "../common/player.js";
import { randomStream } from "../common/random.js";
import { createSpins } from "../common/spins.js";

const SITES = [...Array(9).keys()];
const LONGEST = 1e7; // steps

/** The energy of each picture of the grey 0.35. A picture is a number, with a bit for each pixel. */
function listEnergies() {
  const spins = createSpins(3);
  return Array.from({ length: 512 }, (_, picture) => {
    spins.pixels.set(SITES.map((site) => (picture >> site) & 1));
    spins.pose(0.5, Array(9).fill(0.35));
    return spins.energy();
  });
}

/**
 * Add up the pictures' probabilities by their number of white pixels.
 * @param {number[]} law
 * @returns {[number, number][]}
 */
function byWhites(law) {
  const sums = Array(10).fill(0);
  law.forEach((p, picture) => (sums[SITES.filter((site) => (picture >> site) & 1).length] += p));
  return sums.map((sum, whites) => [whites, sum]);
}

/** @param {number[]} weights */
function normalised(weights) {
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** @param {HTMLElement} root */
export function mount(root) {
  const { controls, stage, say } = layOut(root);
  const [energies, random] = [listEnergies(), randomStream(1)];
  const visits = Array(512).fill(0);
  let [picture, steps] = [0, 0];
  /** @type {number[]} */
  let exact = [];
  /** @type {[number, number][]} */
  let distances = [];
  const range = { low: 0.15, high: 1, value: 0.4 };
  const temperature = addSlider(controls, "Temperature T", range, restart);
  const lean = addSlider(controls, "Lean to white q", { low: 0.1, high: 0.9, value: 0.5 }, restart);
  addPlayer(root, controls, () => walk(Math.min(steps / 20, 5e4)));
  addButton(controls, "Restart", restart);
  addButton(controls, "Ten times longer", () => walkTo(10 * steps));
  const corrected = addCheckbox(controls, "Correct for the lean", restart);
  const forgetful = addCheckbox(controls, "Skip refused steps", restart);
  const walker = add(controls, "div", "sq-walker");
  walker.append("The walker");
  const size = { width: 3, height: 3, role: "img", "aria-label": "The present picture" };
  const pen = add(walker, "canvas", "", size).getContext("2d");
  const histogram = addChart(stage, {
    x: [-0.5, 9.5],
    y: [0, 0.8],
    xlabel: "number of white pixels",
    ylabel: "share",
  });
  const [bars, dots] = [histogram.bars(BLUE, "visits", 0.8), histogram.points(RED, "Boltzmann")];
  const progress = addChart(stage, {
    x: [1, 7],
    y: [-3, 0],
    xlabel: "log₁₀ of the steps",
    ylabel: "log₁₀ of the distance",
  });
  const curve = progress.line(BLUE);
  const guide = progress.line(GREEN, "slope −½", true);
  guide([
    [1, -0.1],
    [6.8, -3],
  ]);

  /** @type {(T: number, q: number, correct: boolean) => boolean} */
  function step(T, q, correct) {
    const bit = 1 << Math.floor(random() * 9);
    const offered = picture & bit ? 1 - q : q;
    const odds = Math.exp((energies[picture] - energies[picture ^ bit]) / T);
    const mend = correct ? (1 - offered) / offered : 1;
    const moves = random() < offered && random() < mend * odds;
    if (moves) picture ^= bit;
    return moves;
  }

  /** @param {number} count */
  function walk(count) {
    if (steps >= LONGEST) return;
    const [T, q] = [temperature.value, lean.value];
    const [correct, skip] = [corrected.checked, forgetful.checked];
    for (const end = Math.min(steps + count, LONGEST); steps < end;) {
      if (!step(T, q, correct) && skip) continue;
      visits[picture]++;
      steps++;
    }
    const shares = normalised(visits);
    const distance = shares.reduce((sum, share, n) => sum + Math.abs(share - exact[n]) / 2, 0);
    distances.push([Math.log10(steps), Math.log10(distance)]);
    bars(byWhites(shares));
    curve(distances);
    for (const site of SITES) {
      if (!pen) break;
      pen.fillStyle = (picture >> site) & 1 ? "#fff" : "#000";
      pen.fillRect(site % 3, Math.floor(site / 3), 1, 1);
    }
    const [seen, due] = [shares, exact].map((law) =>
      fixed(byWhites(law).reduce((sum, [whites, p]) => sum + whites * p, 0)),
    );
    say(
      `After ${steps.toLocaleString("en-GB")} steps, the distance is ${fixed(distance, 3)}. ` +
        `On average ${seen} pixels were white, where Boltzmann has ${due}.`,
    );
  }

  /** @param {number} end */
  function walkTo(end) {
    while (steps < Math.min(end, LONGEST)) walk(Math.min(steps / 4, end - steps));
  }

  function restart() {
    exact = normalised(energies.map((energy) => Math.exp(-energy / temperature.value)));
    dots(byWhites(exact));
    visits.fill(0);
    [picture, steps, distances] = [0, 0, []];
    walk(10);
  }

  restart();
  walkTo(1e5);
}
