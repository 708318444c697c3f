// One editor, with its buttons, its output and its stored work.
import { all, button, make, say } from "./dom.js";
import { BASE, megabytes, sizeOf } from "./downloads.js";
import { createDraft } from "./draft.js";
import { createEditor } from "./editor.js";
import { cellsUpTo } from "./notebook.js";
import { show } from "./output.js";
import { run } from "./python.js";
import { obstacle, watch } from "./store.js";
import { changedAmong, ticksOf } from "./ticks.js";

export const HELP = "sq-bench-help";
const ENDINGS = { right: "✓ Passed.", unwritten: "○ Not written yet.", wrong: "✗ Not right yet." };
const UNFINISHED = "The check counts only when the code runs to its end.";

/** @param {Verdict} verdict */
const kindOf = ({ passed, message }) =>
  passed ? "right" : message.startsWith("○") ? "unwritten" : "wrong";

/** @param {string} name */
const labelOf = (name) =>
  all(document, ".sq-bench").find(({ dataset }) => dataset.name === name)?.dataset.label ??
  "Earlier code";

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
  /** The code behind the output on show, and how that run ended. @type {Omit<Pass, "checks"> & { ending: string } | undefined} */
  let lastRun;
  const checks = BENCH.chapters[page.chapter]?.[name] ?? [];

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
    lastRun = undefined;
    delete bench.dataset.ran;
    change();
    (focus.hidden ? runner : focus).focus();
  }

  function refresh() {
    const { code, start: from } = draft.now();
    editor.set(code);
    onPaper.textContent = code;
    restart.hidden = code === start;
    undo.hidden = !draft.canUndo();
    outdated.hidden = from === start || code === start;
    bench.toggleAttribute("data-edited", code !== start);
    showTick();
  }

  /** Say what is known of the present code. No tick stays in view that other code earned. */
  function showTick() {
    const { passed, changed } = ticksOf(page.chapter, name);
    const complete = checks.length > 0 && checks.every((check) => passed.includes(check));
    bench.toggleAttribute("data-passed", complete);
    if (running) return;
    if (lastRun?.code === draft.now().code && !changedAmong(page.chapter, lastRun.uses)) {
      return say(status, lastRun.ending);
    }
    delete bench.dataset.ran;
    for (const tick of all(output, ".sq-out-right")) tick.remove();
    const cause = changed === name ? "Edited" : changed && `${labelOf(changed)} has changed`;
    say(
      status,
      complete ? ENDINGS.right : cause ? `${cause} since this passed. Run it again.` : "",
    );
  }

  async function go() {
    if (running) return;
    const code = editor.text();
    /** @type {CellToRun[]} */
    let cells = [];
    const thisRun = { code, uses: {}, ending: "" };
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
        thisRun.ending = "Finished.";
      },
      output(kind, text) {
        if (kind === "finished") finish(JSON.parse(text));
        else if (kind === "error") fail(text);
        else if (kind === "verdict") tell(JSON.parse(text));
        else show(output, kind, text);
      },
    };

    /** @param {Verdict} verdict */
    function tell(verdict) {
      show(output, kindOf(verdict), verdict.message);
      thisRun.ending = ENDINGS[kindOf(verdict)];
    }

    /** @param {{ verdicts: Verdict[], used: string[] }} outcome */
    function finish({ verdicts, used }) {
      const editors = cells.flatMap((cell) => (used.includes(cell.label) && cell.editor) || []);
      thisRun.uses = Object.fromEntries(editors.map((each) => [each.name, each.edited]));
      const worst = verdicts.find(({ passed }) => !passed) ?? verdicts[0];
      if (worst) thisRun.ending = ENDINGS[kindOf(worst)];
      const passed = verdicts.filter((verdict) => verdict.passed).map((verdict) => verdict.name);
      draft.ran({ checks: passed, code, uses: thisRun.uses });
    }

    /** @param {string} traceback */
    function fail(traceback) {
      show(output, "error", traceback);
      const type = traceback.match(/^\w*(Error|Exit|Exception)\b/m)?.[0] ?? "An error";
      thisRun.ending = `${type}: see below.`;
      draft.ran({ checks: [], code, uses: {} });
      withdrawTicks();
    }

    const { signal } = (running = new AbortController());
    lastRun = thisRun;
    showBusy();
    bench.dataset.ran = "";
    say(failure, "");
    try {
      await run(label, async () => (cells = await cellsUpTo(page, name, code)), watcher, signal);
    } catch (error) {
      thisRun.ending = signal.aborted ? "Stopped." : "";
      if (!signal.aborted) say(failure, /** @type {Error} */ (error).message);
      withdrawTicks();
    }
    running = undefined;
    showBusy();
    showTick();
  }

  /** A run has not come to its end, so a check that it passed on the way does not count. */
  function withdrawTicks() {
    if (!checks.length || "passed" in bench.dataset) return;
    for (const tick of all(output, ".sq-out-right")) {
      tick.replaceWith(make("p", { className: "sq-out-note" }, UNFINISHED));
    }
  }

  function showBusy() {
    bench.toggleAttribute("data-busy", Boolean(running));
    runner.ariaDisabled = String(Boolean(running));
    if (document.activeElement === stopper) runner.focus();
    stopper.hidden = !running;
    bar.hidden = true;
  }

  watch((chapter = page.chapter, changed = name) => {
    if (chapter !== page.chapter) return;
    if (changed === name) refresh();
    else showTick();
  });
  refresh();
  if (!obstacle(page.chapter, "")) say(trouble, obstacle(page.chapter, name));
}
