// The veil in JupyterLab and Notebook 7. A stored chapter folds the first text after each guess into
// <details class="sq-after-guess">, which needs no script. This hides the rest too, up to the next
// heading, and opens it all with the guess. Whatever it does not recognise, it leaves on show.
import { createNotice } from "./notice.js";
import { openGuesses } from "./store.js";

const FOLD = ".jp-MarkdownOutput > details.sq-after-guess";
const HEADING = ".jp-MarkdownOutput > :is(h1, h2, h3, h4, h5, h6)";
const ERROR = "[data-mime-type$='jupyter.error'], [data-mime-type$='jupyter.stderr']";
const VEILED = "data-sq-veiled";
/** Changes in these are many, and none of them moves a veil. */
const BUSY = ".sq-explorer, .cm-editor";

/** The questions whose text a search or a click has opened, though there is no guess yet. */
const lookedUp = new Set();
/** @type {WeakMap<Element, ReturnType<typeof createNotice>>} */
const notices = new WeakMap();
/** The questions that each cell follows, and those that it passes on to the next. */
const known = /** @type {WeakMap<Element, { follows: string[], passes: string[] }>} */ (
  new WeakMap()
);
/** Cells that the student has added. One is known by having been empty. */
const added = new WeakSet();
/** @type {Guesses} */
let guesses;

/** @param {string} question */
const waits = (question) => !guesses.get(question) && !lookedUp.has(question);
/** @param {Element} fold */
const questionOf = (fold) => fold.querySelector(".sq-question")?.textContent ?? "";
/** Whether a cell is Markdown that is not being edited. @param {Element} cell */
const isText = (cell) => Boolean(cell.querySelector(".jp-MarkdownOutput > *"));
/** @param {Element} cell */
const placeOf = (cell) => Number(cell.getAttribute("data-windowed-list-index"));

/**
 * The question that opens a veil at this cell, if any. Code may come between a guess and its fold.
 * @param {Element} cell
 */
function asked(cell) {
  const fold = cell.querySelector(FOLD);
  if (fold) return [questionOf(fold)];
  const question = cell.previousElementSibling?.querySelector(".sq-guess")?.ariaLabel;
  let text = /** @type {Element | null} */ (cell);
  while (question && text?.matches(".jp-CodeCell")) text = text.nextElementSibling;
  const later = question && text?.querySelector(FOLD);
  return later && questionOf(later) === question ? [question] : [];
}

/**
 * Put a notice in place of a fold's own label, and open the fold unless it waits.
 * @param {HTMLDetailsElement} fold
 */
function tend(fold) {
  const question = questionOf(fold);
  const notice = notices.get(fold) ?? adopt(fold, question);
  const live = fold.closest(".jp-Notebook")?.querySelectorAll(".sq-guess:has(button)") ?? [];
  const isAsked = [...live].some((guess) => guess.ariaLabel === question);
  notice.explain(lookedUp.has(question), isAsked);
  notice.element.hidden = Boolean(guesses.get(question));
  fold.open = !waits(question);
}

/** @type {(fold: HTMLDetailsElement, question: string) => ReturnType<typeof createNotice>} */
function adopt(fold, question) {
  const skip = () => guesses.set(question, { guess: null });
  const notice = createNotice(() => {
    skip();
    /** @type {HTMLElement | null} */ (fold.closest(".jp-Cell"))?.focus({ preventScroll: true });
  });
  notice.element.dataset.lmSuppressShortcuts = "true"; // Enter is the button's, not JupyterLab's
  notices.set(fold, notice);
  fold.before(notice.element);
  fold.classList.add("sq-tended");
  // The browser's own search opens a fold.
  fold.addEventListener("toggle", () => fold.open && waits(question) && lookUp([question]));
  if (fold.open && waits(question)) skip(); // it was opened by its label, before anything ran
  return notice;
}

