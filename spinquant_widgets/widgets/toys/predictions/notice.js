// What stands between a guess and the text that waits for it, in the book and in a notebook.
import { add } from "../../viewer/dom.js";

const WAITING = "The text goes on once you have guessed.";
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
    /** @param {boolean} lookedUp Whether a link or a search has opened the text already. */
    explain(lookedUp) {
      const words = lookedUp ? LOOKED_UP : WAITING;
      if (reason.textContent !== words) reason.textContent = words;
    },
  };
}
