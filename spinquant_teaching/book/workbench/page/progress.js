// How far the reader has come: in each chapter, and in each exercise of this one.
import { all, button, make, say } from "./dom.js";
import { downloadAnswers } from "./notebook.js";
import { edited, names, obstacle, watch } from "./store.js";
import { ticksOf } from "./ticks.js";

/**
 * How many checks of these editors have passed, and how many there are.
 * @param {string} chapter
 * @param {string[]} editors
 */
function count(chapter, editors = Object.keys(BENCH.chapters[chapter])) {
  const results = editors.flatMap((name) => {
    const { passed } = ticksOf(chapter, name);
    return (BENCH.chapters[chapter][name] ?? []).map((check) => passed.includes(check));
  });
  return [results.filter(Boolean).length, results.length];
}

/** Put a count beside each chapter in the contents, once a check of it has passed. */
export function markContents() {
  const links = /** @type {HTMLAnchorElement[]} */ (all(document, ".bd-sidenav a.reference"));
  for (const link of links) {
    const chapter = link.pathname.match(/([^/]+?)(\.html)?$/)?.[1] ?? "";
    if (!Object.hasOwn(BENCH.chapters, chapter)) continue;
    if (BENCH.extra.includes(chapter)) {
      link.append(" ", make("span", { className: "sq-count sq-extra" }, "extra"));
    }
    const badge = link.appendChild(make("span", { className: "sq-count", role: "img" }));
    const refresh = () => {
      const [passed, total] = count(chapter);
      say(badge, passed === total ? "✓" : `${passed}/${total}`);
      badge.ariaLabel = `${passed} of ${total} checks passed`;
      badge.hidden = !passed;
    };
    watch(refresh);
    refresh();
  }
}

/**
 * Fill the panel above the exercises, and add its download to the page's menu.
 * @param {HTMLElement} panel
 * @param {{ chapter: string, notebook: string }} page
 * @param {string} help The id for the words that explain the editors.
 */
export function showProgress(panel, page, help) {
  const { chapter } = page;
  const [summary, bar] = [make("b"), make("progress", { ariaLabel: "Checks passed" })];
  const trouble = make("p", { className: "sq-bench-notice", role: "alert" }, obstacle(chapter, ""));
  const earlier = make(
    "p",
    {},
    "The download also has code that you wrote for an earlier edition.",
  );
  const download = () =>
    downloadAnswers(page).catch((error) => {
      say(trouble, error.message);
      panel.scrollIntoView({ block: "center" });
    });
  const editors = (/** @type {ParentNode} */ root) =>
    all(root, ".sq-bench").map(({ dataset }) => dataset.name ?? "");
  const cards = all(document, ".sq-exercise").filter((card) => count(chapter, editors(card))[1]);
  const links = cards.map((card) => {
    const number = card.querySelector(".rubric")?.textContent.match(/[\d.]*\d/)?.[0] ?? "";
    card.id ||= `exercise-${number.replace(".", "-")}`;
    return { card, number, link: make("a", { href: `#${card.id}` }) };
  });
  const keys = make(
    "span",
    { id: help },
    "Shift+Enter runs an editor, Ctrl+] and Ctrl+[ indent (⌘ on a Mac), and Tab leaves it.",
  );
  panel.append(
    make("div", {}, summary, bar),
    make("ul", {}, ...links.map(({ link }) => make("li", {}, link))),
    make(
      "p",
      {},
      "The code runs here, in your browser, and your work is kept in this browser alone. ",
      ...[make("code", {}, "np"), ", ", make("code", {}, "sq")],
      " and any name from earlier in the chapter, your own included, are ready to use. To plot, ",
      ...[make("code", {}, "import matplotlib.pyplot as plt"), "; to see an array as a picture, "],
      ...[make("code", {}, "plt.imshow"), " it. "],
      keys,
    ),
    trouble,
    earlier,
    button("Download the chapter with my answers", download),
  );
  const icon = make("i", { className: "fas fa-pen" });
  const item = button("", download, "btn btn-sm dropdown-item");
  item.append(
    make("span", { className: "btn__icon-container" }, icon),
    make("span", { className: "btn__text-container" }, "Notebook with my answers"),
  );
  document.querySelector(".dropdown-download-buttons li")?.after(make("li", {}, item));

  function refresh() {
    const [passed, total] = count(chapter, editors(document));
    const right = all(document, ".sq-quiz .sq-right input:checked").length;
    const asked = all(document, ".sq-quiz form").length;
    const questions = asked ? `, ${right} of ${asked} questions right` : "";
    say(summary, `${passed} of ${total} checks passed${questions}`);
    Object.assign(bar, { max: total + asked, value: passed + right });
    for (const { card, number, link } of links) {
      const [done, parts] = count(chapter, editors(card));
      const state = done === parts ? " ✓" : parts > 1 ? ` · ${done} of ${parts}` : "";
      say(link, `Exercise ${number}${state}`);
      for (const node of [card, link]) node.toggleAttribute("data-passed", done === parts);
    }
    const known = editors(document);
    earlier.hidden = !names(chapter).some((name) => !known.includes(name) && edited(chapter, name));
  }
  watch(refresh);
  refresh();
}
