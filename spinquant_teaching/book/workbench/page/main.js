import { HELP, createCard } from "./card.js";
import { all } from "./dom.js";
import { markContents, showProgress } from "./progress.js";
import { keepQuiz } from "./quiz.js";

markContents();
const [panel] = all(document, ".sq-progress");
// Without CodeMirror, the page stays as it is printed.
if (panel && "CodeMirror" in window) {
  const { chapter = "", notebook = "" } = panel.dataset;
  // The browser may have gone to a link's target already, and that must stay where it is.
  const place = () => document.getElementById(location.hash.slice(1))?.getBoundingClientRect().top;
  const before = place() ?? 0;
  for (const bench of all(document, ".sq-bench")) createCard(bench, { chapter, notebook });
  keepQuiz(chapter);
  showProgress(panel, { chapter, notebook }, HELP);
  if (scrollY) scrollBy({ top: (place() ?? 0) - before, behavior: "instant" });
}
