// What follows a guess, up to the next heading, waits until the reader commits or skips.
import { createNotice } from "../../spinquant_widgets/widgets/toys/predictions/notice.js";
import { openGuesses } from "../../spinquant_widgets/widgets/toys/predictions/store.js";

const HEADINGS = "section, h1, h2, h3, h4, h5, h6, .rubric";
const pageName = location.pathname.match(/([^/]*?)(\.html)?$/)?.[1] ?? "";
const guesses = (window.spinquantGuesses = openGuesses(pageName));

/**
 * Use the browser's storage, which the reader may have forbidden.
 * @param {() => string | null | void} use
 */
function stored(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

// Sphinx marks the words of a search later, and has by then forgotten them.
const sought =
  stored(() => localStorage.getItem("sphinx_highlight_terms")) ||
  new URLSearchParams(location.search).get("highlight");
const words = sought?.toLowerCase().match(/\S+/g) ?? [];
const target = () => document.getElementById(location.hash.slice(1));

/**
 * The elements after a guess and its folded code, up to the next heading.
 * @param {Element} cell
 */
function following(cell) {
  const nodes = [];
  let node = cell.nextElementSibling;
  if (node?.matches(".sq-source")) node = node.nextElementSibling;
  while (node && !node.matches(HEADINGS) && !node.querySelector(HEADINGS)) {
    nodes.push(node);
    node = node.nextElementSibling;
  }
  return nodes;
}

/** @param {Element} guess */
function veil(guess) {
  const question = guess.getAttribute("aria-label") ?? "";
  const cell = guess.closest(".cell") ?? guess;
  const nodes = following(cell);
  if (!nodes.length) return;
  const notice = createNotice(skip);
  const veiled = Object.assign(document.createElement("div"), { className: "sq-veiled" });
  nodes[0].before(veiled);
  veiled.append(...nodes);
  // A link or a search opens the text, and leaves the question open. Coming back to the page must
  // find it as long as it was left.
  const lookUpKey = `sq-looked-up ${pageName} ${question}`;
  let lookedUp = Boolean(stored(() => sessionStorage.getItem(lookUpKey)));

  function update() {
    const settled = Boolean(guesses.get(question));
    if (settled) {
      lookedUp = false;
      stored(() => sessionStorage.removeItem(lookUpKey));
      notice.element.remove();
    } else if (!notice.element.isConnected) veiled.before(notice.element);
    notice.explain(lookedUp);
    if (settled || lookedUp) veiled.removeAttribute("hidden");
    else veiled.setAttribute("hidden", "until-found");
    veiled.dispatchEvent(new Event("toggle"));
  }

  function lookUp() {
    lookedUp = true;
    stored(() => sessionStorage.setItem(lookUpKey, "yes"));
    update();
  }

  function skip() {
    guesses.set(question, { guess: null });
    guess.scrollIntoView({ block: "nearest", behavior: "instant" }); // the answer must be seen
    veiled.tabIndex = -1;
    veiled.focus({ preventScroll: true });
    veiled.addEventListener("blur", () => veiled.removeAttribute("tabindex"), { once: true });
  }

  // The browser would rather hold still what lies below the veil.
  guesses.watch(() => {
    const top = scrollY;
    update();
    scrollTo({ top, behavior: "instant" });
  });
  veiled.addEventListener("beforematch", lookUp);
  // Not every browser says when a link leads into hidden text.
  addEventListener("hashchange", () => {
    if (!veiled.hidden || !veiled.contains(target())) return;
    lookUp();
    target()?.scrollIntoView();
  });
  const text = veiled.textContent.toLowerCase();
  if (veiled.contains(target()) || words.some((word) => text.includes(word))) lookUp();
  else update();
}

// The browser may have gone to a link's target already, and that must stay where it is.
const place = () => target()?.getBoundingClientRect().top ?? 0;
const before = place();
document.querySelectorAll("article .sq-guess").forEach(veil);
if (scrollY) scrollBy({ top: place() - before, behavior: "instant" });
