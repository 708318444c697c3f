// What a run shows below its editor.
import { make } from "./dom.js";
import { figure, png } from "./figures.js";

/**
 * @param {HTMLElement} box
 * @param {string} kind
 * @param {string} text
 */
export function show(box, kind, text) {
  const className = `sq-out-${kind}`;
  const last = box.lastElementChild;
  if (kind === "figure") box.append(figure(text));
  else if (kind === "plot" || kind === "pixels") box.append(png(text, kind));
  else if (kind === "note") box.append(make("p", { className }, text));
  else if (["text", "warning"].includes(kind) && last?.className === className) last.append(text);
  else box.append(make("pre", { className, tabIndex: 0 }, text));
}
