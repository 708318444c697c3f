// One editor, with its buttons, its output and its stored work.
import { button, make, say } from "./dom.js";
import { BASE, megabytes, sizeOf } from "./downloads.js";
import { createEditor } from "./editor.js";
import { cellsUpTo } from "./notebook.js";
import { show } from "./output.js";
import { run, stop } from "./python.js";
import { obstacle, read, watch, write } from "./store.js";

export const HELP = "sq-bench-help";

/**
 * @param {HTMLElement} bench
 * @param {{ chapter: string, notebook: string }} page
 */
export function createCard(bench, page) {
  const { name = "", label = "" } = bench.dataset;
  const checks = BENCH.chapters[page.chapter]?.[name] ?? [];
  const start = bench.querySelector(".cell_input pre")?.textContent.trimEnd() ?? "";
  /** The stored work, or this edition's starting code if the reader has changed nothing. */
  const draft = () => {
    const { code = start, start: from = start, passed = [] } = read(page.chapter, name);
    return code === from ? { code: start, start, passed: [] } : { code, start: from, passed };
  };
  /** @param {Work} changes */
  const save = (changes) =>
    say(
      trouble,
      write(page.chapter, name, { ...read(page.chapter, name), ...draft(), ...changes }),
    );

  const runner = button("Run", go, "sq-run");
  const stopper = Object.assign(button("Stop", stop), { hidden: true });
  const restart = button("Start over", () => swap({ code: start, start, passed: [] }, undo));
  const undo = button("Undo start over", () => {
    swap(read(page.chapter, name).before ?? draft(), restart);
  });
  for (const each of [runner, stopper, restart, undo])
    each.ariaLabel = `${each.innerText}: ${label}`;
  const status = make("span", { role: "status" });
  const cost = make("span", {}, `The first run fetches Python (${megabytes(sizeOf(BASE))}).`);
  const tip = make(
    "span",
    { className: "sq-bench-tip" },
    make("kbd", {}, "Shift+Enter"),
    " ",
    cost,
  );
  const bar = make("progress", { hidden: true, ariaLabel: "Loading" });
  const buttons = [runner, stopper, make("span", {}, status, tip, bar), undo, restart];
  const trouble = make("p", { className: "sq-bench-notice", role: "alert" });
  const failure = make("p", { className: "sq-bench-notice", role: "alert" });
  const outdated = make(
    "details",
    { className: "sq-bench-notice" },
    make("summary", {}, "The book's starting code has changed since you began. Yours is kept."),
    make("pre", {}, start),
    button("Dismiss", () => (save({ start }), runner.focus())),
  );
  const output = make("div", { className: "sq-bench-output", role: "group" });
  output.ariaLabel = `Output: ${label}`;
  const frame = make("div", { className: "sq-bench-frame" });
  const editor = createEditor(frame, {
    text: draft().code,
    label,
    help: HELP,
    run: go,
    edited: () => save({ code: editor.text() }),
  });
  frame.append(make("div", { className: "sq-bench-tools" }, ...buttons));
  const onPaper = make("pre", { className: "sq-bench-printed" });
  const live = make("div", { className: "sq-bench-live tex2jax_ignore mathjax_ignore" });
  live.append(frame, trouble, failure, outdated, output);
  bench.prepend(live, onPaper);

  /**
   * Put other code in the editor, and keep the reader's own for Undo.
   * @param {Draft} next
   * @param {HTMLElement} focus The button that takes the place of the one pressed.
   */
  function swap(next, focus) {
    const now = draft();
    if (busy) stop();
    save({ ...next, before: now.code === now.start ? undefined : now });
    output.replaceChildren();
    delete bench.dataset.ran;
    say(status, passedAll() ? "✓ Passed." : "");
    (focus.hidden ? runner : focus).focus();
  }

  const passedAll = () => checks.length > 0 && checks.every((c) => draft().passed.includes(c));

  function refresh() {
    const { code, start: from } = draft();
    editor.set(code);
    onPaper.textContent = code;
    restart.hidden = code === start;
    undo.hidden = !read(page.chapter, name).before;
    outdated.hidden = from === start || code === start;
    bench.toggleAttribute("data-edited", code !== start);
    bench.toggleAttribute("data-passed", passedAll());
    if (!("ran" in bench.dataset)) say(status, passedAll() ? "✓ Passed." : "");
  }

  let busy = false;
  async function go() {
    if (busy) return;
    const source = editor.text();
    let ending = "";
    /** @type {Watcher} */
    const watcher = {
      status(text, done, total) {
        if (!busy) return;
        say(status, text);
        bar.hidden = total === undefined;
        if (total) Object.assign(bar, { max: total, value: done });
        else bar.removeAttribute("value");
      },
      begin() {
        document.body.classList.add("sq-has-python");
        this.status("Running…");
        output.replaceChildren();
        ending = "Finished.";
      },
      output(kind, text) {
        if (kind === "error")
          ending = text.match(/^\w*(Error|Exit|Exception)\b/m)?.[0] ?? "An error";
        if (kind === "error") ending += ": see below.";
        if (kind !== "verdict") return show(output, kind, text);
        const { name: check, passed, message } = JSON.parse(text);
        const unwritten = message.startsWith("○");
        show(output, passed ? "right" : unwritten ? "unwritten" : "wrong", message);
        ending = passed ? "✓ Passed." : unwritten ? "○ Not written yet." : "✗ Not right yet.";
        if (!checks.includes(check)) return;
        const others = draft().passed.filter((other) => other !== check);
        save({ passed: passed ? [...others, check] : others });
      },
    };
    setBusy(true);
    bench.dataset.ran = "";
    say(failure, "");
    try {
      await run(label, () => cellsUpTo(page, name, source), watcher);
    } catch (error) {
      const { name: kind, message } = /** @type {Error} */ (error);
      ending = kind === "AbortError" ? "Stopped." : "";
      if (!ending) say(failure, message);
    }
    watcher.status(ending);
    setBusy(false);
  }

  /** @param {boolean} now */
  function setBusy(now) {
    busy = now;
    bench.toggleAttribute("data-busy", now);
    runner.ariaDisabled = String(now);
    if (document.activeElement === stopper) runner.focus();
    stopper.hidden = !now;
  }

  watch((chapter = page.chapter, changed = name) => {
    if (chapter === page.chapter && changed === name) refresh();
  });
  refresh();
  if (!obstacle(page.chapter, "")) say(trouble, obstacle(page.chapter, name));
}
