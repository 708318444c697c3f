// Turns through an open deck at 1280 × 720, and lists what a back row could not see.
/* global Reveal */
async () => {
  const LEAST = { words: 22, code: 20, labels: 15, picture: 280 }; // px
  const faults = [];
  // Toys fit their pictures a frame after they see their room change.
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  for (const [index, slide] of [...document.querySelectorAll(".slide")].entries()) {
    Reveal.slide(index, 0, 999);
    const found = new Set();
    /** @param {string} selector */
    const shown = (selector) =>
      [...slide.querySelectorAll(selector)].filter((part) => part.checkVisibility());

    const parts =
      ".words, .words > *, mjx-container > svg, .sq-cell, .sq-picture, .sq-panel, .sq-plot, " +
      ".sq-controls > *, .sq-tools";
    for (const part of shown(parts)) {
      const room = part.closest(".sq-explorer, .exhibit, .text")?.getBoundingClientRect();
      const box = part.getBoundingClientRect();
      if (!room) continue;
      const over = Math.max(box.right - room.right, box.bottom - room.bottom, room.left - box.left);
      if (over > 4) found.add(`the ${part.closest(".text") ? "text" : "exhibit"} spills`);
    }
    if (shown(".readout").some((line) => line.scrollHeight > line.clientHeight + 4)) {
      found.add("the readout spills: choose another sentence with says=");
    }
    if (shown("h2").some((heading) => heading.clientHeight > 80)) {
      found.add("the heading takes two lines");
    }
    if (shown(".exhibit").some((exhibit) => exhibit.clientHeight < 340)) {
      found.add("the words leave too little room: cut them, or try text=beside");
    }

    const texts = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const { parentElement: part, data } = /** @type {Text} */ (texts.currentNode);
      if (!data.trim() || !part?.checkVisibility() || part.closest("mjx-container, footer"))
        continue;
      const matrix = part instanceof SVGGraphicsElement && part.getScreenCTM();
      const scale = matrix ? Math.hypot(matrix.a, matrix.b) : part.currentCSSZoom;
      const size = parseFloat(getComputedStyle(part).fontSize) * scale;
      const kind = part.closest(".exhibit") ? "labels" : part.closest("pre") ? "code" : "words";
      if (size < LEAST[kind] - 0.5) found.add(`${kind} of ${size.toFixed(0)} px: too small`);
    }
    for (const svg of shown(".sq-drawing > svg")) {
      // A plot's text is outlines, and the marks on its axes are 8.5 units high.
      const size = 8.5 * ((svg instanceof SVGSVGElement && svg.getScreenCTM()?.a) || 0);
      if (size < LEAST.labels) found.add(`labels of ${size.toFixed(0)} px: try panels=`);
      const tall = svg instanceof SVGSVGElement ? (size / 8.5) * svg.viewBox.baseVal.height : 0;
      if (!slide.matches(".beside") && tall < 0.7 * svg.getBoundingClientRect().height) {
        found.add("the plot is too low for its room: try panels= or stretch=yes");
      }
    }
    const pictures = shown(".sq-crop, .sq-sheet, .sq-lattice, .sq-panel svg").map((part) =>
      part.getBoundingClientRect(),
    );
    const side = Math.max(...pictures.flatMap(({ width, height }) => [width, height]));
    if (pictures.length && side < LEAST.picture) {
      found.add(`pictures of ${side.toFixed(0)} px are too small: try panels= or zoom=`);
    }
    if (shown(".shrunk img:not(.sq-smooth)").length) found.add("a picture is shrunk: try zoom=1");
    faults.push(...[...found].map((fault) => `slide ${index + 1}: ${fault}`));
  }
  return faults;
};
