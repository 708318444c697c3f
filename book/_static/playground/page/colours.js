import { colourWords } from "./colour-names.js";
import { blank, find } from "./dom.js";

export const MOST_COLOURS = 256;

/**
 * @param {Colour} colour
 * @returns {number[]} Red, green and blue, from 0 to 255.
 */
export function toBytes(colour) {
  return [0, 1, 2].map((c) => Math.round(255 * (colour[c] ?? colour[0])));
}

/**
 * @param {string} word A hex code, a colour name or `rgb(…)`.
 * @returns {Colour}
 */
function parseColour(word) {
  if (/^\d{1,3}$|^\d*\.\d+$/.test(word)) {
    throw new Error(`“${word}” is ambiguous. Write a colour as #ff8000 or rgb(255, 128, 0).`);
  }
  const context = blank(document.createElement("canvas"), 1, 1);
  context.fillStyle = "transparent"; // It stays so if the browser does not know the word.
  context.fillStyle = /^([\da-f]{3}){1,2}$/i.test(word) ? `#${word}` : word;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  if (alpha < 255) {
    throw new Error(`“${word}” is not an opaque colour. Try a name such as navy, or #1b3a5c.`);
  }
  return [red / 255, green / 255, blue / 255];
}

/**
 * Read typed colours, in order. A palette of greys has one channel, as in the library.
 * @param {string} text
 * @param {(doubt: string) => void} [warn] Told of two names that may have been meant as one.
 */
export function parsePalette(text, warn = () => {}) {
  const words = colourWords(text, warn);
  if (words.length < 2 || words.length > MOST_COLOURS) {
    throw new Error(`Type 2 to ${MOST_COLOURS} colours with commas between, not ${words.length}.`);
  }
  const colours = words.map(parseColour);
  const grey = colours.every(([red, green, blue]) => red === green && green === blue);
  return grey ? colours.map(([level]) => [level]) : colours;
}

/**
 * Paint a palette on a canvas, one pixel to a colour.
 * @param {HTMLCanvasElement} canvas
 * @param {Colour[]} palette
 */
export function swatch(canvas, palette) {
  const bytes = new Uint8ClampedArray(palette.flatMap((colour) => [...toBytes(colour), 255]));
  blank(canvas, palette.length, 1).putImageData(new ImageData(bytes, palette.length), 0, 0);
  return canvas;
}

/**
 * Show the learned colours as tiles, each with its hex code for a tooltip.
 * @param {Colour[]} palette
 */
export function showSwatches(palette) {
  const tiles = palette.map((colour) => {
    const digits = toBytes(colour).map((byte) => byte.toString(16).padStart(2, "0"));
    const tile = document.createElement("span");
    tile.style.background = tile.title = `#${digits.join("")}`;
    return tile;
  });
  const shelf = find("swatches", HTMLElement);
  shelf.style.setProperty("--count", `${palette.length}`);
  shelf.replaceChildren(...tiles);
}