/** @param {string[]} questions */
function lookUp(questions) {
  for (const question of questions) if (!guesses.get(question)) lookedUp.add(question);
  update();
}

/**
 * Find which questions each cell follows. A windowed notebook has only some of its cells in the
 * page, so after a gap a cell is taken to follow what it did before.
 * @param {Element} notebook
 */
function survey(notebook) {
  /** @type {Element | undefined} */
  let above;
  for (const cell of notebook.querySelectorAll(".jp-Cell")) {
    const adjoins = above && placeOf(cell) === placeOf(above) + 1;
    const inherited = above && adjoins ? known.get(above)?.passes : known.get(cell)?.follows;
    const follows = [...new Set([...(inherited ?? []), ...asked(cell)])];
    const goesOn = cell.matches(".jp-CodeCell") || (isText(cell) && !cell.querySelector(HEADING));
    const isEmpty = cell.querySelector(".cm-line:only-child")?.textContent === "";
    if (isEmpty && !isText(cell)) added.add(cell);
    known.set(cell, { follows, passes: goesOn || added.has(cell) ? follows : [] });
    above = cell;
  }
}

/** @param {Element} cell */
function veil(cell) {
  const follows = known.get(cell)?.follows ?? [];
  if (follows.some(waits) && cell.querySelector(".jp-current-match")) return lookUp(follows);
  const fold = cell.querySelector(FOLD);
  // A fold hides its own text. Its notice must show, unless an earlier guess is still open.
  const hiding = follows.filter((question) => !fold || question !== questionOf(fold));
  const failed = cell.querySelector(ERROR);
  const opensWithHeading = cell.querySelector(`${HEADING}:first-child`);
  const showsSource = !cell.matches(".jp-CodeCell") && !isText(cell);
  const exempt = failed || opensWithHeading || showsSource || added.has(cell);
  cell.toggleAttribute(VEILED, hiding.some(waits) && !exempt);
}

function update() {
  for (const notebook of document.querySelectorAll(".jp-Notebook")) {
    for (const fold of notebook.querySelectorAll(FOLD)) {
      tend(/** @type {HTMLDetailsElement} */ (fold));
    }
    survey(notebook);
    notebook.querySelectorAll(".jp-Cell").forEach(veil);
  }
}

/** @param {KeyboardEvent} event */
const isPlainEnter = ({ key, shiftKey, ctrlKey, metaKey, altKey }) =>
  key === "Enter" && !(shiftKey || ctrlKey || metaKey || altKey);

/**
 * What would edit a veiled cell shows it instead.
 * @param {Event} event
 */
function openCell(event) {
  const cell = event.target;
  if (!(cell instanceof Element && cell.hasAttribute(VEILED))) return;
  event.stopPropagation();
  lookUp(known.get(cell)?.follows ?? []);
}

/**
 * Start to watch this window's notebooks. Any later call does nothing.
 * @param {string} styles
 */
export function veilNotebooks(styles) {
  if (window.spinquantGuesses || !document.querySelector(".jp-Notebook")) return;
  // On a hub, several students may share a browser.
  const user = location.pathname.match(/\/user\/([^/]+)/)?.[1];
  guesses = window.spinquantGuesses = openGuesses(user ? `jupyter ${user}` : "jupyter");
  document.head.appendChild(document.createElement("style")).textContent = styles;
  guesses.watch(() => {
    for (const question of lookedUp) if (guesses.get(question)) lookedUp.delete(question);
    update();
  });
  let frame = 0;
  new MutationObserver((changes) => {
    const matters = changes.some(
      ({ target }) => target instanceof Element && !target.closest(BUSY),
    );
    if (matters) frame ||= requestAnimationFrame(() => ((frame = 0), update()));
  }).observe(document.body, { childList: true, subtree: true });
  addEventListener("dblclick", openCell, true);
  addEventListener("keydown", (event) => isPlainEnter(event) && openCell(event), true);
  update();
}
