// Makes a page of the book ready to print, with its solutions or without.
/** @param {boolean} solutions */
async (solutions) => {
  for (const fold of document.querySelectorAll("details.sq-fold")) {
    if (solutions || !fold.matches(".sq-solution")) fold.toggleAttribute("open", true);
    else fold.remove();
  }
  for (const mark of document.querySelectorAll("a.headerlink")) mark.remove();
  const title = /** @type {HTMLElement} */ (document.querySelector("article h1")).innerText.trim();
  document.documentElement.style.setProperty(
    "--sq-running",
    JSON.stringify(`SpinQuant · ${title}`),
  );

  // A PDF records the place of an anchor only if its own page links to it.
  const links = document.body.appendChild(document.createElement("div"));
  links.hidden = true;
  for (const { id } of document.querySelectorAll("article [id]:not(svg *, .cell_output *)")) {
    links.appendChild(document.createElement("a")).href = `#${id}`;
  }

  await window.MathJax?.startup?.promise;
  dispatchEvent(new Event("resize"));
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  await document.fonts.ready;
  await Promise.allSettled([...document.images].map((image) => image.decode()));
};
