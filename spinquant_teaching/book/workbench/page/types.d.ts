/** What spinquant_teaching/book/extension/workbench.py writes above the script. */
declare const BENCH: {
  /** Where Pyodide is: an address, or a folder beside the script. */
  pyodide: string;
  /** For each part of it, the size of each file. */
  parts: Record<string, Record<string, number>>;
  library: { file: string; size: number };
  worker: string;
  /** The checks of each chapter, by the name of their editor. */
  chapters: Record<string, Record<string, string[]>>;
  /** The chapters that a lecturer's course leaves out. */
  extra: string[];
};
declare const CodeMirror: typeof import("./vendor/entry.js");

interface NotebookCell {
  id?: string;
  cell_type: string;
  source: string;
  metadata: { tags?: string[]; editor?: { name: string; label: string } };
  outputs?: unknown[];
  execution_count?: number | null;
}
interface Notebook {
  cells: NotebookCell[];
  metadata: Record<string, unknown>;
}
interface Window {
  spinquantNotebook?: Notebook;
}

/** The checks that a run passed, and the code that passed them. */
interface Pass {
  checks: string[];
  /** The editor's text. It is null if that was edited under format 1, which did not keep it. */
  code: string | null;
  /** The text of each earlier editor that the run used, or null for one that was untouched. */
  uses: Record<string, string | null>;
}
/** An editor's text, the starting code that it was made from, and its last run if that passed. */
interface Draft {
  code: string;
  start: string;
  pass?: Pass;
}
/** One stored record: of an editor, or of a concept question. */
interface Work extends Partial<Draft> {
  /** What each Start over set aside, oldest first. */
  before?: Draft[];
  prompt?: string;
  choice?: string;
  place?: number;
}

/** Told of a run as it goes. */
interface Watcher {
  status(text: string, done?: number, total?: number): void;
  /** The code starts, or starts again after a package was fetched. */
  begin(): void;
  output(kind: string, text: string): void;
}

/** A cell, as kernel/run_cell.py takes it. */
interface CellToRun {
  label: string;
  source: string;
  own: boolean;
  /** The name of its editor, and the reader's text in that. */
  editor?: { name: string; edited: string | null };
  checks?: { name: string; function: string }[];
}
interface Verdict {
  name: string;
  passed: boolean;
  message: string;
}
