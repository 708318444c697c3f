// Starts the deck. reveal.js turns the slides, and gives the speaker view.
/* global Reveal, RevealNotes */
import { all, fit } from "./slides-fit.js";
import { fitPlot } from "./slides-plots.js";

/**
 * Work a control by its label: "Temperature T: 0.3", "Palette: grey4", or a button's words.
 * @type {(root: HTMLElement, order: string) => void}
 */
function operate(root, order) {
  const [label, value] = order.split(/:(.*)/).map((part) => part.trim());
  /** @type {(parent: ParentNode, selector: string, text: string) => HTMLElement} */
  function named(parent, selector, text) {
    const offered = all(parent, selector);
    const names = offered.map((each) => (each.querySelector("span") ?? each).textContent.trim());
    if (names.includes(text)) return offered[names.indexOf(text)];
    throw new Error(`set="${order}" finds no "${text}". Choose from: ${names.join("; ")}`);
  }
  if (value === undefined) return named(root, "button, label:has([type=checkbox])", label).click();
  const control = named(root, ".sq-slider label, .sq-options", label);
  const input = /** @type {HTMLInputElement} */ (all(control, "input, select")[0]);
  /** @param {string} to */
  function move(to) {
    input.value = to;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }
  if (input.type === "radio") named(control, "div label", value).click();
  else if (input.type !== "range") move(named(input, "option", value).getAttribute("value") ?? "");
  else if (root.matches(".sq-toy")) move(value);
  else {
    // An explorer's slider counts its stops, so take the stop that reads most nearly right.
    const misses = Array.from({ length: Number(input.max) + 1 }, (_, stop) => {
      move(`${stop}`);
      const reads = (input.ariaValueText ?? "").replace("−", "-").replaceAll(",", "");
      return reads === value ? 0 : Math.abs(parseFloat(reads) - parseFloat(value));
    });
    const least = Math.min(...misses.filter((miss) => miss >= 0));
    if (least === Infinity) throw new Error(`set="${order}" needs a number`);
    move(`${misses.indexOf(least)}`);
  }
}

/**
 * Show the answer to a sketch, over the lecturer's curve if there is one.
 * @param {HTMLElement} root
 */
function answer(root) {
  const button = /** @type {HTMLButtonElement} */ (all(root, "button")[0]);
  if (button.disabled) root.classList.add("undrawn");
  button.disabled = false;
  button.click();
}

/**
 * Set a toy or an explorer as the deck asks, and keep only the chosen sentences of what it says.
 * @param {HTMLElement} exhibit
 */
function prepare(exhibit) {
  const [root, onPaper] = all(exhibit, ".sq-explorer");
  if (onPaper) answer(onPaper);
  for (const order of exhibit.dataset.set?.split(";") ?? []) {
    try {
      operate(root, order);
    } catch (error) {
      console.error(`${error}`);
    }
  }
  const [readout] = all(exhibit, ".readout");
  const panels = () => all(root, ".sq-picture, .sq-panel, .sq-plot");
  const chosen = exhibit.dataset.panels?.split(" ").map(Number);
  if (chosen?.some((n) => n >= panels().length)) {
    console.error(`panels= does not fit: choose from 1-${panels().length}`);
  }
  function update() {
    // Beside a plot there is room for one large picture, and Wipe still shows the original.
    const spare = root.querySelector(".sq-plot") && all(root, "[data-role=result]").length === 1;
    panels().forEach((part, n) => {
      const out = chosen
        ? !chosen.includes(n)
        : spare && n === 0 && /^Original/.test(part.textContent);
      part.classList.toggle("left-out", Boolean(out));
    });
    if (!readout) return;
    const said = all(onPaper ?? root, ".sq-says, .sq-caption")[0].textContent;
    const sentences = said.split(/(?<=[.?!])\s+/);
    const kept = readout.dataset.sentences?.split(" ").map((n) => sentences[Number(n)] ?? "");
    readout.textContent = kept?.join(" ").replace(/(?<=\w)'(?=\w)/g, "’") ?? "";
  }
  new MutationObserver(update).observe(root, { childList: true, subtree: true });
  update();
}

function fitAll() {
  const zoom = Math.min(innerWidth / 1280, innerHeight / 720);
  document.body.style.setProperty("--screen", `${zoom}`);
  for (const slide of all(document, ".slide")) fit(slide, zoom * devicePixelRatio);
}

const focused = () =>
  /** @type {HTMLElement | null} */ (document.activeElement?.closest(".slide *"));

/**
 * A control that has the focus keeps its keys, but for these, which take the focus from it.
 * @param {KeyboardEvent} event
 */
function onKey(event) {
  const letter = /^[fsb.]$/i.test(event.key) && !focused()?.matches("select");
  if (letter || ["PageUp", "PageDown", "Escape"].includes(event.key)) {
    if (!focused()) return;
    focused()?.blur();
    event.stopPropagation();
    if (event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    Reveal.triggerKey(event.keyCode);
  }
}

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  await Promise.all([...document.fonts].map((font) => font.load()));
  // The speaker's window lacks MathJax's styles, and would show each formula twice.
  for (const twin of all(document, ".notes mjx-assistive-mml")) twin.remove();
  await Reveal.initialize({
    plugins: [RevealNotes],
    controls: false,
    defaultTiming: 0,
    disableLayout: true,
    hash: true,
    hashOneBasedIndex: !location.search.includes("receiver"), // the speaker view counts from 0
    keyboardCondition: () => !focused(),
    navigationMode: "linear",
    overview: false,
    scrollActivationWidth: null,
    transition: "none",
  });
  Reveal.on("slidechanged", () => focused()?.blur());
  for (const event of ["fragmentshown", "slidechanged"]) {
    Reveal.on(event, () => {
      all(document, ".present [data-sketch]:has(.visible) .sq-toy:first-child").forEach(answer);
    });
  }
  for (const exhibit of all(document, ".exhibit:has(.sq-explorer)")) {
    exhibit.toggleAttribute("data-prevent-swipe");
    prepare(exhibit);
  }
  await new Promise((done) => setTimeout(done));
  fitAll();
  for (const svg of document.querySelectorAll(".sq-drawing > svg")) {
    fitPlot(/** @type {SVGSVGElement} */ (svg));
  }
  addEventListener("keydown", onKey, { capture: true });
  addEventListener(
    "resize",
    (event) => event.isTrusted && !matchMedia("print").matches && fitAll(),
  );
  all(document, ".reveal")[0].ariaBusy = "false";
});
