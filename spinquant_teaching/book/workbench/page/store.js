// The reader's work, in localStorage. Each editor and question has a key of its own, so that two
// tabs never write over each other's. docs/in-the-page.md gives the format.
const VERSION = 2;
const KEEP =
  "It lasts until you leave this page: download the chapter with your answers to keep it.";
const FORBIDDEN = `This browser does not let the book save your work. ${KEEP}`;
const FULL = `This browser's storage is full, so your work is not being saved. ${KEEP}`;
const NEWER = `What you saved here belongs to a newer edition of the book, and is left as it is. Reload to get that edition. Changes made now are not being saved. ${KEEP}`;

/** What could not be saved, by key. @type {Map<string, Work>} */
const unsaved = new Map();
/** @type {Set<(chapter?: string, name?: string) => void>} */
const listeners = new Set();

/** @type {(chapter: string, name: string) => string} */
const keyOf = (chapter, name) => `spinquant-work/${chapter}/${name}`;

/** @param {string} key */
function stored(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** @param {any} draft */
const isDraft = (draft) => typeof draft?.code === "string" && typeof draft.start === "string";
/** @param {any} pass */
const isPass = (pass) => Array.isArray(pass?.checks) && pass.uses instanceof Object;

/**
 * A draft in today's format. Format 1 had the checks that had `passed`, and whether the text had
 * `changed` since.
 * @param {any} draft
 * @returns {Draft}
 */
function upToDate({ code, start, pass, passed, changed }) {
  if (passed?.length) pass = { checks: passed, code: changed ? null : code, uses: {} };
  return { code, start, pass: isPass(pass) ? pass : undefined };
}

/**
 * @param {string} chapter
 * @param {string} name
 * @returns {Work}
 */
export function read(chapter, name) {
  const key = keyOf(chapter, name);
  const work = unsaved.get(key) ?? stored(key);
  if (![1, VERSION].includes(work?.version)) return {};
  if (!("code" in work)) return { prompt: work.prompt, choice: work.choice, place: work.place };
  const before = Array.isArray(work.before) ? work.before.filter(isDraft).map(upToDate) : [];
  return isDraft(work) ? { ...upToDate(work), before } : {};
}

/**
 * The reader's code for an editor, if they have changed it.
 * @param {string} chapter
 * @param {string} name
 */
export function edited(chapter, name) {
  const { code, start } = read(chapter, name);
  return code === start ? undefined : code;
}

/**
 * Save a record. Returns what to tell the reader if that failed, and otherwise "".
 * @param {string} chapter
 * @param {string} name
 * @param {Work} work
 */
export function write(chapter, name, work) {
  const [key, record] = [keyOf(chapter, name), { ...work, version: VERSION }];
  let problem = obstacle(chapter, name);
  try {
    if (!problem) localStorage.setItem(key, JSON.stringify(record));
  } catch {
    problem = FULL;
  }
  if (problem) unsaved.set(key, record);
  else unsaved.delete(key);
  for (const listener of listeners) listener(chapter, name);
  return problem;
}

/**
 * Why this record cannot be saved, as far as can be known without trying; otherwise "".
 * @param {string} chapter
 * @param {string} name
 */
export function obstacle(chapter, name) {
  try {
    localStorage.getItem("");
  } catch {
    return FORBIDDEN;
  }
  return stored(keyOf(chapter, name))?.version > VERSION ? NEWER : "";
}

/**
 * The names of a chapter's records.
 * @param {string} chapter
 */
export function names(chapter) {
  const start = keyOf(chapter, "");
  const keys = [...unsaved.keys(), ...(obstacle(chapter, "") ? [] : Object.keys(localStorage))];
  return [...new Set(keys)]
    .filter((key) => key.startsWith(start))
    .map((k) => k.slice(start.length));
}

/**
 * Be told of each change, in this tab or another. With no arguments, anything may have changed.
 * @param {(chapter?: string, name?: string) => void} listener
 */
export function watch(listener) {
  listeners.add(listener);
}

/** The reader has a copy of what could not be saved, so leaving the page loses nothing. */
export function noteDownload() {
  downloaded = JSON.stringify([...unsaved]);
}
let downloaded = "[]";

addEventListener("storage", ({ key }) => {
  const [prefix, chapter, name] = key?.split("/") ?? ["spinquant-work"];
  if (prefix === "spinquant-work") for (const listener of listeners) listener(chapter, name);
});
// A page that comes back from the browser's history has heard nothing meanwhile.
addEventListener("pageshow", ({ persisted }) => persisted && listeners.forEach((tell) => tell()));
addEventListener("beforeunload", (event) => {
  if (unsaved.size && downloaded !== JSON.stringify([...unsaved])) event.preventDefault();
});
