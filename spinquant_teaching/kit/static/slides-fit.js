// Makes what is on a slide as large as its room allows. slides.html joins this to slides.js.

/** @type {(parent: ParentNode, selector: string) => HTMLElement[]} */
export const all = (parent, selector) =>
  /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);

/** @type {(from: number, to: number, step: number) => number[]} */
const descending = (from, to, step) =>
  Array.from({ length: Math.round((from - to) / step) + 1 }, (_, i) => from - i * step);

/** @param {Element} box */
const spills = (box) =>
  box.scrollHeight > box.clientHeight + 2 || box.scrollWidth > box.clientWidth + 2;

/**
 * Give a property each size in turn, and stop at the first that fits.
 * @type {(box: HTMLElement, name: string, sizes: (number | string)[], fits: () => boolean) => boolean}
 */
const largest = (box, name, sizes, fits) =>
  sizes.some((size) => {
    box.style.setProperty(name, `${size}`);
    return fits();
  });

/**
 * Pictures get a whole number of the screen's pixels for each of their own, or a dither would
 * show moiré. `ratio` is the number of those in a pixel of the slide.
 * @type {(exhibit: HTMLElement, ratio: number) => void}
 */
function fitRow(exhibit, ratio) {
  const images = /** @type {HTMLImageElement[]} */ (all(exhibit, "img"));
  const crisp = images.filter((image) => !image.matches(".sq-smooth"));
  const lead = crisp[0] ?? images[0];
  /** @param {HTMLImageElement} image */
  const inBook = (image) => Number(image.getAttribute("width")) / image.naturalWidth;
  const [x, y] = (exhibit.dataset.at ?? "50,50").split(",").map((share) => Number(share) / 100);
  /** @param {number} pixels */
  const px = (pixels) => `${pixels / ratio}px`;

  /** @type {(zoom: number, widest?: number, tallest?: number) => boolean} */
  function fitsAt(zoom, widest = Infinity, tallest = Infinity) {
    exhibit.classList.toggle("shrunk", zoom < 1);
    for (const image of images) {
      let own = (zoom * inBook(image)) / inBook(lead);
      if (crisp.includes(image) && zoom >= 1) own = Math.max(1, Math.round(own));
      const [width, height] = [own * image.naturalWidth, own * image.naturalHeight];
      const [across, down] = [Math.min(width, widest), Math.min(height, tallest)];
      /** @type {(whole: number, seen: number, centre: number) => string} */
      const shift = (whole, seen, centre) =>
        px(-Math.round(Math.max(0, Math.min(whole - seen, whole * centre - seen / 2))));
      const margin = `${shift(height, down, y)} 0 0 ${shift(width, across, x)}`;
      Object.assign(image.style, { width: px(width), height: px(height), margin });
      Object.assign(image.parentElement?.style ?? {}, { width: px(across), height: px(down) });
    }
    const rows = widest < Infinity ? [1] : [1, 2, 3];
    const columns = rows.map((count) => Math.ceil(images.length / count));
    return columns.some((count) => {
      const spare = (count - (images.length % count)) % count;
      if (spare && images.length < 5) return false;
      exhibit.style.setProperty("--columns", `${count}`);
      exhibit.classList.toggle("stacked", count === 1 && images.length > 1);
      // A short last row is centred.
      all(exhibit, ".sq-cell").forEach((cell, n) => {
        const last = spare && n >= images.length + spare - count;
        cell.style.left = last ? px(Math.round((spare * (cell.offsetWidth + 16) * ratio) / 2)) : "";
      });
      return !spills(exhibit);
    });
  }

  const [width, height] = [exhibit.clientWidth * ratio, exhibit.clientHeight * ratio];
  if (exhibit.dataset.zoom) {
    const zoom = Math.max(1, Math.floor(Number(exhibit.dataset.zoom) * ratio + 0.25));
    const widest = Math.floor((width + 16 * ratio) / images.length - 16 * ratio);
    descending(Math.floor(height), 100, 8).some((tallest) => fitsAt(zoom, widest, tallest));
  } else {
    const most = Math.min(width / lead.naturalWidth, height / lead.naturalHeight);
    const whole = crisp.length ? descending(Math.floor(most), 1, 1) : [];
    const top = crisp.length ? Math.min(most, 0.98) : most;
    [...whole, ...descending(top, top / 10, top / 40)].some((zoom) => fitsAt(zoom));
  }
}

