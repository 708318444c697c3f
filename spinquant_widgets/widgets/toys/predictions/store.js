// A reader's guesses, in localStorage. docs/toys.md gives the format.
const VERSION = 1;

/**
 * @param {string} owner Whose guesses these are: a page of the book, or a user of Jupyter.
 * @returns {Guesses}
 */
export function openGuesses(owner) {
  const prefix = `spinquant-guess/${owner}/`;
  /** What could not be saved lasts as long as the page. @type {Map<string, Settled | undefined>} */
  const unsaved = new Map();
  /** @type {Set<() => void>} */
  const listeners = new Set();
  const announce = () => listeners.forEach((listener) => listener());

  /** @param {string} question */
  function stored(question) {
    try {
      return JSON.parse(localStorage.getItem(prefix + question) ?? "null");
    } catch {
      return null;
    }
  }

  /** @type {(question: string, settled?: Settled) => boolean} */
  function save(question, settled) {
    if (stored(question)?.version > VERSION) return false;
    const key = prefix + question;
    try {
      if (settled) localStorage.setItem(key, JSON.stringify({ version: VERSION, ...settled }));
      else localStorage.removeItem(key);
      return true;
    } catch {
      return false;
    }
  }

  addEventListener("storage", ({ key }) => (key === null || key.startsWith(prefix)) && announce());
  // A page that comes back from the browser's history has heard nothing meanwhile.
  addEventListener("pageshow", ({ persisted }) => persisted && announce());
  return {
    get(question) {
      if (unsaved.has(question)) return unsaved.get(question);
      const record = stored(question);
      return record?.version === VERSION ? { guess: record.guess ?? null } : undefined;
    },
    set(question, settled) {
      if (save(question, settled)) unsaved.delete(question);
      else unsaved.set(question, settled);
      announce();
    },
    watch: (listener) => listeners.add(listener),
  };
}
