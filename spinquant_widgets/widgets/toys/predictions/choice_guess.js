import { add } from "../../viewer/dom.js";
import { addButton, layOut } from "../common/controls.js";

/**
 * @param {HTMLElement} root
 * @param {{ question: string, choices: string[], answer: number, because: string }} data
 */
export function mount(root, { question, choices, answer, because }) {
  add(root, "p", "sq-asks").textContent = question;
  const { stage, say } = layOut(root);
  const row = add(stage, "div", "sq-answers");
  const buttons = choices.map((choice, n) => addButton(row, choice, () => commit(n)));
  say("Choose one. You get a single guess, and then the answer.");

  /** @param {number} guess */
  function commit(guess) {
    if (buttons[guess].ariaDisabled) return;
    buttons.forEach((button, n) => {
      Object.assign(button, { ariaDisabled: "true", ariaPressed: `${n === guess}` });
      button.classList.toggle("sq-right", n === answer);
      const notes = [n === guess && "your guess", n === answer && "✓ what happens"];
      add(button, "small").textContent = notes.filter(Boolean).join(", ");
    });
    say(because);
    root.dispatchEvent(new Event("sq-guessed"));
  }
}
