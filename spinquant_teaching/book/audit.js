// Faults that a reader would see, found in the open page. Used by audit.py.
({
  async settle() {
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  },

  unveil() {
    for (const veiled of document.querySelectorAll(".sq-veiled"))
      veiled.dispatchEvent(new Event("beforematch"));
  },

  unfold() {
    for (const fold of document.querySelectorAll("article details"))
      fold.toggleAttribute("open", true);
  },

  /** Leave one token of each colour in each kind of code box: axe's contrast check is slow. */
  thin() {
    const seen = new Set();
    for (const code of document.querySelectorAll(".highlight pre")) {
      let setting = "";
      for (let box = code.parentElement; box; box = box.parentElement) {
        setting += getComputedStyle(box).backgroundColor;
      }
      for (const token of code.querySelectorAll(":scope > span")) {
        if (seen.has(setting + token.className)) token.replaceWith(token.textContent ?? "");
        seen.add(setting + token.className);
      }
      code.normalize();
    }
  },

  maths() {
    const faults = [];
    // MathJax marks a syntax error as such, and paints an unknown command red.
    const wrong = 'mjx-merror, mjx-assistive-mml mtext[mathcolor="red"]';
    for (const node of document.querySelectorAll(wrong)) {
      faults.push(`MathJax error: ${node.getAttribute("data-mjx-error") ?? node.textContent}`);
    }
    const raw = /\\[a-zA-Z]{2,}|\\[([]|\$\$|\$[^\s$][^$]*\$|[_^]\{|```|:::|\]\(\S+\)/;
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const { parentElement, data } = /** @type {Text} */ (texts.currentNode);
      if (parentElement?.closest("pre, code, script, style, noscript, mjx-container")) continue;
      const at = data.search(raw);
      if (at >= 0) faults.push(`raw markup: ${data.slice(Math.max(0, at - 20), at + 50).trim()}`);
    }
    return faults;
  },

  overflow() {
    const root = document.documentElement;
    const article = /** @type {HTMLElement} */ (document.querySelector("article"));
    const edge = Math.min(root.clientWidth, article.getBoundingClientRect().right + 16);
    /** @type {(node: Element | null) => boolean} */
    const confined = (node) =>
      node !== null &&
      node !== article &&
      (getComputedStyle(node).overflowX !== "visible" || confined(node.parentElement));
    const culprits = [...article.querySelectorAll("*")]
      .filter((node) => node.getBoundingClientRect().right > edge + 1)
      .filter((node) => node.checkVisibility() && !confined(node.parentElement))
      .map((node) => `<${node.localName}> ${node.textContent.trim().slice(0, 40)}`);
    if (root.scrollWidth <= root.clientWidth && !culprits.length) return [];
    return [`sideways overflow at ${root.clientWidth} px: ${culprits.slice(0, 3).join("; ")}`];
  },

  /** Move every slider through its stops, and back to where it was. */
  sliders() {
    const faults = [];
    for (const explorer of document.querySelectorAll(".sq-explorer:not(.sq-toy)")) {
      /** @param {string} selector */
      const drawn = (selector) => [...explorer.querySelectorAll(selector)].map((n) => n.outerHTML);
      /** @type {(views: { pictures: string[], plots: string[] }[], part: "pictures" | "plots") => boolean} */
      const varies = (views, part) => new Set(views.map((view) => view[part].join())).size > 1;
      const sliders = [...explorer.querySelectorAll("input")].filter(
        ({ type }) => type === "range",
      );
      let movesPicture = false;
      for (const slider of sliders) {
        const name = `slider "${slider.ariaLabel}"`;
        /** @param {number} stop */
        const move = (stop) => {
          slider.valueAsNumber = stop;
          slider.dispatchEvent(new Event("input", { bubbles: true }));
          const pictures = [...explorer.querySelectorAll("img")].map((image) => image.src);
          return { pictures, plots: drawn("svg"), text: slider.ariaValueText ?? "" };
        };
        const start = slider.valueAsNumber;
        const views = Array.from({ length: Number(slider.max) + 1 }, (_, stop) => move(stop));
        move(start);
        movesPicture ||= varies(views, "pictures");
        if (!varies(views, "pictures") && !varies(views, "plots")) faults.push(`${name} is dead`);
        const continuous = views.some(({ text }) => /\d\.\d/.test(text));
        if (continuous && views.length < 15) faults.push(`${name} has fewer than 15 stops`);
      }
      if (sliders.length && explorer.querySelector("img") && !movesPicture) {
        faults.push(`slider "${sliders[0].ariaLabel}" never changes a picture`);
      }
    }
    return faults;
  },

  /** On paper: the title and every picture are there, and the navigation is not. */
  paper() {
    /** @param {string} selector */
    const shown = (selector) =>
      [...document.querySelectorAll(selector)].map((n) => n.checkVisibility());
    const ink =
      getComputedStyle(document.querySelectorAll("article p")[0]).color.match(/\d+/g) ?? [];
    return [
      !shown("article h1")[0] && "print drops the title",
      shown(":is(.sq-figure, .sq-explorer):not(details *)").includes(false) &&
        "print drops a picture",
      shown(".bd-sidebar-primary, .bd-header-article").includes(true) && "print keeps the menus",
      Math.max(...ink.slice(0, 3).map(Number)) > 100 && "print has pale text",
    ].filter(Boolean);
  },

  blanks() {
    const pictures = [...document.images].filter(
      (image) =>
        image.closest("article") &&
        !image.closest(".cm-editor") && // CodeMirror keeps empty ones beside its placeholder
        image.checkVisibility() &&
        image.complete &&
        !image.naturalWidth,
    );
    const cells = [...document.querySelectorAll(".tag_explorer, .tag_figure, .tag_quiz")].filter(
      (cell) => (cell.querySelector(".cell_output")?.getBoundingClientRect().height ?? 0) <= 40,
    );
    const unstarted = document.querySelectorAll("[data-toy]");
    return [...pictures, ...cells, ...unstarted].map(
      (node) => `blank: ${node.outerHTML.split(">")[0].slice(0, 99)}`,
    );
  },
});
