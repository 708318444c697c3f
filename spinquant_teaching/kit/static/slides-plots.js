// Rearranges a plot that Matplotlib drew for a page. slides.html joins this to slides.js.

/** @type {(parent: Element, selector: string) => SVGGraphicsElement[]} */
const shapes = (parent, selector) =>
  /** @type {SVGGraphicsElement[]} */ ([...parent.querySelectorAll(selector)]);

/** @type {(points: DOMPoint[]) => DOMRect} */
function around(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return new DOMRect(left, top, Math.max(...xs) - left, Math.max(...ys) - top);
}

/** @param {DOMRect} box */
const ends = (box) => [new DOMPoint(box.left, box.top), new DOMPoint(box.right, box.bottom)];

/**
 * What a group covers, in the plot's units. A curve may run far beyond the axes that clip it.
 * @type {(svg: SVGSVGElement, group: Element) => DOMRect}
 */
function extent(svg, group) {
  // Firefox's getScreenCTM leaves out the slide's zoom.
  const [room, view] = [svg.getBoundingClientRect(), svg.viewBox.baseVal];
  const inverse = new DOMMatrix()
    .translate(view.x + view.width / 2, view.y + view.height / 2)
    .scale(Math.max(view.width / room.width, view.height / room.height))
    .translate(-room.x - room.width / 2, -room.y - room.height / 2);
  /** @type {(part: Element) => DOMPoint[]} */
  function corners(part) {
    const clip = part.getAttribute("clip-path")?.slice(5, -1);
    const frame = clip && svg.getElementById(clip)?.firstElementChild;
    if (frame instanceof SVGRectElement) {
      const [x, y, w, h] = [frame.x, frame.y, frame.width, frame.height].map(
        (length) => length.baseVal.value,
      );
      return ends(new DOMRect(x, y, w, h));
    }
    if (part.querySelector("[clip-path]")) return [...part.children].flatMap(corners);
    const box = part.getBoundingClientRect();
    if (clip || !(box.width + box.height)) return [];
    return ends(box).map((end) => end.matrixTransform(inverse));
  }
  return around(corners(group));
}

/**
 * Close the gaps that dropped panels leave, and trim the plot to what is drawn.
 * @param {SVGSVGElement} svg
 */
function trim(svg) {
  const GAP = 16;
  const panels = shapes(svg, ":scope > g > g:has(g)");
  for (const panel of panels) panel.removeAttribute("transform");
  const drawn = panels.map((panel) => extent(svg, panel));
  const boxes = drawn.map((box) => DOMRect.fromRect(box));
  for (const [axis, size] of /** @type {const} */ ([
    ["x", "width"],
    ["y", "height"],
  ])) {
    const inOrder = [...boxes].sort((a, b) => a[axis] - b[axis]);
    let [reached, closed] = [inOrder[0][axis], 0];
    for (const box of inOrder) {
      closed += Math.max(0, box[axis] - closed - reached - GAP);
      box[axis] -= closed;
      reached = Math.max(reached, box[axis] + box[size]);
    }
  }
  panels.forEach((panel, n) => {
    const shift = [boxes[n].x - drawn[n].x, boxes[n].y - drawn[n].y];
    panel.setAttribute("transform", `translate(${shift})`);
  });
  const { x, y, width, height } = around(boxes.flatMap(ends));
  svg.setAttribute("viewBox", [x - 2, y - 2, width + 4, height + 4].join(" "));
}

/**
 * Make a row of axes taller by `extra` units. Letters, marks and lines keep their shapes.
 * @type {(svg: SVGSVGElement, extra: number) => void}
 */
function stretch(svg, extra) {
  const frames = [...svg.querySelectorAll("rect")];
  const [top, height] = [frames[0].y.baseVal.value, frames[0].height.baseVal.value];
  /** @param {number} y */
  const drop = (y) => extra * Math.max(0, Math.min(1, (y - top) / height));
  const texts = new Set(shapes(svg, "g g g > g[transform]").map((line) => line.parentNode));
  for (const text of /** @type {Set<SVGGElement>} */ (texts)) {
    const box = text.getBBox();
    text.setAttribute("transform", `translate(0 ${drop(box.y + box.height / 2)})`);
    text.classList.add("lettering");
  }
  for (const mark of shapes(svg, "use:not(.lettering *)")) {
    const [y, gain] = [Number(mark.getAttribute("y")), extra / height];
    // Matplotlib places a shaded band as it does a marker, and only their sizes differ.
    const band = mark.getBBox().width > 20;
    const move = band ? `matrix(1 0 0 ${1 + gain} 0 ${-gain * top})` : `translate(0 ${drop(y)})`;
    mark.setAttribute("transform", move);
  }
  for (const path of shapes(svg, "path:not(defs *, .lettering *)")) {
    /** @type {(point: string, x: string, y: string) => string} */
    const moved = (_, x, y) => `${x} ${Number(y) + (extra * (Number(y) - top)) / height}`;
    path.setAttribute("d", path.getAttribute("d")?.replace(/(-?[\d.]+) (-?[\d.]+)/g, moved) ?? "");
  }
  for (const frame of frames) frame.setAttribute("height", `${height + extra}`);
}

/**
 * Fill an exhibit with its plot. This is done once, since a slide keeps its shape on any screen.
 * @param {SVGSVGElement} svg
 */
export function fitPlot(svg) {
  trim(svg);
  if (!svg.closest("[data-stretch]")) return;
  const [room, { width, height }] = [svg.getBoundingClientRect(), svg.viewBox.baseVal];
  stretch(svg, Math.max(0, (width * room.height) / room.width - height));
  trim(svg);
}
