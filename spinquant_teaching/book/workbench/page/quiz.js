// Keep the answers to the concept questions.
import { all, make, say } from "./dom.js";
import { read, watch, write } from "./store.js";

/** @type {(node: Element | null) => string} */
const words = (node) => node?.textContent.trim() ?? "";

/** @param {string} chapter */
export function keepQuiz(chapter) {
  all(document, ".sq-quiz form").forEach((form, index) => {
    const name = `question ${index + 1}`;
    const prompt = words(form.querySelector("legend"));
    const radios = [...form.querySelectorAll("input")];
    const choices = radios.map((radio) => words(radio.parentElement));
    const trouble = make("p", { className: "sq-bench-notice", role: "alert" });
    form.append(trouble);
    form.addEventListener("change", () => {
      const place = radios.findIndex((radio) => radio.checked);
      say(trouble, write(chapter, name, { prompt, choice: choices[place], place }));
    });
    // A new edition may have moved the choice, or reworded it. A new question starts unanswered.
    function restore() {
      const kept = read(chapter, name);
      const found = choices.indexOf(kept.choice ?? "");
      const place = found < 0 && kept.prompt === prompt ? kept.place : found;
      radios.forEach((radio, at) => (radio.checked = at === place));
    }
    watch(restore);
    restore();
  });
}
