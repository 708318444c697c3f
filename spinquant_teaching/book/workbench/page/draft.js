// One editor's stored work, and what each of the reader's acts does to it.
import { read, write } from "./store.js";

const MOST_SET_ASIDE = 10;

/**
 * @param {string} chapter
 * @param {string} name
 * @param {string} start This edition's starting code.
 * @param {(problem: string) => void} report Told after each change why it was not saved, or "".
 */
export function createDraft(chapter, name, start, report) {
  /** @type {Draft} */
  const fresh = { code: start, start, pass: undefined };
  /** The stored work, or the starting code if the reader has changed nothing. @returns {Draft} */
  function now() {
    const { code = start, start: from = start, pass } = read(chapter, name);
    return code === from ? fresh : { code, start: from, pass };
  }
  const before = () => read(chapter, name).before ?? [];
  const ownWork = () => (now() === fresh ? [] : [now()]);
  /** @param {Work} changes */
  const save = (changes) =>
    report(write(chapter, name, { ...now(), before: before(), ...changes }));

  return {
    now,
    canUndo: () => before().length > 0,
    /** @param {string} code */
    edit: (code) => save({ code }),
    acceptStart: () => save({ start }),
    startOver: () => save({ ...fresh, before: [...before(), ...ownWork()].slice(-MOST_SET_ASIDE) }),
    /** What was typed meanwhile goes to the back of the line, so that no press loses anything. */
    undo: () => save({ ...before().at(-1), before: [...ownWork(), ...before().slice(0, -1)] }),
    /** Record a run that ended, in place of the one before. @param {Pass} run */
    ran(run) {
      const pass = run.checks.length ? run : undefined;
      if (pass || now().pass) save({ pass });
    },
  };
}
