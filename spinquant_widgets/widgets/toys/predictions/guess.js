// What both kinds of guess share: the question, and the way from asking to the answer and back.
import { add } from "../../viewer/dom.js";
import { addButton, layOut } from "../common/controls.js";

/**
 * @param {HTMLElement} root
 * @param {{ question: string, because: string, onPaper: string }} words
 * @param {(layout: ReturnType<typeof layOut>, commit: (guess: unknown) => void) => Asking} ask
 *   Draws the open question.
 */
export function mountGuess(root, { question, because, onPaper }, ask) {
  const guesses = window.spinquantGuesses;
  add(root, "p", "sq-asks").textContent = question;
  const layout = layOut(root);
  const { controls, stage, say } = layout;
  stage.after(controls);
  const printed = add(root, "p", "sq-on-paper", { hidden: "" });
  printed.textContent = `Answer: ${onPaper}`;
  let asking = ask(layout, commit);
  /** What is on show, as JSON. It is undefined while the question is open. @type {string | undefined} */
  let shown;

  /** @param {unknown} guess */
  function commit(guess) {
    if (shown) return;
    if (guesses) guesses.set(question, { guess });
    else show({ guess });
  }

  function guessAgain() {
    guesses?.set(question);
    /** @type {HTMLElement | null} */ (stage.querySelector("button, [tabindex]"))?.focus();
  }

  /** @param {Settled | undefined} settled */
  function show(settled) {
    if (JSON.stringify(settled) === shown) return;
    if (shown) {
      for (const part of [controls, stage]) part.replaceChildren();
      asking = ask(layout, commit);
    }
    shown = JSON.stringify(settled);
    root.toggleAttribute("data-answered", Boolean(settled));
    if (!settled) return;
    asking.answer(asking.fits(settled.guess) ? settled.guess : null);
    say(because);
    if (guesses) addButton(controls, "Guess again", guessAgain);
  }

  if (!guesses) return;
  const kept = guesses.get(question)?.guess ?? null;
  if (kept !== null && !asking.fits(kept)) guesses.set(question);
  guesses.watch(() => show(guesses.get(question)));
  show(guesses.get(question));
}
