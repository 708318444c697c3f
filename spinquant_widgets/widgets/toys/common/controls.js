// A toy's sliders, buttons and running commentary.
import { add, ARROWS } from "../../viewer/dom.js";

/**
 * Write a number with a true minus sign, and none on a zero.
 * @param {number} value
 */
export const fixed = (value, digits = 2) =>
  value
    .toFixed(digits)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");

/**
 * Lay a toy out: controls above, pictures and charts below, and a caption last.
 * @param {HTMLElement} root
 */
export function layOut(root) {
  const controls = add(root, "div", "sq-controls");
  const stage = add(root, "div", "sq-stage");
  const caption = add(root, "p", "sq-says", { role: "status" });
  // The book's theme turns the page on an arrow key.
  root.addEventListener("keydown", (event) => ARROWS[event.key] && event.stopPropagation());
  /** @param {string} text */
  const say = (text) => caption.textContent !== text && (caption.textContent = text);
  return { controls, stage, caption, say };
}

/**
 * A slider whose `value` can be read and set. Only the reader's moves call `moved`.
 * @param {HTMLElement} parent
 * @param {string} label
 * @param {{ low: number, high: number, value: number, digits?: number }} range
 * @param {() => void} moved
 */
export function addSlider(parent, label, { low, high, value, digits = 2 }, moved) {
  const row = add(parent, "div", "sq-slider");
  const labelled = add(row, "label");
  add(labelled, "span").textContent = label;
  const attributes = { type: "range", min: low, max: high, step: 10 ** -digits, value };
  const input = add(labelled, "input", "", { ...attributes, "aria-label": label });
  const readout = add(row, "span", "sq-readout", { "aria-hidden": true });
  function announce() {
    readout.textContent = fixed(input.valueAsNumber, digits);
    input.style.setProperty(
      "--sq-filled",
      `${(100 * (input.valueAsNumber - low)) / (high - low)}%`,
    );
  }
  input.addEventListener("input", () => {
    announce();
    moved();
  });
  announce();
  return {
    get value() {
      return input.valueAsNumber;
    },
    set value(to) {
      input.valueAsNumber = to;
      announce();
    },
  };
}

/**
 * @param {HTMLElement} parent
 * @param {string} label
 * @param {() => void} pressed
 */
export function addButton(parent, label, pressed) {
  const button = add(parent, "button", "", { type: "button" });
  button.textContent = label;
  button.addEventListener("click", pressed);
  return button;
}

/**
 * @param {HTMLElement} parent
 * @param {string} label
 * @param {() => void} changed
 */
export function addCheckbox(parent, label, changed) {
  const labelled = add(parent, "label");
  const box = add(labelled, "input", "", { type: "checkbox" });
  labelled.append(label);
  box.addEventListener("change", changed);
  return box;
}

/**
 * A titled place on the stage.
 * @param {HTMLElement} stage
 * @param {string} title
 */
export function addPanel(stage, title) {
  const panel = add(stage, "div", "sq-panel");
  add(panel, "b").textContent = title;
  return panel;
}
