// One editor, with its buttons, its output and its stored work.
import { button, make, say } from "./dom.js";
import { BASE, megabytes, sizeOf } from "./downloads.js";
import { createDraft } from "./draft.js";
import { createEditor } from "./editor.js";
import { cellsUpTo } from "./notebook.js";
import { show } from "./output.js";
import { run } from "./python.js";
import { obstacle, watch } from "./store.js";

export const HELP = "sq-bench-help";

/**
 * @param {HTMLElement} bench
 * @param {{ chapter: string, notebook: string }} page
 */
export function createCard(bench, page) {
  const { name = "", label = "" } = bench.dataset;
  const start = bench.querySelector(".cell_input pre")?.textContent.trimEnd() ?? "";
  const draft = createDraft(page.chapter, name, start, (problem) => say(trouble, problem));
  /** Set while a run is waiting or under way. @type {AbortController | undefined} */
  let running;

  const runner = button("Run", go, "sq-run");
  const stopper = Object.assign(
    button("Stop", () => running?.abort()),
    { hidden: true },
  );
  const restart = button("Start over", () => replace(draft.startOver, undo));
  const undo = button("Undo start over", () => replace(draft.undo, restart));
  for (const each of [runner, stopper, restart, undo])
    each.ariaLabel = `${each.innerText}: ${label}`;
  const status = make("span", { role: "status" });
  const cost = make("span", {}, `The first run fetches Python (${megabytes(sizeOf(BASE))}).`);
  const tip = make(
    "span",
    { className: "sq-bench-tip" },
    make("kbd", { ariaHidden: "true" }, "Shift+Enter"),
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
    button("Dismiss", () => (draft.acceptStart(), runner.focus())),
  );
  const output = make("div", { className: "sq-bench-output", role: "group" });
  output.ariaLabel = `Output: ${label}`;
  const frame = make("div", { className: "sq-bench-frame" });
  const editor = createEditor(frame, {
    text: draft.now().code,
    label,
    help: HELP,
    run: go,
    edited: () => draft.edit(editor.text()),
  });
  frame.append(make("div", { className: "sq-bench-tools" }, ...buttons));
  const onPaper = make("pre", { className: "sq-bench-printed" });
  const live = make("div", { className: "sq-bench-live tex2jax_ignore mathjax_ignore" });
  live.append(frame, trouble, failure, outdated, output);
  bench.prepend(live, onPaper);

  /**
   * Put other code in the editor.
   * @param {() => void} change
   * @param {HTMLElement} focus The button that takes the place of the one pressed.
   */
  function replace(change, focus) {
    running?.abort();
    output.replaceChildren();
    delete bench.dataset.ran;
    change();
    (focus.hidden ? runner : focus).focus();
  }

  function refresh() {
    const { code, start: from, changed } = draft.now();
    editor.set(code);
    onPaper.textContent = code;
    restart.hidden = code === start;
    undo.hidden = !draft.canUndo();
    outdated.hidden = from === start || code === start;
    bench.toggleAttribute("data-edited", code !== start);
    bench.toggleAttribute("data-passed", draft.passed());
    const mark = changed ? "Passed, and edited since." : "✓ Passed.";
    const stale = changed && draft.passed() && !running;
    if (stale || !("ran" in bench.dataset)) say(status, draft.passed() ? mark : "");
  }

  async function go() {
    if (running) return;
    const source = editor.text();
    /** @type {Map<string, boolean>} */
    const verdicts = new Map();
    let [ending, failed] = ["", false];
    /** @type {Watcher} */
    const watcher = {
      status(text, done, total) {
        if (!running || !("ran" in bench.dataset)) return;
        say(status, text);
        bar.hidden = total === undefined;
        if (total) Object.assign(bar, { max: total, value: done });
        else bar.removeAttribute("value");
      },
      begin() {
        document.body.classList.add("sq-has-python");
        this.status("Running…");
        output.replaceChildren();
        verdicts.clear();
        ending = "Finished.";
      },
      output(kind, text) {
        if (kind === "error") {
          const type = text.match(/^\w*(Error|Exit|Exception)\b/m)?.[0] ?? "An error";
          [ending, failed] = [`${type}: see below.`, true];
        }
        if (kind !== "verdict") return show(output, kind, text);
        const { name: check, passed, message } = JSON.parse(text);
        const unwritten = message.startsWith("○");
        show(output, passed ? "right" : unwritten ? "unwritten" : "wrong", message);
        ending = passed ? "✓ Passed." : unwritten ? "○ Not written yet." : "✗ Not right yet.";
        verdicts.set(check, passed);
        draft.ran(source, verdicts, false);
      },
    };
    const { signal } = (running = new AbortController());
    showBusy();
    bench.dataset.ran = "";
    say(failure, "");
    try {
      await run(label, () => cellsUpTo(page, name, source), watcher, signal);
      draft.ran(source, verdicts, failed);
    } catch (error) {
      ending = signal.aborted ? "Stopped." : "";
      if (!ending) say(failure, /** @type {Error} */ (error).message);
    }
    watcher.status(ending);
    running = undefined;
    showBusy();
  }

  function showBusy() {
    bench.toggleAttribute("data-busy", Boolean(running));
    runner.ariaDisabled = String(Boolean(running));
    if (document.activeElement === stopper) runner.focus();
    stopper.hidden = !running;
    bar.hidden = true;
  }

  watch((chapter = page.chapter, changed = name) => {
    if (chapter === page.chapter && changed === name) refresh();
  });
  refresh();
  if (!obstacle(page.chapter, "")) say(trouble, obstacle(page.chapter, name));
}
