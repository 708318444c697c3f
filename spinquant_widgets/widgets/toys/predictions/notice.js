// What stands between a guess and the text that waits for it, in the book and in a notebook.
import { add } from "../../viewer/dom.js";

const WAITING = "The text goes on once you have guessed.";
const NOT_ASKED = "A question comes next. To see it, run the cells down to here.";
const LOOKED_UP = "The text below gives the answer away. Guess first, or skip to see it.";

/** @param {() => void} skip */
export function createNotice(skip) {
  const element = Object.assign(document.createElement("div"), { className: "sq-veil" });
  const reason = add(element, "span", "", { id: `sq-veil-${Math.random().toString(36).slice(2)}` });
  const button = add(element, "button", "", { type: "button", "aria-describedby": reason.id });
  button.textContent = "Skip the guess";
  button.addEventListener("click", skip);
  return {
    element,
    /**
     * @param {boolean} lookedUp Whether a link or a search has opened the text already.
     * @param {boolean} asked False in a notebook until the guess's cell has run.
     */
    explain(lookedUp, asked = true) {
      const waiting = asked ? WAITING : NOT_ASKED;
      const words = lookedUp ? LOOKED_UP : waiting;
      if (reason.textContent !== words) reason.textContent = words;
    },
  };
}
