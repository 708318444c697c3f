import { add } from "../../viewer/dom.js";
import { addButton } from "../common/controls.js";
import { mountGuess } from "./guess.js";

/**
 * A guess is the words of a choice, so that it outlasts a change in their order.
 * @param {HTMLElement} root
 * @param {{ question: string, choices: string[], answer: number, because: string }} data
 */
export function mount(root, { question, choices, answer, because }) {
  const onPaper = `${choices[answer].replace(/\.$/, "")}. ${because}`;
  mountGuess(root, { question, because, onPaper }, ({ stage, say }, commit) => {
    const row = add(stage, "div", "sq-answers");
    const buttons = choices.map((choice) => addButton(row, choice, () => commit(choice)));
    say("Choose one, and then see the answer.");
    return {
      fits: (guess) => choices.some((choice) => choice === guess),
      answer(guess) {
        buttons.forEach((button, n) => {
          const chosen = choices[n] === guess;
          Object.assign(button, { ariaDisabled: "true", ariaPressed: `${chosen}` });
          button.classList.toggle("sq-right", n === answer);
          const notes = [chosen && "your guess", n === answer && "✓ what happens"];
          add(button, "small").textContent = notes.filter(Boolean).join(", ");
        });
      },
    };
  });
}
