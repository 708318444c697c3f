// The chapter's notebook with the reader's work in it: to run a cell of, or to download.
import { make } from "./dom.js";
import { edited, names, noteDownload, read } from "./store.js";

const CHECK = /\bsq\.check\(\s*"([^"]+)",\s*(\w+)/g;

/** @type {Promise<Notebook> | undefined} */
let loading;

/**
 * It comes as a script, which a page opened from a folder may load too.
 * @param {string} src
 */
function load(src) {
  loading ??= new Promise((resolve, reject) => {
    const onload = () => resolve(/** @type {Notebook} */ (window.spinquantNotebook));
    const onerror = () => {
      loading = undefined;
      reject(new Error("The chapter's notebook could not be fetched. Check your connection."));
    };
    document.head.append(make("script", { src, onload, onerror }));
  });
  return loading;
}

/** @type {(cell: NotebookCell, tag: string) => boolean} */
const tagged = (cell, tag) => cell.metadata.tags?.includes(tag) ?? false;

/**
 * The checks of a stub, as the book gives it.
 * @param {NotebookCell} cell
 */
function checksOf(cell) {
  const calls = tagged(cell, "stub") ? cell.source.matchAll(CHECK) : [];
  return [...calls].map((call) => ({ name: call[1], function: call[2] }));
}

/**
 * A reader's code for a cell, with any check put back that they took out. The page runs it anyway.
 * @type {(cell: NotebookCell, code: string) => string}
 */
function withChecks(cell, code) {
  const isCalled = (/** @type {string} */ name) =>
    new RegExp(`^[^#\\n]*check\\(\\s*["']${name}["']`, "m").test(code);
  const lost = checksOf(cell).filter(({ name }) => !isCalled(name));
  const calls = lost.map((check) => `sq.check("${check.name}", ${check.function})`);
  return lost.length ? `${code.trimEnd()}\n\n\n${calls.join("\n")}` : code;
}

/**
 * The code cells down to an editor's own.
 * @param {{ chapter: string, notebook: string }} page
 * @param {string} name
 * @param {string} source
 */
export async function cellsUpTo({ chapter, notebook }, name, source) {
  /** @type {CellToRun[]} */
  const cells = [];
  for (const cell of (await load(notebook)).cells) {
    if (cell.cell_type !== "code" || tagged(cell, "solution") || tagged(cell, "setup")) continue;
    const { editor } = cell.metadata;
    const label = editor?.label ?? `The chapter, cell ${cells.length + 1}`;
    if (editor?.name === name)
      return [...cells, { label, source, own: true, checks: checksOf(cell) }];
    const own = editor && edited(chapter, editor.name);
    cells.push({
      label,
      source: own ?? cell.source,
      own: own !== undefined || tagged(cell, "stub"),
      editor: editor && { name: editor.name, edited: own ?? null },
    });
  }
  throw new Error("The book has changed since this page was loaded. Reload it: your code is kept.");
}

/** @type {(id: string, cell_type: string, source: string, tags?: string[]) => NotebookCell} */
const newCell = (id, cell_type, source, tags = []) => ({
  id,
  cell_type,
  source,
  metadata: { tags },
  ...(cell_type === "code" && { outputs: [], execution_count: null }),
});

/** Plain text as Markdown. @param {string} text */
const literal = (text) => text.replace(/[\\`*_[\]<>#|&]/g, "\\$&").replaceAll("$", "\\\\$");

/** @param {string} chapter */
function quizAnswers(chapter) {
  const lines = names(chapter)
    .filter((name) => name.startsWith("question "))
    .sort()
    .map((name) => read(chapter, name))
    .filter(({ prompt, choice }) => prompt && choice)
    .map(({ prompt, choice }) => `**${literal(`${prompt}`)}** ${literal(`${choice}`)}`);
  const source = ["*My answers*", ...lines].join("\n\n");
  return lines.length ? [newCell("my-quiz-answers", "markdown", source)] : [];
}

/** @param {{ chapter: string, notebook: string }} page */
export async function downloadAnswers({ chapter, notebook }) {
  const copy = structuredClone(await load(notebook));
  const left = new Set(names(chapter));
  copy.cells = copy.cells.flatMap((cell) => {
    const name = cell.metadata.editor?.name ?? "";
    delete cell.metadata.editor;
    left.delete(name);
    const code = edited(chapter, name);
    if (code !== undefined) {
      return { ...cell, source: withChecks(cell, code), outputs: [], execution_count: null };
    }
    if (tagged(cell, "answer")) return [];
    return tagged(cell, "quiz") ? [cell, ...quizAnswers(chapter)] : cell;
  });
  // Code for an editor that this edition no longer has. A raw cell cannot stop Run All.
  [...left].sort().forEach((name, place) => {
    const code = edited(chapter, name);
    const source = `# From an earlier edition of the book: ${name}\n${code}`;
    if (code) copy.cells.push(newCell(`earlier-${place}`, "raw", source));
  });
  copy.metadata.spinquant = { version: 1, kind: "answers", chapter };
  const file = new Blob([JSON.stringify(copy, null, 1)], { type: "application/x-ipynb+json" });
  make("a", { href: URL.createObjectURL(file), download: `${chapter}-answers.ipynb` }).click();
  noteDownload();
}
