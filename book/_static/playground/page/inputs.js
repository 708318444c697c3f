import { MOST_COLOURS, parsePalette, swatch } from "./colours.js";
import { addChoice, find, say } from "./dom.js";
import { readPicture, sampleFile } from "./picture.js";

/**
 * Offer the samples, the file chooser, dropping and pasting. The first sample opens at once.
 * @param {(picture: ImageData, name: string) => void} use
 */
export function connectPictures(use) {
  const [root, chooser] = [find("root", HTMLElement), find("file", HTMLInputElement)];
  const size = find("size", HTMLSelectElement);
  const samples = Object.keys(ASSETS.samples).map(sampleFile);
  let [current, requests] = [samples[0], 0];

  /** @param {File | undefined} file */
  async function open(file) {
    if (!file) return;
    const request = ++requests;
    try {
      const { picture, note } = await readPicture(file, Number(size.value));
      if (request !== requests) return;
      current = file;
      find("samples", HTMLElement)
        .querySelectorAll("input")
        .forEach((radio, n) => (radio.checked = samples[n] === file));
      say("note", note);
      say("problem", "");
      use(picture, file.name);
    } catch (error) {
      if (request === requests) say("problem", /** @type {Error} */ (error).message);
    }
  }

  for (const file of samples) {
    const icon = Object.assign(new Image(), { src: URL.createObjectURL(file), alt: "" });
    addChoice("sample", file.name, icon).onchange = () => open(file);
  }
  size.onchange = () => open(current);
  chooser.onchange = () => {
    open(chooser.files?.[0]);
    chooser.value = "";
  };
  addEventListener("paste", (event) => open(event.clipboardData?.files[0]));
  // The whole window takes a drop: a near miss would otherwise leave the page.
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    root.classList.add("pg-dropping");
  });
  addEventListener("dragleave", () => root.classList.remove("pg-dropping"));
  addEventListener("drop", (event) => {
    root.classList.remove("pg-dropping");
    if (event.dataTransfer?.files.length) event.preventDefault();
    open(event.dataTransfer?.files[0]);
  });
  open(current);
}

/**
 * Offer the named palettes, a box for typed colours, and learning. The first palette is used at once.
 * @param {(palette: Colour[], fit: boolean) => void} use
 * @param {(count: number) => void} learn
 */
export function connectPalettes(use, learn) {
  const [box, icon] = [find("colours", HTMLInputElement), document.createElement("canvas")];
  const [fit, count] = [find("fit", HTMLInputElement), find("count", HTMLInputElement)];

  /** @param {"typed" | "learned"} [row] */
  function showRow(row) {
    for (const name of ["typed", "learned"]) find(name, HTMLElement).hidden = name !== row;
    box.ariaInvalid = count.ariaInvalid = "false";
    say("colours-problem", "");
  }

  function useTyped() {
    showRow("typed");
    try {
      const palette = parsePalette(box.value, (doubt) => say("colours-problem", doubt));
      swatch(icon, palette);
      use(palette, fit.checked);
    } catch (error) {
      box.ariaInvalid = "true";
      say("colours-problem", /** @type {Error} */ (error).message);
    }
  }

  function useLearned() {
    showRow("learned");
    if (count.validity.valid) return learn(count.valueAsNumber);
    count.ariaInvalid = "true";
    say("colours-problem", `Ask for a whole number of colours, from 2 to ${MOST_COLOURS}.`);
  }

  for (const [name, palette] of Object.entries(ASSETS.palettes)) {
    addChoice("palette", name, swatch(document.createElement("canvas"), palette)).onchange = () => {
      showRow();
      use(palette, false);
    };
  }
  addChoice("palette", "your own", swatch(icon, parsePalette(box.defaultValue))).onchange =
    useTyped;
  box.onchange = fit.onchange = useTyped;
  addChoice("palette", "learn from the picture").onchange = count.onchange = useLearned;
  use(Object.values(ASSETS.palettes)[0], false);
}