/**
 * Put the controls on one line if shorter sliders allow it.
 * @param {HTMLElement} controls
 */
function fitControls(controls) {
  controls.classList.add("one-line");
  if (spills(controls)) controls.classList.remove("one-line");
}

/** @type {(exhibit: HTMLElement, stage: HTMLElement, ratio: number) => void} */
function fitToy(exhibit, stage, ratio) {
  const panels = all(stage, ".sq-panel:not(.left-out)");
  const lattices = all(stage, ".sq-panel:not(.left-out) .sq-lattice");
  if (!panels.length) return;
  let [widths, narrowest] = [descending(640, 100, 10), 260];
  if (lattices.length === panels.length) {
    // A lattice grows in jumps. It gives the plots what it cannot use, and may squeeze them more.
    const large = Number(getComputedStyle(exhibit).getPropertyValue("--large"));
    const jump = Number(lattices[0].getAttribute("width")) / (ratio * large);
    widths = widths.map((width) => Math.ceil(Math.max(1, Math.floor(width / jump)) * jump) + 1);
    narrowest = 205;
  }
  const crowded = () =>
    all(stage, ".sq-plot:not(.left-out)").some((plot) => plot.offsetWidth < narrowest) &&
    panels.some((panel) => panel.offsetWidth > 210);
  // The fraction differs from screen to screen, so a lattice sees a change and fits itself again.
  const sizes = [...new Set(widths)].map((width) => `${width + ratio / 8}px`);
  largest(exhibit, "--panel", sizes, () => !spills(stage) && !crowded());
}

/** @type {(exhibit: HTMLElement, root: HTMLElement, ratio: number) => void} */
function fitInteractive(exhibit, root, ratio) {
  const [stage] = all(root, ".sq-stage");
  const [readout] = all(exhibit, ".readout");
  if (readout) largest(exhibit, "--lines", [1, 2, 3], () => !spills(readout));
  exhibit.classList.add("fitting");
  all(root, ".sq-controls").forEach(fitControls);
  if (root.matches(".sq-toy")) fitToy(exhibit, stage, ratio);
  else {
    exhibit.style.setProperty("--plots", `${all(stage, ".sq-plot:not(.left-out)").length || 1}`);
    largest(exhibit, "--stage", descending(1.5, 0.4, 0.05), () => {
      dispatchEvent(new Event("resize")); // an explorer then sizes its pictures again
      const room = root.getBoundingClientRect();
      return all(stage, ":scope > :not(.left-out)").every((part) => {
        const box = part.getBoundingClientRect();
        return box.right <= room.right + 1 && box.bottom <= room.bottom + 1;
      });
    });
  }
  exhibit.classList.remove("fitting");
}

/** @type {(slide: HTMLElement, ratio: number) => void} */
export function fit(slide, ratio) {
  for (const text of all(slide, ".text")) {
    const [words] = all(text, ".words");
    for (const code of all(words, "pre")) {
      const sizes = descending(30, 14, 1).map((size) => `${size}px`);
      largest(code, "--code", sizes, () => code.scrollWidth <= code.clientWidth);
    }
    const fits = () =>
      words.offsetHeight <= text.clientHeight + 1 &&
      ![words, ...all(words, "pre")].some((box) => box.scrollWidth > box.clientWidth + 1);
    const roomy = !slide.querySelector(".exhibit, .vote");
    const grown = () => fits() && words.offsetHeight < 0.88 * text.clientHeight;
    if (roomy && largest(text, "--fit", [1.16, 1.08], grown)) continue;
    largest(text, "--fit", descending(1, 0.5, 0.04), fits);
  }
  for (const exhibit of all(slide, ".exhibit")) {
    const [root] = all(exhibit, ".sq-explorer");
    if (root) fitInteractive(exhibit, root, ratio);
    else if (exhibit.querySelector(".sq-row")) fitRow(exhibit, ratio);
  }
}
