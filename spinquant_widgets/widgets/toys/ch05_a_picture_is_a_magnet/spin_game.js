import { add } from "../../viewer/dom.js";
import { addButton, addCheckbox, addPanel, fixed, layOut } from "../common/controls.js";
import { createSpins } from "../common/spins.js";

/**
 * @param {HTMLElement} root
 * @param {{ greys: number[], start: number[], sigma: number, best: number }} data
 */
export function mount(root, { greys, start, sigma, best }) {
  const { controls, stage, caption } = layOut(root);
  const side = Math.sqrt(greys.length);
  const spins = createSpins(side);
  root.classList.add("sq-game");
  addButton(controls, "Start again", restart);
  const hints = addCheckbox(controls, "Show what each flip costs", show);
  const picture = { role: "img", "aria-label": "The original greys" };
  const original = add(addPanel(stage, "Original"), "div", "sq-board", picture);
  for (const grey of greys) add(original, "i").style.background = `hsl(0 0% ${100 * grey}%)`;
  const group = { role: "group", "aria-label": "Spins, white if pressed" };
  const board = add(addPanel(stage, "Your spins: press to flip"), "div", "sq-board", group);
  const buttons = greys.map((_, site) => {
    const name = `Row ${Math.floor(site / side) + 1}, column ${(site % side) + 1}`;
    const button = add(board, "button", "sq-spin", { type: "button", "aria-label": name });
    button.addEventListener("click", () => {
      spins.flip(site);
      show();
    });
    return button;
  });
  caption.append(`Under a Gaussian with σ = ${sigma}, your energy is `);
  const energy = add(caption, "output");
  caption.append(". ");
  const [verdict, rival] = [add(caption, "strong"), add(caption, "span")];

  function restart() {
    spins.pixels.set(start);
    spins.pose(sigma, greys);
    show();
  }

  function show() {
    const helps = buttons.map((button, site) => {
      const cost = spins.cost(site);
      button.ariaPressed = `${spins.pixels[site] === 1}`;
      button.textContent = hints.checked ? fixed(cost, Math.abs(cost) < 0.1 ? 2 : 1) : "";
      button.classList.toggle("sq-helps", hints.checked && cost < -1e-9);
      return cost < -1e-9;
    });
    energy.textContent = fixed(spins.energy());
    verdict.textContent = helps.includes(true) ? "" : "No single flip helps now.";
    if (!helps.includes(true))
      rival.textContent = ` The best picture that we know has ${fixed(best)}.`;
  }
  restart();
}
