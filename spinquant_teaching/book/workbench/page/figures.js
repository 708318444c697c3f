// The library's figures arrive as HTML, which the reader's code could have written. So none of it
// enters the page: its pictures are taken out as images, and its words as text.
import { all, make } from "./dom.js";

/** A smaller picture is enlarged towards this many pixels, by a whole number. */
const SMALL_PICTURE = 288;

/** Each drawing on show, to be drawn again in new ink. @type {WeakMap<Element, Element>} */
const drawings = new WeakMap();

/** @param {HTMLImageElement} image */
function draw(image) {
  const svg = /** @type {Element} */ (drawings.get(image));
  svg.setAttribute("color", getComputedStyle(document.body).getPropertyValue("--sq-ink"));
  svg.setAttribute("stroke-linejoin", "round");
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
}

new MutationObserver(() => {
  for (const image of document.images) if (drawings.has(image)) draw(image);
}).observe(document.documentElement, { attributeFilter: ["data-theme"] });

/** @param {HTMLElement} cell A picture of a row, with its name and perhaps a colour bar. */
function picture(cell) {
  const source = cell.querySelector("img");
  const src = source?.getAttribute("src") ?? "";
  if (!source || !/^data:image\/(png|webp|jpeg);base64,/.test(src)) return [];
  const className = source.matches(".sq-smooth") ? "" : "sq-pixels";
  const { alt, width } = source;
  const marks = all(cell, ".sq-scale span").map((mark) => make("span", {}, mark.textContent));
  const bar = make("div", { className: "sq-bench-scale" }, ...marks);
  const stops = cell
    .querySelector(".sq-scale")
    ?.getAttribute("style")
    ?.match(/#[\da-f]{6}/g);
  if (stops) bar.style.backgroundImage = `linear-gradient(to right, ${stops})`;
  const image = make("img", { src, alt, width, className });
  return make("div", {}, make("b", {}, alt), image, ...(stops ? [bar] : []));
}

/** @param {string} html */
export function figure(html) {
  const parsed = new DOMParser().parseFromString(html, "text/html"); // which runs and loads nothing
  const alt = parsed.querySelector("[aria-label]")?.getAttribute("aria-label") ?? "";
  const plots = all(parsed, "svg").map((svg) => {
    const className = ["sq-wide", "sq-narrow"].find((name) => svg.matches(`.${name}`)) ?? "";
    const image = make("img", { alt, className });
    drawings.set(image, svg);
    draw(image);
    return image;
  });
  const row = make("div", {}, ...plots, ...all(parsed, ".sq-cell").flatMap(picture));
  const caption = parsed.querySelector("figcaption")?.textContent;
  return make("figure", {}, row, ...(caption ? [make("figcaption", {}, caption)] : []));
}

/**
 * A PNG from matplotlib, drawn at twice the screen's resolution, or from Pillow.
 * @param {string} base64
 * @param {"plot" | "pixels"} kind
 */
export function png(base64, kind) {
  const src = `data:image/png;base64,${base64}`;
  const image = make("img", { src, alt: "A picture that your code drew", className: `sq-${kind}` });
  image.onload = () => {
    const { naturalWidth: width, naturalHeight: height } = image;
    const zoom = Math.max(1, Math.floor(SMALL_PICTURE / Math.max(width, height)));
    image.width = kind === "plot" ? width / 2 : width * zoom;
  };
  return make("figure", {}, make("div", {}, image));
}
